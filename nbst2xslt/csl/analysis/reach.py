"""What each part of a style can render, through all the macros that it calls."""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from itertools import chain

from nbst2xslt.nbstfile.document import Element


class Reach:
    """Follows macro calls. Each macro is visited once, since inlining them all could take hours."""

    def __init__(self, macros: Mapping[str, Element]) -> None:
        self._macros = macros
        self._written: dict[Element, frozenset[str]] = {}
        self._used_up: dict[Element, frozenset[str]] = {}

    def called(self, element: Element) -> Element | None:
        """The macro that an element calls, if any."""
        name = element.attributes.get("macro")
        return None if name is None else self._macros[name.strip()]

    def elements(self, roots: Iterable[Element]) -> list[Element]:
        """The elements at or below `roots` and in their macros, in the order of rendering."""
        seen: dict[Element, None] = {}
        waiting = list(roots)[::-1]
        while waiting:
            if (element := waiting.pop()) not in seen:
                seen[element] = None
                waiting += reversed(self._next(element))
        return list(seen)

    def written(self, element: Element) -> frozenset[str]:
        """The variables that this element can write, a short form counting as its long."""
        for each in inside_out(element, self._next, self._written):
            own = frozenset(name.removesuffix("-short") for name in rendered_variables([each]))
            self._written[each] = own.union(*(self._written[inner] for inner in self._next(each)))
        return self._written[element]

    def used_up(self, element: Element) -> frozenset[str]:
        """The variables that a cs:substitute within this element can write."""
        for each in inside_out(element, self._next, self._used_up):
            own = self.written(each) if each.kind == "substitute" else frozenset()
            self._used_up[each] = own.union(*(self._used_up[inner] for inner in self._next(each)))
        return self._used_up[element]

    def suppressed(self, element: Element, later: Iterable[Element]) -> frozenset[str]:
        """The variables that an element can use up before its `later` siblings would write them."""
        used = self.used_up(element)
        return used and used.intersection(chain.from_iterable(map(self.written, later)))

    def _next(self, element: Element) -> list[Element]:
        return [macro] if (macro := self.called(element)) else element.elements()


def inside_out(
    root: Element, below: Callable[[Element], Iterable[Element]], known: Container[Element]
) -> Iterator[Element]:
    """The unknown elements at or below `root`, each after those below it.

    The caller makes each known. Recursion through a long chain of macros would exhaust the stack.
    """
    waiting = [root]
    while root not in known:
        if unknown := [each for each in below(waiting[-1]) if each not in known]:
            waiting += unknown
        else:
            yield waiting.pop()


def rendered_variables(elements: Iterable[Element]) -> Iterator[str]:
    """The variables that these elements write; conditions and labels do not count."""
    for element in elements:
        if element.kind in ("text", "number", "date", "names"):
            yield from element.get("variable").split()
