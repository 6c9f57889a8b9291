"""Read a CSL style, following a dependent style to its parent."""

import html
import os
import re
from dataclasses import dataclass

from nbst2xslt import catalogue
from nbst2xslt.csl.syntax.check import check_element, check_macros
from nbst2xslt.csl.syntax.slips import remove_slips
from nbst2xslt.nbstfile import document
from nbst2xslt.nbstfile.document import Element
from nbst2xslt.report import Report
from nbst2xslt.search import Finder

CSL = "http://purl.org/net/xbiblio/csl"

_TEXTS = ("prefix", "suffix", "delimiter", "value", "subsequent-author-substitute")
#: Some published styles escape a character reference twice, as in `&amp;#160;`.
_REFERENCE = re.compile("&#(?:[0-9]{1,5}|x[0-9A-Fa-f]{1,4});")


@dataclass
class Style:
    """A checked, independent style."""

    root: Element
    macros: dict[str, Element]
    #: The dependent styles that led to it, then `root`.
    lineage: list[Element]

    @property
    def default_locale(self) -> str:
        """The locale that the style names, if any. A dependent style overrides its parent."""
        return next(filter(None, (each.get("default-locale").strip() for each in self.lineage)), "")


def read(path: str, kind: str, report: Report) -> Element:
    """The root of a file, which must be a CSL element of this kind. Raises StyleError."""
    root = document.read(path, report)
    report.stop_on_errors()
    assert root is not None
    for element in root.walk():
        element.kind = element.tag.rpartition(":")[2] if element.namespace in (CSL, "") else ""
        for name in element.attributes.keys() & _TEXTS:
            element.attributes[name] = _REFERENCE.sub(_character, element.attributes[name])
    for parent in root.walk():
        _keep_double_spaces(parent)
    if root.kind != kind:
        message = f"the root of a CSL {kind} is <{kind}> in the namespace {CSL}"
        report.error(root.place, "not-a-style", message)
        report.stop_on_errors()
    return root


def _character(reference: re.Match[str]) -> str:
    return html.unescape(reference[0]).replace("\f", " ")


def _keep_double_spaces(parent: Element) -> None:
    """Most formats would show two spaces as one. As in citeproc-js, one at an edge is left out."""
    children = parent.elements()
    for element in children:
        for name in element.attributes.keys() & _TEXTS:
            text = element.attributes[name]
            start = 1 if name == "prefix" and element is children[0] else 0
            end = len(text) - 1 if name == "suffix" and element is children[-1] else len(text)
            inner = text[start:end].replace("  ", "\N{NO-BREAK SPACE} ")
            element.attributes[name] = text[:start] + inner + text[max(start, end) :]


def child(element: Element | None, kind: str) -> Element | None:
    """The first child of this kind, if there is one."""
    return next(iter(element.elements(kind)), None) if element else None


def text(element: Element | None) -> str:
    """The text directly in an element."""
    return "".join(each for each in element.children if isinstance(each, str)) if element else ""


def load(path: str, finder: Finder, report: Report) -> Style:
    """Raises StyleError with every fault of the style."""
    lineage = [read(path, "style", report)]
    while link := _parent_link(lineage[-1]):
        lineage.append(read(_parent(link, lineage, finder, report), "style", report))
    check_element(lineage[-1], report)
    macros = check_macros(lineage[-1], report)
    report.stop_on_errors()
    remove_slips(lineage[-1])
    return Style(lineage[-1], macros, lineage)


def _parent_link(root: Element) -> Element | None:
    info = child(root, "info")
    links = info.elements("link") if info and not child(root, "citation") else []
    return next((link for link in links if link.get("rel") == "independent-parent"), None)


def _parent(link: Element, lineage: list[Element], finder: Finder, report: Report) -> str:
    """The parent is named by the end of its address, and is never fetched. Raises StyleError."""
    name = link.get("href").strip().rstrip("/").rpartition("/")[2].removesuffix(".csl") + ".csl"
    folder = os.path.dirname(link.place.file)
    above = [os.path.join(folder, os.pardir)] if os.path.basename(folder) == "dependent" else []
    found = finder.find([name], before=[folder, *above]) or catalogue.find(name)
    if not found:
        message = f"cannot find the parent style '{name}'; {catalogue.hint(name)}"
        report.error(link.at("href"), "missing-parent", message)
    elif any(os.path.samefile(found, each.place.file) for each in lineage):
        report.error(link.at("href"), "include-cycle", f"'{name}' is its own parent")
    report.stop_on_errors()
    assert found is not None
    return found
