"""The cases in cases/*.toml: a style, its items and citations, and the text that they must give.

A case without `cites` cites each item alone. In a note style, each citation is a note of its own.
"""

import json
import tomllib
from pathlib import Path

import pytest
from csl_support import citation, cite, item, simplified, style_text
from lxml import etree
from nbst_support import on_saxon_b

import bib2xml
from nbst2xslt.compiled import CompileOptions
from nbst2xslt.compiler import compile_file
from nbst2xslt.run import citations as cites

CASES = {
    f"{path.stem}: {case['name']}": case
    for path in sorted(Path(__file__).with_name("cases").glob("*.toml"))
    for case in tomllib.loads(path.read_text("utf-8"))["case"]
}


def document(case):
    """The style, the items and the citations of a case."""
    options = case.get("options", "")
    items = [item(key, fields) for key, fields in case["items"].items()]
    clusters = case.get("cites", [[key] for key in case["items"]])
    citations = [citation(each, at * ('"note"' in options)) for at, each in enumerate(clusters, 1)]
    return style_text(case["style"], options), items, citations


def check(name, citations, references):
    actual = {
        "citations": [simplified(each) for each in citations],
        "references": [simplified(each["text"]) for each in references],
    }
    expected = {part: CASES[name][part] for part in actual if part in CASES[name]}
    assert expected
    assert {part: actual[part] for part in expected} == expected, name


@pytest.mark.parametrize("name", CASES)
def test_case(name, tmp_path):
    case = CASES[name]
    result = cite(tmp_path, *document(case), language=case.get("language"))
    check(name, result.citations, result.bibliography)
    assert [each.code for each in result.diagnostics] == case.get("warnings", [])


def test_every_case_on_saxon_b(tmp_path):
    options = CompileOptions(
        "html", languages=("german", "de-AT"), product="citations", features=()
    )
    runs = []
    for at, case in enumerate(CASES.values()):
        style, items, citations = document(case)
        (tmp_path / "s.csl").write_text(style, "utf-8")
        (tmp_path / "items.json").write_text(json.dumps(items), "utf-8")
        xslt = compile_file(str(tmp_path / "s.csl"), options).xslt
        (tmp_path / f"{at}.xsl").write_text(xslt, "utf-8")
        entries = bib2xml.parse(tmp_path / "items.json", mark_unstated=True).tree
        (tmp_path / f"{at}.xml").write_bytes(etree.tostring(entries))
        (tmp_path / f"{at}.cites").write_text(cites.read(citations, ["*"]).xml, "utf-8")
        parameters = [
            f"+{cites.PARAMETER}={at}.cites",
            f"language={case.get('language', 'document')}",
        ]
        runs.append([f"-s:{at}.xml", f"-xsl:{at}.xsl", f"-o:{at}.out", *parameters])
    on_saxon_b(runs, tmp_path)
    for at, name in enumerate(CASES):
        check(name, *cites.fragments((tmp_path / f"{at}.out").read_text("utf-8"), as_text=False))


def test_a_long_chain_of_macros_with_nested_groups(tmp_path):
    group = '<group><text variable="volume"/>{}</group>'
    call = '<text macro="m{}"/>'
    for _ in range(12):
        call = group.format(call)
    macros = "".join(f'<macro name="m{at}">{call.format(at + 1)}</macro>' for at in range(98))
    last = '<macro name="m98"><text variable="title"/></macro>'
    style = style_text(f'{macros}{last}<citation><layout><text macro="m0"/></layout></citation>')
    result = cite(tmp_path, style, [item("a", {"title": "Silt"})], [citation(["a"])])
    assert [simplified(each) for each in result.citations] == ["Silt"]
