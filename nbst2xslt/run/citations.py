"""CSL citation objects to the XML that a stylesheet takes, and its fragments back to text."""

import json
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias, TypedDict

from lxml import etree

from bib2xml.decoding import decode
from bib2xml.diagnostics import Diagnostic, Place
from bib2xml.files import STDIN, read_bytes
from bib2xml.source import Source

#: The stylesheet's parameter for the XML.
PARAMETER = "{urn:nbst2xslt:mlbibtex}citations"
#: The path of a JSON file, or its content as Python values.
CitationSource: TypeAlias = str | os.PathLike[str] | Iterable[Mapping[str, Any]]

_TEXTS = ("locator", "label", "prefix", "suffix")
_FLAGS = ("suppress-author", "author-only")
#: The values of citeproc-js's `properties.mode` that ask for "Moss (1988)".
_NARRATIVE = ("composite", "narrative")
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")


class Reference(TypedDict):
    """One reference of the list, as a fragment in the style's format."""

    id: str
    text: str


class Citations(NamedTuple):
    """A document's citations, ready for the stylesheet."""

    #: None if they could not be read.
    xml: str | None
    #: Where each key is first cited, in citation order.
    keys: dict[str, Place]
    diagnostics: list[Diagnostic]


class _BadCitation(Exception):
    pass


def read(source: CitationSource, nocite: Sequence[str]) -> Citations:
    """Bad input gives diagnostics. A bad citation becomes an empty one, so that none moves."""
    diagnostics: list[Diagnostic] = []
    if isinstance(source, str | os.PathLike):
        name = STDIN if source == "-" else os.fspath(source)
        citations = _load(os.fspath(source), name, diagnostics)
        if citations is None:
            return Citations(None, {}, diagnostics)
    else:
        name = "<citations>"
        citations = [(each, Place(name, number)) for number, each in enumerate(source, 1)]

    root = etree.Element("citations")
    keys: dict[str, Place] = {}
    for citation, place in citations:
        try:
            root.append(_citation(citation))
        except _BadCitation as error:
            diagnostics.append(place.error("bad-citation", str(error)))
            etree.SubElement(root, "citation")
        for cite in root[-1]:
            keys.setdefault(cite.get("key", ""), place)
    for key in map(_text, nocite):
        etree.SubElement(root, "nocite", key=key)
        keys.setdefault(key, Place(name))
    return Citations(etree.tostring(root, encoding="unicode"), keys, diagnostics)


def _load(path: str, name: str, diagnostics: list[Diagnostic]) -> list[tuple[Any, Place]] | None:
    """The members of the file's array, each with its place."""
    try:
        text, assumed = decode(read_bytes(path), name)
        diagnostics += assumed
        members = json.loads(text)
    except json.JSONDecodeError as error:
        place = Place(name, error.lineno, error.colno)
        diagnostics.append(place.error("bad-citation", f"this is not JSON: {error.msg}"))
        return None
    except (OSError, ValueError, RecursionError) as error:
        message = f"cannot read this file: {getattr(error, 'strerror', error)}"
        diagnostics.append(Place(name).error("unreadable-file", message))
        return None
    if not isinstance(members, list):
        diagnostics.append(Place(name).error("bad-citation", "expected an array of citations"))
        return None
    source, decoder, gap = Source(name, text), json.JSONDecoder(), re.compile(r"[\s,]*")
    placed, offset = [], text.index("[") + 1
    for member in members:
        offset = gap.match(text, offset).end()  # type: ignore[union-attr]
        placed.append((member, source.place(offset)))
        offset = decoder.raw_decode(text, offset)[1]
    return placed


def _citation(citation: object) -> etree._Element:
    if not isinstance(citation, Mapping) or not isinstance(citation.get("citationItems"), list):
        raise _BadCitation("a citation is an object with the array 'citationItems'")
    properties = citation.get("properties") or {}
    if not isinstance(properties, Mapping):
        raise _BadCitation("a citation's 'properties' is an object")
    note = _text(properties.get("noteIndex") or 0)
    if not (note.isascii() and note.isdecimal() and len(note) < 10):
        raise _BadCitation(f"'noteIndex' must be a whole number, not '{note[:20]}'")
    element = etree.Element("citation", note=note)
    element.extend(map(_cite, citation["citationItems"]))
    mode = properties.get("mode")
    if mode in _NARRATIVE:
        element.set("mode", "narrative")
    elif mode in _FLAGS and len(element):
        element[0].set(mode, "yes")
    return element


def _cite(item: object) -> etree._Element:
    if not isinstance(item, Mapping) or item.get("id") is None:
        raise _BadCitation("each of 'citationItems' is an object with an 'id'")
    element = etree.Element("cite", key=_text(item["id"]))
    for name in _TEXTS:
        if item.get(name) not in (None, ""):
            element.set(name, _text(item[name]))
    for name in _FLAGS:
        if item.get(name) not in (None, False, "", "false"):
            element.set(name, "yes")
    return element


def _text(value: object) -> str:
    if not isinstance(value, str | int | float):
        raise _BadCitation(f"expected text or a number, not {str(value)[:40]}")
    return _NOT_XML.sub("", str(value))


def fragments(xml: str, *, as_text: bool) -> tuple[list[str], list[Reference]]:
    """The citations and the references in a stylesheet's result."""
    root = etree.fromstring(xml.encode(), etree.XMLParser(huge_tree=True))
    content = _string_value if as_text else _markup
    # HTML fragments go into pages that need no namespace.
    for each in list(root.iter("{http://www.w3.org/1999/xhtml}*")):
        each.tag = etree.QName(each).localname
        each.text = each.text or (None if each.tag in ("br", "wbr") else "")
    etree.cleanup_namespaces(root)
    return (
        [content(each) for each in root.iterchildren("citation")],
        [
            Reference(id=each.get("id", ""), text=content(each))
            for each in root.findall("reference")
        ],
    )


def _string_value(element: etree._Element) -> str:
    return etree.tostring(element, encoding="unicode", method="text", with_tail=False)


def _markup(element: etree._Element) -> str:
    """What stands between the element's tags. A ">" in an attribute is always escaped."""
    whole = etree.tostring(element, encoding="unicode", with_tail=False)
    return whole.partition(">")[2].rpartition("<")[0]
