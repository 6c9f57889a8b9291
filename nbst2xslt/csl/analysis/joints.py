"""Where punctuation and spaces do not merge. CSL does not say, so this follows citeproc-js."""

from collections.abc import Iterable, Iterator

from nbst2xslt.csl.syntax.vocabulary import FONTS, NUMBER_VARIABLES
from nbst2xslt.nbstfile.document import Element

_SEQUENCES = ("layout", "macro", "group")
_WEAK = (".", ":")


class Joints:
    """The elements after which `csl:apart` stops the merging."""

    def __init__(self, elements: Iterable[Element]) -> None:
        #: Quotations that keep a period after "?" or "!", since it is written at their own level.
        self.after_quotation: set[Element] = set()
        #: Numbers and formatted elements whose suffix keeps its space before that of a prefix.
        self.after_suffix: set[Element] = set()
        for parent in elements:
            if parent.kind in _SEQUENCES:
                delimiter = parent.get("delimiter") if parent.kind == "group" else ""
                for element, later in _with_later(parent.elements(), []):
                    self._add(element, later, delimiter)

    def _add(self, element: Element, later: list[Element], delimiter: str) -> None:
        suffix, is_quoted = element.get("suffix"), element.get("quotes") == "true"
        if is_quoted and "macro" not in element.attributes:
            following = (suffix, *(delimiter + each.get("prefix") for each in later))
            if any(text.startswith(_WEAK) for text in following):
                self.after_quotation.add(element)
        if suffix.endswith(" ") and later and not delimiter:
            is_number = element.kind != "label" and element.get("variable") in NUMBER_VARIABLES
            if is_number or is_quoted or not FONTS.keys().isdisjoint(element.attributes):
                self.after_suffix.add(element)


def _with_later(
    elements: list[Element], outer: list[Element]
) -> Iterator[tuple[Element, list[Element]]]:
    """Each element of a sequence, and those that can follow it. Branches are part of it."""
    later = outer
    for element in reversed(elements):
        if element.kind == "choose":
            inner = [
                pair for each in element.elements() for pair in _with_later(each.elements(), later)
            ]
        else:
            inner = [(element, later)]
        yield from inner
        later = [*(each for each, _ in inner), *later]
