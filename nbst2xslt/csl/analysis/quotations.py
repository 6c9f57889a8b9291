"""Where a period stays after a quoted question. CSL does not say, so this follows citeproc-js."""

from collections.abc import Iterable, Iterator

from nbst2xslt.nbstfile.document import Element

_SEQUENCES = ("layout", "macro", "group")


def keeping_periods(elements: Iterable[Element]) -> Iterator[Element]:
    """The quoted elements that a period or a colon can follow at their own level."""
    for parent in (each for each in elements if each.kind in _SEQUENCES and _quotes(each)):
        delimiter = parent.get("delimiter") if parent.kind == "group" else ""
        for element, later in _with_later(parent.elements(), []):
            if element.get("quotes") == "true" and "macro" not in element.attributes:
                next_texts = (delimiter + each.get("prefix") for each in later)
                if any(text[:1] in (".", ":") for text in (element.get("suffix"), *next_texts)):
                    yield element


def _quotes(parent: Element) -> bool:
    return any(each.get("quotes") == "true" for each in parent.walk())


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
