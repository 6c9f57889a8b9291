"""Merge each locale's sources, and choose the locales to link (specification: Locale Fallback)."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from bib2xml.languages import LANGUAGES, UnknownLanguage, resolve
from nbst2xslt.csl.syntax.load import Style, child, text
from nbst2xslt.csl.syntax.locales import LAST_RESORT, LocaleFiles
from nbst2xslt.nbstfile.document import Element
from nbst2xslt.report import Report, suggestion

_FORM_FALLBACK = {"verb-short": "verb", "symbol": "short", "verb": "long", "short": "long"}
#: Some published styles escape a tag twice.
_ESCAPED_TAG = re.compile("&lt;(/?(?:i|b|sc|sup|sub))&gt;")


class Term(NamedTuple):
    """A term in one form."""

    single: str
    multiple: str


class Locale:
    """One dialect, with all that it takes from the style and from other dialects."""

    def __init__(self, tag: str, style: Style, files: LocaleFiles) -> None:
        self.tag = tag
        own = [
            each
            for wanted in dict.fromkeys((tag.lower(), tag.lower().partition("-")[0], ""))
            for each in reversed(style.root.elements("locale"))
            if each.get("xml:lang").lower() == wanted
        ]
        self._sources = [*own, *files.sources(tag)]
        self._terms: dict[tuple[str, str], Element] = {}
        for source in reversed(self._sources):
            for term in _terms(source):
                name = term.name.replace("sub verbo", "sub-verbo")
                self._terms[name, term.get("form", "long")] = term

    @property
    def language(self) -> str:
        """The canonical name of its language."""
        try:
            return resolve(self.tag).name
        except UnknownLanguage:
            return "english"

    def term(self, name: str, form: str = "long") -> Term | None:
        """A term in this form, or in the form that it falls back to."""
        if found := self._terms.get((name, form)):
            return _content(found)
        return self.term(name, _FORM_FALLBACK[form]) if form in _FORM_FALLBACK else None

    def gender(self, name: str) -> str:
        """The gender of a noun, or nothing."""
        terms = (term for source in self._sources for term in _terms(source) if term.name == name)
        return next(filter(None, (term.get("gender") for term in terms)), "")

    def option(self, name: str) -> bool:
        """One of the attributes of cs:style-options."""
        options = (each for source in self._sources for each in source.elements("style-options"))
        return next(filter(None, (each.get(name) for each in options)), "") == "true"

    def date(self, form: str) -> Element | None:
        """The localized date format `text` or `numeric`."""
        dates = (each for source in self._sources for each in source.elements("date"))
        return next((each for each in dates if each.get("form") == form), None)

    def ordinals(self) -> dict[str, str]:
        """The ordinal terms, each named for the digits that it matches and for its gender."""
        # A source that has any ordinal suffix replaces all those of the sources after it.
        by_source = (
            [term for term in _terms(source) if re.fullmatch(r"ordinal(-\d\d)?", term.name)]
            for source in self._sources
        )
        suffixes = next(filter(None, by_source), [])
        rows = {_ordinal_name(term): _content(term).single for term in suffixes}
        if "ordinal" not in rows and (other := rows.pop("ordinal last-digit 4", None)) is not None:
            # CSL 1.0: ordinal-04 is for all numbers but those that end in 1, 2 or 3.
            rows |= {f"ordinal last-two-digits {number}": other for number in (11, 12, 13)}
            rows["ordinal"] = other
        for source in self._sources:
            words = (
                term for term in _terms(source) if re.fullmatch(r"long-ordinal-\d\d", term.name)
            )
            rows = {_ordinal_name(term): _content(term).single for term in words} | rows
        return rows


def _terms(source: Element) -> Iterator[Element]:
    for terms in source.elements("terms"):
        yield from terms.elements("term")


def _content(term: Element) -> Term:
    single, multiple = child(term, "single"), child(term, "multiple")
    texts = (text(single or multiple or term), text(multiple or single or term))
    return Term(*(_ESCAPED_TAG.sub(r"<\1>", each) for each in texts))


def _ordinal_name(term: Element) -> str:
    kind, _, digits = term.name.rpartition("-")
    if not digits.isdecimal():
        name = "ordinal"
    elif kind == "long-ordinal":
        name = f"long-ordinal {int(digits)}"
    else:
        match = term.get("match", "last-digit" if int(digits) < 10 else "last-two-digits")
        name = f"ordinal {match} {int(digits)}"
    return f"{name} {term.get('gender-form')}".strip()


def linked_locales(
    style: Style, files: LocaleFiles, languages: Collection[str] | None, report: Report
) -> list[Locale]:
    """The style's own locale, then those of its layouts and of `languages` (None: all)."""
    own = style.default_locale or LAST_RESORT
    defined = (each.get("xml:lang") for each in style.root.elements("locale"))
    if not re.fullmatch("[A-Za-z0-9_-]+", own) or not (files.dialect(own) or own in defined):
        message = f"there is no locale `{own}`, so English is used{suggestion(own, files.tags)}"
        report.warning(style.lineage[0].at("default-locale"), "no-locale", message)
        own = LAST_RESORT
    tags = [tag for each in style.root.walk() for tag in each.get("locale").split()[:1]]
    if languages is None:
        tags += files.tags
    else:
        tags += (LANGUAGES[each].tag if each in LANGUAGES else each for each in sorted(languages))
    dialects = (files.dialect(own) or own, *map(files.dialect, tags))
    return [Locale(tag, style, files) for tag in dict.fromkeys(dialects) if tag]
