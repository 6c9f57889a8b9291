"""Rendering elements as XPath. runtime-xsl/csl/elements.xsl says what their values mean."""

import os
import re
from typing import NamedTuple

from nbst2xslt.csl.analysis.plan import Plan
from nbst2xslt.csl.emit.decoration import affixed, styled
from nbst2xslt.csl.emit.formats import Formats, form_suffix, source
from nbst2xslt.csl.emit.variables import condition, path, presence
from nbst2xslt.csl.emit.xpath import (
    Call,
    Choice,
    Expression,
    after_join,
    boolean,
    call,
    filled,
    laid_out,
    literal,
    sequence,
)
from nbst2xslt.csl.syntax.load import child
from nbst2xslt.csl.syntax.vocabulary import NUMBER_VARIABLES
from nbst2xslt.nbstfile.document import Element
from nbst2xslt.xslt import tree
from nbst2xslt.xslt.tree import Node, comment, fixed, ncname, string, xsl

_LINKS = ("URL", "DOI", "PMID", "PMCID")
#: A group of at most so many variables is skipped if the item has none of them.
_MOST_TESTED = 4
_ADDRESS_AT_END = re.compile(r"https?://\S*$")


class Output(NamedTuple):
    """What is known of an expression before it runs."""

    expression: Expression
    #: Whether it can give a term, a label or a value, which a group must tell from variables.
    fixed: bool = False
    #: Whether it can give more than one part.
    several: bool = False


class Generator:
    """What all the functions of one stylesheet share."""

    def __init__(self, plan: Plan, *, trace: bool) -> None:
        self.plan, self.trace = plan, trace
        self.formats = Formats(plan)
        self._numbers = {each: at for at, each in enumerate(plan.reached)}

    def number(self, element: Element) -> str:
        """A string literal that identifies an element."""
        return string(str(self._numbers.setdefault(element, len(self._numbers))))


def macro_name(macro: Element) -> str:
    """The name of a macro's function."""
    return f"macro:{ncname(macro.name)}"


class Function:
    """A function of `$item` and `$cite` that is being written.

    XPath 2.0 has no `let`, so what the expression must name becomes a variable of the function.
    """

    def __init__(self, generator: Generator) -> None:
        self._generator, self._plan = generator, generator.plan
        self._variables: list[Node] = []
        #: The cs:names whose cs:substitute is being written.
        self._outer_names: Element | None = None

    def declaration(
        self, name: str, element: Element, result: Expression, as_: str = "xs:string?"
    ) -> list[Node]:
        """The function, after a comment that gives the line of `element`."""
        place = {
            "file": fixed(os.path.basename(element.place.file)),
            "line": str(element.place.line),
        }
        trace = tree.literal("trace", entry="{$item/@id}", **place)
        return [
            comment(source(element)),
            xsl(
                "function",
                xsl("param", name="item", as_="element()"),
                xsl("param", name="cite", as_="element()"),
                xsl("message", trace) if self._generator.trace else None,
                *self._variables,
                xsl("sequence", select=laid_out(result)),
                name=name,
                as_=as_,
            ),
        ]

    def variable(self, stem: str, value: Expression, as_: str) -> str:
        """Name a value. A processor computes it only if it is read."""
        name = f"{stem}{len(self._variables) + 1}"
        self._variables.append(xsl("variable", name=name, as_=as_, select=laid_out(value)))
        return f"${name}"

    def parts(self, elements: list[Element], cite: str = "$cite") -> list[Output]:
        """Sibling elements. Each sees the cite as the substitutions before it have left it."""
        outputs = []
        for at, element in enumerate(elements, 1):
            output = self.element(element, cite)
            if self._plan.reach.suppressed(element, elements[at:]):
                named = self.variable("output", output.expression, "xs:anyAtomicType*")
                output = output._replace(expression=named)
                cite = self.variable("cite", call("csl:after", cite, named), "element()")
            outputs.append(output)
        return outputs

    def group(self, element: Element, cite: str = "$cite") -> Expression:
        """The content of a cs:group or a macro."""
        content = _together(self.parts(element.elements(), cite))
        if not (content.fixed or content.several):
            return content.expression
        use, delimiter = self._plan.presence.of(element), element.get("delimiter")
        if content.fixed:
            group = call("csl:group", content.expression, literal(delimiter))
        elif use.calls:
            group = call("string-join", filled(content.expression), after_join(delimiter))
        else:
            group = call("csl:join", content.expression, literal(delimiter))
        if use.calls and use.needs and len(use.needs) <= _MOST_TESTED:
            return Choice(((" or ".join(map(presence, sorted(use.needs))), group),), "''")
        return group

    def element(self, element: Element, cite: str) -> Output:
        """Any rendering element."""
        if element.kind == "choose":
            return self._choose(element, cite)
        if element.get("variable") in _LINKS and element.kind == "text":
            return Output(self._link(element, cite))
        content = self._content(element, cite)
        if element.get("variable") == "year-suffix":
            # Without a suffix, the terms beside it stay, as in "n.d.-a".
            content = call("csl:mark", "'var year-suffix'", styled(content, element, cite))
            return Output(affixed(content, element))
        content = styled(content, element, cite, self._text_case(element))
        if element in self._plan.keeping_periods or element.get("value").endswith(" "):
            content = call("csl:apart", content)
        content = affixed(content, element)
        if element.kind == "label" or not element.attributes.keys().isdisjoint(("term", "value")):
            return Output(call("xs:untypedAtomic", content), fixed=True)
        return Output(content)

    def _text_case(self, element: Element) -> str:
        """As in citeproc-js, a macro's names keep their case: cs:name-part sets that."""
        case = element.get("text-case")
        if case and "macro" in element.attributes:
            inside = self._plan.reach.elements([element])
            return "" if any(each.kind == "names" for each in inside) else case
        return case

    def _content(self, element: Element, cite: str) -> Expression:
        variable = element.get("variable")
        if macro := self._plan.reach.called(element):
            return call(macro_name(macro), "$item", cite)
        match element.kind:
            case "group":
                return self.group(element, cite)
            case "names":
                return self._names(element, cite)
            case "date":
                format = self._generator.formats.date(element)
                date = call("csl:date", self._value(variable, cite), format, "$item", cite)
                return self._marked(variable, date)
            case "label":
                form, plural = form_suffix(element), element.get("plural", "contextual")
                return call(
                    "csl:label", self._labelled(element), string(form), string(plural), cite
                )
            case "text" if "term" in element.attributes:
                name = element.get("term").replace("sub verbo", "sub-verbo") + form_suffix(element)
                plural = boolean(element.get("plural") == "true")
                return call("csl:text-term", string(name), plural, cite)
            case "text" if not variable:
                return _value(element.get("value"), cite)
        if variable == "year-suffix":
            return "$cite/year-suffix/string()"
        value = self._value(variable, cite, element.get("form"))
        if element.kind == "number" or variable in NUMBER_VARIABLES:
            form = element.get("form", "numeric") if element.kind == "number" else "numeric"
            return call("csl:number", value, string(form), cite)
        if variable == "citation-label" and self._plan.implicit_year_suffix:
            return call("csl:suffixable", call("csl:text", value, cite))
        return call("csl:text", value, cite)

    def _value(self, variable: str, cite: str, form: str = "long") -> Expression:
        """A variable for output, which is empty once a substitution has used it."""
        # Saxon would lift a predicate out of the path, and prepare it at every call.
        used = self._used(variable, cite)
        return Choice(((used, "()"),), path(variable, form)) if used else path(variable, form)

    def _used(self, variable: str, cite: str) -> str:
        """The test of whether a substitution has used a variable; empty if none can."""
        name = variable.removesuffix("-short")
        return f"{cite}/used = {string(name)}" if name in self._plan.suppressible else ""

    def _marked(self, variable: str, output: Expression) -> Expression:
        """A mark that tags no field is needed only to show what stands in for names."""
        if variable in (*_LINKS, "issued") and variable not in self._plan.substitutes:
            return output
        return call("csl:mark", string(f"var {variable}"), output)

    def _labelled(self, label: Element) -> str:
        """The variable of a label. Many styles borrow one, as `page` for `number-of-pages`."""
        variable = label.get("variable")
        other = self._plan.borrowed_labels.get(label)
        if not other or (variable == "locator" and other != "page"):
            return path(variable)
        term = "page" if variable == "locator" else variable
        return f"({path(variable)}, {path(other)}/csl:variable({string(term)}, ''))[1]"

    def _link(self, element: Element, cite: str) -> Expression:
        """A prefix such as https://doi.org/ becomes part of the link."""
        variable, prefix = element.get("variable"), element.get("prefix")
        found = variable != "URL" and _ADDRESS_AT_END.search(prefix)
        address = found[0] if found else ""
        link = call("csl:link", self._value(variable, cite), literal(address))
        content = styled(self._marked(variable, link), element, cite)
        return affixed(content, element, prefix.removesuffix(address))

    def _choose(self, element: Element, cite: str) -> Output:
        branches = element.elements()
        outputs = [_together(self.parts(each.elements(), cite)) for each in branches]
        return Output(
            self._chosen(branches, [each.expression for each in outputs]),
            any(each.fixed for each in outputs),
            any(each.several for each in outputs),
        )

    def _chosen(self, branches: list[Element], results: list[Expression]) -> Choice:
        tested = tuple(
            (condition(branch, self._plan), result)
            for branch, result in zip(branches, results, strict=True)
            if branch.kind != "else"
        )
        return Choice(tested, results[-1] if branches[-1].kind == "else" else "()")

    def _names(self, element: Element, cite: str) -> Expression:
        outer = self._outer_names
        # In a cs:substitute, an empty cs:names takes after the one that it stands in for.
        pattern = outer if outer and not element.elements() else element
        test, lists = self._name_lists(element.get("variable").split(), cite)
        format = self._generator.formats.names(element, pattern)
        names: Expression = call("csl:names", lists, format, "$item", cite)
        if substitute := child(element, "substitute"):
            self._outer_names = element
            first: Expression = call("string", self._first_output(substitute.elements(), cite))
            self._outer_names = outer
        else:
            first = "''"
        names = Choice(((test, names),), first)
        if outer:
            return names
        return call("csl:leading-names", self._generator.number(element), names, cite)

    def _name_lists(self, variables: list[str], cite: str) -> tuple[str, Expression]:
        """The test of whether any of these variables is left, and those that are."""
        tests = []
        for variable in variables:
            used = self._used(variable, cite)
            tests.append(f"{presence(variable)} and not({used})" if used else presence(variable))
        lists = [self._value(each, cite) if variables[1:] else path(each) for each in variables]
        return " or ".join(tests), sequence(lists)

    def _first_output(self, elements: list[Element], cite: str) -> Expression:
        """The first output that is not empty. The elements in a branch are alternatives too."""
        alternatives: list[Expression] = []
        for element in elements:
            if element.kind == "choose":
                branches = element.elements()
                firsts = [self._first_output(each.elements(), cite) for each in branches]
                alternatives.append(self._chosen(branches, firsts))
            else:
                alternatives.append(self._using_up(element, joined([self.element(element, cite)])))
            if "term" in element.attributes:  # a term is a substitute even if it is empty
                break
        return Call("", tuple(alternatives), "[.][1]")

    def _using_up(self, element: Element, output: Expression) -> Expression:
        """A substitute's output, marked with the variables that later elements must leave out."""
        written = self._plan.reach.written(element)
        if written.isdisjoint(self._plan.suppressible):
            return output
        if written == {element.get("variable")} and not child(element, "substitute"):
            return call("csl:mark", string(f"used {element.get('variable')} "), output)
        return call("csl:using-up", output)


def _value(text: str, cite: str) -> Expression:
    is_typed = re.search("[<\"'‘“«]| [:;?!»]", text)
    return call("csl:typed", literal(text), cite) if is_typed else literal(text)


def _together(outputs: list[Output]) -> Output:
    return Output(
        sequence([each.expression for each in outputs]),
        any(each.fixed for each in outputs),
        len(outputs) > 1 or any(each.several for each in outputs),
    )


def joined(outputs: list[Output]) -> Expression:
    """The outputs as one string, with no group to suppress them."""
    content = _together(outputs)
    if content.fixed or content.several:
        return call("csl:join", content.expression, "''")
    return content.expression
