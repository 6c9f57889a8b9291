"""Slips in published styles that citeproc-js ignores, so that their authors never saw them."""

from nbst2xslt.csl.syntax.vocabulary import FONTS
from nbst2xslt.nbstfile.document import Element

_PLAIN = ("normal", "none", "baseline")


def remove_slips(root: Element) -> None:
    """Remove the attributes that would spoil the output if they were obeyed."""
    for element in root.walk():
        if element.kind == "names":
            _keep_formatting(element, set())
        elif element.kind == "group":
            for later in element.elements()[1:]:
                # A margin cannot start in the middle of a line.
                if later.get("display") == "left-margin":
                    del later.attributes["display"]


def _keep_formatting(element: Element, outer: set[str]) -> None:
    """A plain cs:name or cs:name-part does not undo the formatting of its own cs:names."""
    for name in outer:
        if element.get(name) in _PLAIN:
            del element.attributes[name]
    formatted = outer | (element.attributes.keys() & FONTS)
    for inner in (*element.elements("name"), *element.elements("name-part")):
        _keep_formatting(inner, formatted)
