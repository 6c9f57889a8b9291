"""CSL-JSON: what comes back from the XML as a CSL item, and what other styles get."""

import json

import pytest
from item_support import items, variables
from values_support import schema

from bib2xml import parse_text
from bib2xml.model import csl


def given_back(**item):
    return variables(items(json.dumps([{"id": "k", **item}]))[0])


def test_the_newer_name_of_an_event_does_not_give_the_older():
    assert given_back(**{"event-title": "Days"}).keys() == {"event-title", "citation-key"}


def faults(text):
    return [(each.line, each.severity, each.code) for each in parse_text(text).diagnostics]


def test_every_variable_comes_back_in_every_type():
    kinds = sorted({row.csl for row in csl.TYPES} | {"article", "interview", ""})
    texts = csl.VARIABLES - csl.NAME_VARIABLES - csl.DATE_VARIABLES - {"language"}
    item = {name: f"The {name} -- 5% [a] : french ~\\x" for name in texts}
    expected = dict(item, language="de-AT")
    for year, name in enumerate(sorted(csl.DATE_VARIABLES), 2000):
        item[name], expected[name] = {"date-parts": [[year]]}, f'<date year="{year}"/>'
    for name in csl.NAME_VARIABLES:
        item[name], expected[name] = [{"literal": name}], f"<name><literal>{name}</literal></name>"
    text = json.dumps(
        [{**item, "id": n, "type": t, "language": "de-AT"} for n, t in enumerate(kinds)]
    )
    found = items(text)
    assert [(each.get("type"), each.get("language")) for each in found] == [
        (t, "de-AT") for t in kinds
    ]
    assert all(variables(each) == expected for each in found)
    schema().assertValid(parse_text(text, keep_source=True).tree)


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ({"family": "van der Plas", "given": "Joris"}, "Plas|Joris|non-dropping-particle=van der"),
        ({"family": "La Mare", "given": "Jean de"}, "La Mare|Jean|dropping-particle=de"),
        ({"family": "al-Nahr", "given": "Ali"}, "Nahr|Ali|non-dropping-particle=al-"),
        ({"family": "d'Étang", "given": "Luc"}, "Étang|Luc|non-dropping-particle=d'"),
        ({"family": "de' Stagni", "given": "Ada"}, "Stagni|Ada|non-dropping-particle=de' "),
        ({"family": "in 't Riet", "given": "Jan"}, "Riet|Jan|non-dropping-particle=in 't"),
        ({"family": "Tarn", "given": "Eli, III"}, "Tarn|Eli|suffix=III"),
        ({"family": "Tarn", "given": "Eli,! Jr."}, "Tarn|Eli|suffix=Jr.|comma-suffix"),
        (
            {"family": "Étang", "given": "Luc, abbé d'"},
            "Étang|Luc|dropping-particle=abbé d'|comma-dropping-particle",
        ),
        ({"family": '"van Riet"', "given": "Jan"}, "van Riet|Jan"),
        ({"family": "van Riet", "given": "Jan", "parse-names": False}, "van Riet|Jan"),
        ({"family": "moss", "given": "ada"}, "moss|ada"),
        ({"family": "ჭაობი", "given": "ნინო ანა"}, "ჭაობი|ნინო ანა"),
        ({"family": "Tó", "given": "Réka", "static-ordering": 1}, "Tó|Réka|static-ordering"),
        ({"given": "Ondara"}, "Ondara"),
        ({"family": "Reed and Sons", "isInstitution": "true"}, "literal=Reed and Sons"),
        ({"name": "Pond Trust"}, "literal=Pond Trust"),
    ],
)
def test_names(name, parts):
    [found] = items(json.dumps({"id": "k", "author": [name]}))[0].find("author")
    texts = [p.text if p.tag in ("family", "given") else f"{p.tag}={p.text}" for p in found]
    assert "|".join([*texts, *found.attrib]) == parts


def date(*ends):
    parts = (zip(("year", "month", "day"), end, strict=False) for end in ends)
    return "".join("<date" + "".join(f' {n}="{v}"' for n, v in end) + "/>" for end in parts)


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ({"date-parts": [["2011", "5", ""]]}, date([2011, 5])),
        ({"date-parts": [[2011, 60, 1]]}, date([2011])),
        ({"date-parts": [[-250]]}, date([-250])),
        ({"date-parts": [[-1]]}, date([-1])),
        ({"date-parts": [[1987], [0]]}, date([1987], [])),
        ({"date-parts": [[2011]], "circa": 1}, 'circa="true">' + date([2011])),
        ({"date-parts": [[2011, 14]]}, '<date year="2011" season="2"/>'),
        ({"date-parts": [[2011]], "season": "Lent"}, 'season="Lent">' + date([2011])),
        ({"literal": "1999"}, "<literal>1999</literal>"),
        ({"date-parts": [[None]]}, None),
        ("2011-05-03/2011-06", date([2011, 5, 3], [2011, 6])),
        ("-0379~", 'circa="true">' + date([-380])),
        ("2011-05-03T10:15:00Z", date([2011, 5, 3])),
        ({"raw": "May 3-5, 2011"}, date([2011, 5, 3], [2011, 5, 5])),
        ({"raw": "3 May – 2 June 2011"}, date([2011, 5, 3], [2011, 6, 2])),
        ({"raw": "1999-2001"}, date([1999], [2001])),
        ({"raw": "3.5.2011"}, date([2011, 5, 3])),
        ({"raw": "2011/05/03"}, date([2011, 5, 3])),
        ({"raw": "2011年5月3日"}, date([2011, 5, 3])),
        ({"raw": "44 BC"}, date([-44])),
        ({"raw": "ca. 1900"}, 'circa="true">' + date([1900])),
        ({"raw": "Fall 2011"}, '<date year="2011" season="3"/>'),
        ({"raw": "after the flood of 1953"}, "<literal>after the flood of 1953</literal>"),
    ],
)
def test_dates(value, expected):
    assert given_back(issued=value).get("issued") == expected


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        (
            "<i>A <b>b</b></i> H<sub>2</sub>O",
            "<m:emph>A <m:bold>b</m:bold></m:emph> H<m:sub>2</m:sub>O",
        ),
        (
            '<span class="nocase">pH</span> <span class="nodecor">v.</span>',
            "<nocase>pH</nocase> <nodecor>v.</nodecor>",
        ),
        ('<span style="font-variant:small-caps;">a</span>', "<m:smallcaps>a</m:smallcaps>"),
        ("""A "b 'c' d" ‘e’ f's "g""", """A "b 'c' d" ‘e’ f's "g"""),
        ("a</i> <u>b</u> <b>c", "a&lt;/i&gt; &lt;u&gt;b&lt;/u&gt; &lt;b&gt;c"),
        ("Mud &amp; R&D; &#228;", "Mud &amp; R&amp;D; ä"),
    ],
)
def test_rich_text(title, expected):
    assert given_back(title=title)["title"] == expected


def test_mathml():
    formula = "<mml:math><mml:msub><mml:mi>x</mml:mi><mml:mn>1</mml:mn></mml:msub></mml:math>"
    tree = parse_text(json.dumps({"id": "k", "title": f"on {formula}"})).tree
    assert (tree.xpath("string(//title)"), tree.xpath("string(//math/sub)")) == ("on x1", "1")


def test_variables_in_the_note():
    note = "Seen twice\noriginal-date: 1901\neditor: van Riet || Jan\nvolume: 9\nSource: a letter"
    found = given_back(note=note, volume=2)
    assert (found["original-date"], found["volume"]) == ('<date year="1901"/>', "2")
    assert "<family>Riet</family>" in found["editor"]
    assert found["note"] == "Seen twice volume: 9 Source: a letter"


def test_older_names_and_extensions():
    found = given_back(shortTitle="Silt", journalAbbreviation="PL", event="Days", crossref="x")
    assert found == {"title-short": "Silt", "container-title-short": "PL", "crossref": "x"} | {
        "event": "Days",
        "event-title": "Days",
        "citation-key": "k",
    }


def test_a_bst_style_gets_bibtex():
    item = {"id": "k", "type": "report", "title": "Ohio's <i>Rana</i> & {co}", "publisher": "Fen"}
    item["author"] = [
        {"family": "van Riet", "given": "Jan", "suffix": "Jr."},
        {"literal": "A and B"},
    ]
    item["issued"] = {"date-parts": [[2011, 5]]}
    fields = parse_text(json.dumps(item), keep_source=True).tree.getroot()[0][-1]
    assert fields.get("type") == "techreport"
    assert {each.get("name"): each.get("text") or each[0].get("name") for each in fields} == {
        "author": "van Riet, Jr., Jan and {A and B}",
        "title": r"{Ohio's \emph{Rana} \& \textbraceleft{}co\textbraceright{}}",
        "institution": "Fen",
        "date": "2011-05",
        "year": "2011",
        "month": "may",
    }


def test_crossrefs_json():
    work = {"DOI": "10.5555/1", "type": "book-chapter", "source": "Crossref", "member": "7"}
    work |= {"title": ["Silt"], "subtitle": ["a life"], "container-title": ["Guides", "Ponds"]}
    work |= {"author": [{"given": "Nora", "family": "Quill", "sequence": "first"}]}
    work |= {"issued": {"date-parts": [[None]]}, "published-print": {"date-parts": [[2011]]}}
    for text in (work, {"status": "ok", "message": work}, {"message": {"items": [work]}}):
        [item] = items(json.dumps(text))
        assert (item.get("id"), item.get("type")) == ("quill2011silt", "chapter")
        assert [
            item.findtext(name) for name in ("title", "container-title", "collection-title")
        ] == [
            "Silt: a life",
            "Ponds",
            "Guides",
        ]
    assert list(parse_text(json.dumps(work), cite=["10.5555/1"]).places) == ["10.5555/1"]


def test_ids():
    text = '[{"id": 7}, {"id": "a", "title": "x"}, {"id": "A"},\n{"id": "a", "title": "y"}]'
    assert [(each.get("id"), each.findtext("title")) for each in items(text)] == [
        ("7", None),
        ("a", "y"),
        ("A", None),
    ]
    assert faults(text) == [(2, "warning", "repeated-key")]
    assert parse_text(text, cite=["A"]).tree.xpath("//title") == []


def test_generated_keys_yield_to_stated_ones():
    text = '[{"title": "The silt"}, {"title": "Silt"}, {"id": "silt"}]'
    assert list(parse_text(text).places) == ["silt-2", "silt-3", "silt"]


@pytest.mark.parametrize(
    "broken",
    [
        '{"id": "b" "title": "x"},',
        '{"id": "b", "title": "x",},',
        '{"id": "b", "author": [{"family": "x"}, "title": "x"},',
        '{"id": "b", "author": [{"family": "x"}],',
        '{"id": "b", "title": "x\\q"},',
        '"b",',
        '{"id": "b", "x": ' + "[" * 5000 + "]" * 5000 + "},",
    ],
    ids=lambda text: text[:40],
)
def test_a_broken_item_spoils_no_other(broken):
    text = f'[{{"id": "a"}},\n{broken} {{"id": "c", "author": [{{"family": "y"}}]}}]'
    assert list(parse_text(text).places) == ["a", "c"]
    assert faults(text) == [(2, "error", "malformed-json")]


def test_faults_that_lose_nothing():
    assert faults('[{"id": "a"}\n{"id": "b"}]') == [(2, "error", "malformed-json")]
    assert faults('[{"id": "a"},\n{"id": "b"}') == [(2, "error", "malformed-json")]
    assert faults('{"id": "a"}\n{"id": "b"}\n') == faults("[]") == []


def test_a_value_of_the_wrong_kind():
    assert faults('[{"id": "a",\n"title": {"x": 1}}]') == [(2, "warning", "bad-variable")]


def test_an_error_inside_a_web_services_answer_loses_one_item():
    text = """{"status": "ok", "message": {"facets": {}, "items": [
      {"id": "a", "title": "A"},
      {"id": "b", "title": },
      {"id": "c", "title": "C"}
    ], "items-per-page": 20}}"""
    bibliography = parse_text(text)
    assert list(bibliography.places) == ["a", "c"]
    assert [(each.line, each.code) for each in bibliography.diagnostics] == [(3, "malformed-json")]


def test_a_bst_style_gets_a_season_as_text():
    item = {"id": "k", "issued": {"date-parts": [[2001]], "season": 2}}
    tree = parse_text(json.dumps(item), keep_source=True).tree
    assert tree.xpath("//*[@name = 'month']/@text") == ["Summer"]
