"""What the variables of a group say about its output. Most groups are empty for most items."""

from typing import NamedTuple

from nbst2xslt.csl.analysis.reach import Reach, inside_out
from nbst2xslt.nbstfile.document import Element

#: These are made up if the item lacks them, or are always there.
_COMPUTED = frozenset(("citation-label", "citation-number", "page-first"))


class Use(NamedTuple):
    """How an element uses variables, whichever branches it takes."""

    #: Without any of these it writes at most terms, labels and values. None if it may write more.
    needs: frozenset[str] | None
    #: Whether it is sure to call a variable, which can suppress the group round it.
    calls: bool = False
    #: Whether it may give a term, a label or a value.
    fixed: bool = False


class Presence:
    """Follows the specification's rule for groups, through macros."""

    def __init__(self, reach: Reach) -> None:
        self._reach = reach
        self._groups: dict[Element, Use] = {}

    def of(self, group: Element) -> Use:
        """The use that a cs:group or a macro makes of variables."""
        for each in inside_out(group, self._called, self._groups):
            self._group(each)
        return self._groups[group]

    def _called(self, group: Element) -> list[Element]:
        return [macro for each in group.walk() if (macro := self._reach.called(each))]

    def _group(self, group: Element) -> Use:
        if group not in self._groups:
            needs, calls, fixed = self._sequence(group)
            self._groups[group] = Use(None if fixed and not calls else needs, calls)
        return self._groups[group]

    def _sequence(self, parent: Element) -> Use:
        parts = [self._element(each) for each in parent.elements()]
        return _combined(parts, calls=any(each.calls for each in parts))

    def _element(self, element: Element) -> Use:
        if macro := self._reach.called(element):
            return self._groups[macro]
        if element.kind == "group":
            return self._group(element)
        if element.kind == "choose":
            branches = [self._sequence(each) for each in element.elements()]
            is_complete = bool(element.elements("else"))
            return _combined(branches, calls=is_complete and all(each.calls for each in branches))
        names = frozenset(element.get("variable").split())
        if element.kind == "label" or not names:
            return Use(frozenset(), fixed=True)
        # Names can be left out of a cite, and a missing year suffix suppresses nothing.
        calls = element.kind != "names" and "year-suffix" not in names
        if names & _COMPUTED or element.elements("substitute"):
            return Use(None, calls)
        if element.get("form") == "short":
            names |= {f"{name}-short" for name in names}
        return Use(names, calls)


def _combined(parts: list[Use], *, calls: bool) -> Use:
    known = [each.needs for each in parts if each.needs is not None]
    needs = frozenset().union(*known) if len(known) == len(parts) else None
    return Use(needs, calls, any(each.fixed for each in parts))
