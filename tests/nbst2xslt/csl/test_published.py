"""Styles of the catalogue: from .bib files, in each format, and on other XSLT processors."""

import sys
from functools import cache

import pytest
from formats_support import parse, schema_errors, typeset
from support import ROOT, TOOLS, need_file, shell

from nbst2xslt import catalogue, compile_style
from nbst2xslt.compiled import CompileOptions
from nbst2xslt.compiler import compile_file

BIB = r"""
@article{silt, author={Quill, Nora Jane and Fenn, Ivo}, title={Sorting Silt at 50\% \& $x^2$},
  journal={Pond Letters}, volume=3, number=2, pages={105--109}, year=2011, doi={10.1000/silt_1}}
@book{weirs, author={Moss, Ada}, title={Weirs}, publisher={Reed}, year=1988, edition=2}
@book{locks, author={Moss, Ada}, title={The ``Old'' Locks}, publisher={Reed}, date={1988-22}}
@book{teich, author={Grün, Ute and van der Weiher, Jörg-Peter}, title={Teiche}, publisher={Schilf},
  year=1998, edition=3, language={german}}
"""
JAVA = "java -cp {} net.sf.saxon.Transform"


@cache
def listed(style, format):
    return compile_style(style, format).render(BIB).text


def test_apa_from_a_bib_file():
    assert listed("apa.csl", "text").splitlines() == [
        "Grün, U., & Weiher, J.-P. van der. (1998). Teiche (3rd ed.). Schilf.",
        "Moss, A. (1988a). The “old” locks. Reed.",
        "Moss, A. (1988b). Weirs (2nd ed.). Reed.",
        "Quill, N. J., & Fenn, I. (2011). Sorting silt at 50% & x². Pond Letters, 3(2), 105–109."
        " https://doi.org/10.1000/silt_1",
    ]


def test_natbib_reads_the_labels(tmp_path):
    (tmp_path / "refs.bib").write_text(BIB, "utf-8")
    preamble = r"\usepackage[T1]{fontenc}\usepackage{natbib}"
    body = r"\citet{weirs,silt}\nocite{locks}\bibliographystyle{apa.csl}\bibliography{refs}"
    typeset(tmp_path, preamble, body, job=True)
    text = typeset(tmp_path, preamble, body)
    assert text.startswith("Moss (1988b); Quill & Fenn (2011)")
    assert "Sorting silt at 50% &" in text


@pytest.mark.parametrize("format", ["jats", "docbook", "tei"])
def test_valid(format, tmp_path):
    paths = [tmp_path / "apa.xml", tmp_path / "ieee.xml"]
    for path in paths:
        path.write_text(listed(f"{path.stem}.csl", format), "utf-8")
    assert schema_errors(format, paths) == ""


def test_jats_is_tagged():
    [reference] = parse(listed("ieee.csl", "jats")).xpath("//ref[@id = 'ref-silt']")
    tags = ("label", "surname", "source", "volume", "issue", "fpage", "lpage", "year", "pub-id")
    assert [reference.xpath(f"string(.//{tag})") for tag in tags] == [
        *("[1]", "Quill", "Pond Letters", "3", "2", "105", "109", "2011", "10.1000/silt_1")
    ]


def test_a_note_style_without_a_bibliography_lists_its_full_notes():
    assert "Ada Moss, Weirs, 2nd ed. (Reed, 1988)." in listed("chicago-notes.csl", "text")


@pytest.mark.parametrize(
    ("command", "path", "package"),
    [
        (JAVA, "/usr/share/java/saxonb.jar", "libsaxonb-java"),
        (JAVA, "/usr/share/java/Saxon-HE.jar", "libsaxonhe-java"),
        ("{}", TOOLS / "node_modules/.bin/xslt3", "SaxonJS with `make tools`"),
    ],
    ids=["Saxon-B", "Saxon-HE", "SaxonJS"],
)
def test_other_processors_agree(command, path, package, tmp_path):
    style = "harvard-cite-them-right.csl"
    options = CompileOptions("text", languages=["german"], features=["language"])
    xslt = compile_file(catalogue.find(style), options).xslt
    assert "creativecommons.org/licenses/by-sa" in xslt
    (tmp_path / "s.xsl").write_text(xslt, "utf-8")
    (tmp_path / "refs.bib").write_text(BIB, "utf-8")
    run = f"{command.format(need_file(path, package))} -s:refs.xml -xsl:s.xsl language=self"
    done = shell(f"bib2xml refs.bib -o refs.xml && {run}", tmp_path)
    expected = compile_style(style, "text").render(BIB, language="self").text
    assert " und " in expected
    assert done.stdout.strip() == expected.strip(), done.stderr


def test_a_sample_of_the_catalogue_formats():
    done = shell(f"{sys.executable} benchmarks/csl_catalogue.py --sample 12 --jobs 1", ROOT)
    assert done.stdout.endswith("12 of 12 styles compile and format\n"), done.stdout + done.stderr
