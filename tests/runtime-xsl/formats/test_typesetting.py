"""What the LaTeX serialiser writes, through the three engines, with babel and polyglossia."""

import re
import unicodedata
from xml.sax.saxutils import escape

import pytest
from formats_support import as_field, bibliography, serialise, typeset
from support import ROOT

T1 = r"\usepackage[T1]{fontenc}\usepackage{lmodern}"
BABEL = r"\usepackage[ngerman,french,english]{babel}"
POLYGLOSSIA = r"\usepackage{polyglossia}\setmainlanguage{english}\setotherlanguages{german,french}"
SETUPS = [
    pytest.param("pdflatex", T1 + BABEL, id="pdflatex"),
    pytest.param("lualatex", BABEL, id="lualatex"),
    pytest.param("xelatex", POLYGLOSSIA, id="xelatex"),
]
#: Prints a word of babel's own, to show which language LaTeX is in.
PROBE = r"\bbland/\bbljan{}"


def typeset_markup(folder, markup, preamble="", engine="pdflatex", **params):
    params = {name.replace("_", "-"): value for name, value in params.items()}
    (folder / "doc.bbl").write_text(serialise("latex", markup, params).text, encoding="utf-8")
    return typeset(folder, preamble, r"\input{doc.bbl}", engine)


def languages_markup():
    return f"""<m:bibliography labels="numeric" widest="9">
      <m:reference id="a:1" language="german">{PROBE} <m:lang language="french">{PROBE}</m:lang>
        <m:lang language="french">{PROBE} <m:link kind="url" href="http://a.example/%20">-</m:link
        ></m:lang> {PROBE}</m:reference>
      <m:reference id="b" language="polish">{PROBE} <m:lang language="russian">{PROBE}</m:lang>
      </m:reference>
      <m:reference id="c" language="french">\\capitalize\\bbled\\ \\begin{{bblquotedtitle}}a
        \\begin{{bblquotedtitle}}b\\end{{bblquotedtitle}}\\end{{bblquotedtitle}}</m:reference>
    </m:bibliography>"""


@pytest.mark.parametrize(("engine", "preamble"), SETUPS)
def test_tex_finds_the_languages_when_they_are_unknown(tmp_path, engine, preamble):
    text = typeset_markup(tmp_path, languages_markup(), preamble, engine)
    assert "[1] und/Januar et/janvier et/janvier http" in text
    assert "%20 und/Januar [2] and/January and/January [3] Éditeur « a “b” »" in text


def test_the_commands_of_biblatex_are_defined_unless_the_document_has_them(tmp_path):
    markup = bibliography(
        r"salt\hyphen free\addspace\mkbibparens{\autocap{a}} \mkbibbrackets{\mkbibacro{B}}"
        r" \mkbibnamefamily{c} \bibstring{d} \MakeCapital{E} \textnohyphenation{f}"
    )
    assert "salt-free (a) [B] c d E f" in typeset_markup(tmp_path, markup, T1)
    assert "salt+free" in typeset_markup(tmp_path, markup, T1 + r"\newcommand\hyphen{+}")


def test_the_guard_and_the_words_reach_bibentry(tmp_path):
    markup = bibliography(f"{PROBE}.", language="german")
    (tmp_path / "doc.bbl").write_text(serialise("latex", markup).text, encoding="utf-8")
    body = r"\nobibliography{refs}\bibentry{k1}, \foreignlanguage{french}{\bbljan}"
    text = typeset(tmp_path, T1 + BABEL + r"\usepackage{bibentry}", body)
    assert text.startswith("und/Januar, janvier")


def test_switches_are_left_out_without_babel(tmp_path):
    text = typeset_markup(tmp_path, languages_markup())
    assert text.count("and/January") == 6
    assert "Editor “a ‘b’”" in text


def test_the_documents_own_words_win(tmp_path):
    preamble = r"\newcommand\bbland{plus}\newenvironment{bblquotedtitle}{(}{)}"
    text = typeset_markup(tmp_path, languages_markup(), preamble)
    assert "plus/January" in text
    assert "(a (b))" in text


@pytest.mark.parametrize("packages", ["", r"\usepackage{url}", r"\usepackage{hyperref}"])
def test_links_with_and_without_packages(tmp_path, packages):
    address = "https://example.org/~a_b%20c?d=1&e=$2#f"
    link = f'<m:link kind="url" href="{escape(address)}">-</m:link>'
    doi = '<m:link kind="doi" href="10.1000/a_b#(c)">10.1000/a_b#(c)</m:link>'
    markup = bibliography(link, f"<m:emph>{link} {doi}</m:emph>", language="french")
    text = typeset_markup(tmp_path, markup, T1 + BABEL + packages).replace(" ", "")
    assert text.count(address) == 2
    assert "10.1000/a_b#(c)" in text


def test_field_text_reads_as_typed(tmp_path):
    field = r"\end{document} 40% $5 #1 a_b ^ ~ R&D <i>"
    assert field in typeset_markup(tmp_path, bibliography(escape(as_field(field))), T1)


def test_the_default_font_encoding_borrows_what_it_lacks(tmp_path):
    markup = bibliography('<m:quoted language="french">Où&#xA0;?</m:quoted> „część“ Þór Đinh')
    text = typeset_markup(tmp_path, markup)
    assert re.search("« ?O.+ ?»", text)
    assert "Þ" in text


@pytest.mark.parametrize("encodings", ["OT1", "T5,T1"])
def test_vietnamese_with_and_without_its_font_encoding(tmp_path, encodings):
    markup = bibliography("Hương, Ưng, Thảo, ĐỞ, nước, kỉ").replace("numeric", "alphabetic")
    markup = markup.replace("<m:label>1", "<m:label>Hưở")
    preamble = rf"\usepackage[{encodings}]{{fontenc}}"
    typeset_markup(tmp_path, markup, preamble)
    text = typeset(tmp_path, preamble, r"\cite{k1} \input{doc.bbl}")
    letters = re.sub("[^A-Za-z]", "", unicodedata.normalize("NFD", text))
    assert letters.startswith("HuoReferencesHuoHuongUngThao")


def test_cyrillic_in_an_english_reference_of_a_russian_document(tmp_path):
    text = typeset_markup(
        tmp_path,
        bibliography("Ольга Прудова, Ponds"),
        r"\usepackage[T2A,T1]{fontenc}\usepackage[english,russian]{babel}",
        document_language="russian",
        latex_languages="russian=russian english=english",
    )
    assert "Ольга Прудова, Ponds" in text


def test_latin_letters_in_a_greek_reference(tmp_path):
    reference = 'Λιμνη, <m:emph>Pond Letters</m:emph>, <m:tex source="\\textsf{Reed}"/>'
    text = typeset_markup(
        tmp_path,
        bibliography(reference, language="greek"),
        T1 + r"\usepackage[greek,english]{babel}",
        latex_languages="english=english greek=greek",
    )
    assert "νη, Pond Letters, Reed" in text


@pytest.mark.parametrize(("engine", "preamble"), SETUPS)
def test_french_spaces_only_the_colons_that_end_a_phrase(tmp_path, engine, preamble):
    reference = 'Vie: 3:5, arXiv:<m:link kind="eprint">a:1</m:link>'
    markup = bibliography(reference, language="french")
    text = typeset_markup(tmp_path, markup, preamble, engine, latex_languages="french=french")
    assert "Vie : 3:5, arXiv:a:1" in text


def test_natbib_takes_a_year_that_is_no_number(tmp_path):
    years = ("<m:emph>à paraître</m:emph>", "19&#xFDD3;", "2011<m:suffix>a</m:suffix>")
    references = "".join(
        f'<m:reference id="k{n}"><m:label><m:short>Q</m:short><m:year>{year}</m:year></m:label>'
        "x</m:reference>"
        for n, year in enumerate(years)
    )
    markup = f'<m:bibliography labels="author-year">{references}</m:bibliography>'
    preamble = T1 + r"\usepackage[round]{natbib}"
    typeset_markup(tmp_path, markup, preamble)
    text = typeset(tmp_path, preamble, r"\citet{k0} \citet{k1} \citet{k2} \input{doc.bbl}")
    assert text.startswith("Q (à paraître) Q (19$) Q (2011a) References")


def test_every_character_with_a_command_typesets(tmp_path):
    table = (ROOT / "runtime-xsl/formats/latex-tables.xsl").read_text("utf-8")
    candidates = {*table, *map(chr, [*range(0xA1, 0x250), *range(0x1E00, 0x1F00)])}
    characters = sorted(c for c in candidates if c > "~" and unicodedata.category(c) != "Cf")
    for encoding in ("utf-8", "ascii"):
        params = {"latex-encoding": encoding}
        (warning,) = serialise("latex", " ".join(characters), params).messages
        known = [c for c in characters if c not in warning.text]
        assert len(known) > 700
        markup = bibliography(" ".join(known))
        preamble = r"\usepackage[T2A,OT1]{fontenc}"
        assert "≤" in typeset_markup(tmp_path, markup, preamble, latex_encoding=encoding)
