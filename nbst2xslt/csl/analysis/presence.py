"""Which variables a group cannot do without. Most groups are empty for most items."""

from collections.abc import Iterable
from typing import NamedTuple

from nbst2xslt.csl.analysis.reach import Reach
from nbst2xslt.nbstfile.document import Element

#: These are made up if the item lacks them, or are always there.
_COMPUTED = frozenset(("citation-label", "citation-number", "page-first"))


class _Bare(NamedTuple):
    """What an element gives if all its `variables` are absent."""

    variables: frozenset[str] = frozenset()
    #: Whether it is sure to call one of them, which suppresses the group round it.
    calls: bool = False
    #: Whether it may give a term, a label or a value.
    fixed: bool = False


class Presence:
    """Follows the specification's rule for groups, through macros and all branches."""

    def __init__(self, reach: Reach) -> None:
        self._reach = reach
        self._groups: dict[Element, _Bare | None] = {}

    def needed(self, group: Element) -> frozenset[str]:
        """The variables without any of which a group or macro is suppressed; none if unsure."""
        bare = self._group(group)
        return bare.variables if bare and bare.calls else frozenset()

    def _group(self, group: Element) -> _Bare | None:
        if group not in self._groups:
            bare = self._sequence(group.elements())
            if bare and bare.fixed:
                bare = bare._replace(fixed=False) if bare.calls else None
            self._groups[group] = bare
        return self._groups[group]

    def _sequence(self, elements: list[Element]) -> _Bare | None:
        parts = [self._element(each) for each in elements]
        return _combined(parts, calls=any(each and each.calls for each in parts))

    def _element(self, element: Element) -> _Bare | None:
        if macro := self._reach.called(element):
            return self._group(macro)
        if element.kind == "group":
            return self._group(element)
        if element.kind == "choose":
            branches = [self._sequence(each.elements()) for each in element.elements()]
            complete = bool(element.elements("else"))
            return _combined(branches, calls=complete and all(b and b.calls for b in branches))
        names = frozenset(element.get("variable").split())
        if element.kind == "label" or not names:
            return _Bare(fixed=True)
        if names & _COMPUTED or element.elements("substitute"):
            return None
        if element.get("form") == "short":
            names |= {f"{name}-short" for name in names if name not in ("locator", "year-suffix")}
        return _Bare(names, calls="year-suffix" not in names)


def _combined(parts: Iterable[_Bare | None], *, calls: bool) -> _Bare | None:
    variables: frozenset[str] = frozenset()
    fixed = False
    for part in parts:
        if part is None:
            return None
        variables, fixed = variables | part.variables, fixed or part.fixed
    return _Bare(variables, calls, fixed)
