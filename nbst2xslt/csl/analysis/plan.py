"""The facts about a whole style that decide what is generated and linked."""

from dataclasses import replace
from functools import cached_property

from nbst2xslt.csl.analysis.locales import Locale
from nbst2xslt.csl.analysis.presence import Presence
from nbst2xslt.csl.analysis.quotations import keeping_periods
from nbst2xslt.csl.analysis.reach import Reach, rendered_variables
from nbst2xslt.csl.syntax.load import Style, child
from nbst2xslt.csl.syntax.vocabulary import NUMBER_VARIABLES
from nbst2xslt.nbstfile.document import Element

_TRANSPARENT = ("choose", "if", "else-if", "else")
#: The elements whose children are not written one after another.
_NOT_IN_SEQUENCE = ("choose", "substitute", "citation", "bibliography", "sort")


def made_up(near: Element, kind: str, *children: Element, **attributes: str) -> Element:
    """An element that the style does not have, placed at the line of one that it has."""
    given = {name.rstrip("_").replace("_", "-"): value for name, value in attributes.items()}
    return replace(near, tag=kind, kind=kind, attributes=given, children=[], inner=[*children])


class Plan:
    """A style with its locales, and what follows from them."""

    def __init__(self, style: Style, locales: list[Locale]) -> None:
        self.style, self.locales = style, locales
        self.reach = Reach(style.macros)
        self.presence = Presence(self.reach)
        citation, bibliography = child(style.root, "citation"), child(style.root, "bibliography")
        self.has_bibliography = bibliography is not None
        #: The elements that citations and references are made with; each can serve for the other.
        self.citation: Element = citation or bibliography or style.root
        self.bibliography: Element = bibliography or self.citation
        #: The names for running text, where the style's cites do not start with short ones.
        self.prose_names = _prose_names(self.citation)
        self.in_cites = self.reach.elements(self.citation.elements("layout"))
        self.in_references = self.reach.elements(self.bibliography.elements("layout"))
        #: Every element that can be evaluated.
        self.reached = self.reach.elements([self.citation, self.bibliography, self.prose_names])
        #: The quotations after whose "?" or "!" a period stays.
        self.keeping_periods = set(keeping_periods(self.reached))

    @property
    def is_note(self) -> bool:
        """Whether citations are notes."""
        return self.style.root.get("class") == "note"

    def keys(self, area: Element) -> list[Element]:
        """The sort keys of cs:citation or cs:bibliography."""
        return [key for sort in area.elements("sort") for key in sort.elements("key")]

    def renders(self, variable: str, elements: list[Element]) -> bool:
        """Whether any of these elements writes a variable."""
        return variable in rendered_variables(elements)

    @cached_property
    def variables(self) -> set[str]:
        """Every variable that the style or the runtime can read."""
        named = ("variable", "is-numeric", "is-uncertain-date")
        found = {name for each in self.reached for key in named for name in each.get(key).split()}
        return found | {"issued", "language"}

    @cached_property
    def labels(self) -> str:
        """How the references are cited: `numeric`, `alphabetic` or `author-year`."""
        if self.renders("citation-number", self.in_cites):
            return "numeric"
        return "alphabetic" if self.renders("citation-label", self.in_cites) else "author-year"

    @cached_property
    def cites_by_name(self) -> bool:
        """Whether a cite in the text has names that can be moved out of its brackets."""
        named = any(each.kind == "names" for each in self.in_cites)
        return named and self.labels == "author-year" and not self.is_note

    @cached_property
    def implicit_year_suffix(self) -> bool:
        """Whether year suffixes follow the first year, since the style places them nowhere."""
        placed = self.renders("year-suffix", self.in_cites + self.in_references)
        return self.citation.get("disambiguate-add-year-suffix") == "true" and not placed

    @cached_property
    def substitutes(self) -> frozenset[str]:
        """The variables that a cs:substitute can write."""
        return self.reach.used_up(self.citation) | self.reach.used_up(self.bibliography)

    @cached_property
    def suppressible(self) -> frozenset[str]:
        """The variables that a cs:substitute can use up before another element would write them."""
        found: set[str] = set()
        for parent in self.reached:
            if parent.kind not in _NOT_IN_SEQUENCE and self.reach.used_up(parent):
                siblings = parent.elements()
                for at, element in enumerate(siblings, 1):
                    found |= self.reach.suppressed(element, siblings[at:])
        return frozenset(found)

    @cached_property
    def borrowed_labels(self) -> dict[Element, str]:
        """The labels that stand beside another number variable than their own, with that one."""
        borrowed = {}
        for parent in self.reached:
            if parent.kind not in _TRANSPARENT and (labels := _labels(parent)):
                beside = list(rendered_variables(self.reach.elements([parent])))
                numbers = [name for name in beside if name in NUMBER_VARIABLES]
                for label in labels:
                    if numbers and label.get("variable") not in (*beside, ""):
                        borrowed[label] = "page" if "page" in numbers else numbers[0]
        return borrowed

    @cached_property
    def conditions(self) -> list[Element]:
        """The branches of citations that test `disambiguate`, in the order of rendering."""
        return [each for each in self.in_cites if "disambiguate" in each.attributes]

    @cached_property
    def disambiguates(self) -> bool:
        """Whether cites that read the same are told apart in any way."""
        options = self.citation.attributes.items()
        adds = any(name.startswith("disambiguate-") and value == "true" for name, value in options)
        return adds or bool(self.conditions)

    @cached_property
    def numbers_descend(self) -> bool:
        """Whether the list is sorted by descending citation numbers, which it must then keep."""
        first = self.keys(self.bibliography)[:1]
        by_number = any(
            each.get("variable") == "citation-number" for each in self.reach.elements(first)
        )
        return by_number and first[0].get("sort") == "descending"


def _labels(parent: Element) -> list[Element]:
    """The labels directly in an element, or in its branches."""
    branches = (each for each in parent.elements() if each.kind in _TRANSPARENT)
    return [*parent.elements("label"), *(label for each in branches for label in _labels(each))]


def _prose_names(near: Element) -> Element:
    name = made_up(near, "name", form="short", and_="text", et_al_min="3", et_al_use_first="1")
    name.attributes |= {"delimiter": ", ", "delimiter-precedes-et-al": "contextual"}
    name.attributes |= {"et-al-subsequent-min": "3", "et-al-subsequent-use-first": "1"}
    name.attributes |= {"delimiter-precedes-last": "contextual"}
    others = (made_up(near, "names", variable=role) for role in ("editor", "translator"))
    title = made_up(near, "text", variable="title", form="short")
    return made_up(
        near, "names", name, made_up(near, "substitute", *others, title), variable="author"
    )
