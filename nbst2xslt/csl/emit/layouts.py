"""The functions that the runtime calls: the layouts and the sort keys."""

from collections.abc import Callable

from nbst2xslt.csl.analysis.plan import Plan, made_up
from nbst2xslt.csl.emit.formats import font, source
from nbst2xslt.csl.emit.rendering import Function, Generator, joined, macro_name
from nbst2xslt.csl.emit.xpath import Choice, Expression, call, laid_out, literal
from nbst2xslt.csl.syntax.vocabulary import DATE_VARIABLES, NAME_VARIABLES
from nbst2xslt.nbstfile.document import Element
from nbst2xslt.xslt import tree
from nbst2xslt.xslt.tree import Node, comment, string, strings, xsl

_KEY_OPTIONS = ("names-min", "names-use-first", "names-use-last")


def main_layout(area: Element) -> Element:
    """The layout for items that no layout of their language takes."""
    layouts = area.elements("layout")
    return next((each for each in layouts if not each.get("locale").split()), layouts[-1])


def layouts(generator: Generator) -> list[Node]:
    """The declarations that render a cite, a citation, a reference, and names for prose."""
    plan = generator.plan
    names = Function(generator)
    prose = call("string", names.element(plan.prose_names, "$cite").expression)
    enclosed = _enclosed("$cites", main_layout(plan.citation))
    return [
        *_by_language("csl:render-cite", plan.citation, _cite, generator),
        *_function("csl:citation-layout", {"cites": "xs:string?"}, enclosed, plan.citation),
        *_by_language("csl:render-reference", plan.bibliography, _reference, generator),
        *names.declaration("csl:render-names", plan.citation, prose, "xs:string"),
        *_layout_locale("csl:citation-locale", plan.citation, plan),
        *_layout_locale("csl:layout-locale", plan.bibliography, plan),
    ]


def _by_language(
    name: str,
    area: Element,
    render: Callable[[Function, Element, Plan], Expression],
    generator: Generator,
) -> list[Node]:
    function, plan = Function(generator), generator.plan
    result = _chosen(area, lambda layout: render(function, layout, plan))
    if plan.implicit_year_suffix:
        result = call("csl:place-year-suffix", call("string", result), "$cite")
    return function.declaration(name, main_layout(area), call("string", result), "xs:string")


def _chosen(area: Element, value: Callable[[Element], Expression]) -> Expression:
    """The value for the first layout that has the item's language, else for the main one."""
    main = main_layout(area)
    branches = tuple(
        (f"csl:is-in($item, {strings(tags)})", value(layout))
        for layout in area.elements("layout")
        if layout is not main and (tags := layout.get("locale").split())
    )
    return Choice(branches, value(main)) if branches else value(main)


def _layout_locale(name: str, area: Element, plan: Plan) -> list[Node]:
    def locale(layout: Element) -> Expression:
        tags = layout.get("locale").split()
        return call("csl:locale-for", string(tags[0])) if tags else "()"

    return _function(name, {"item": "element()"}, _chosen(area, locale), area)


def _cite(function: Function, layout: Element, plan: Plan) -> Expression:
    return joined(function.parts(layout.elements()))


def _reference(function: Function, layout: Element, plan: Plan) -> Expression:
    parts = function.parts(layout.elements())
    if plan.bibliography.get("second-field-align"):
        fields = call("csl:align", call("", *(each.expression for each in parts)))
        return _enclosed(fields, layout, "csl:enclose")
    displays = any("display" in each.attributes for each in plan.in_references)
    return _enclosed(joined(parts), layout, "csl:enclose" if displays else "")


def _enclosed(content: Expression, layout: Element, with_blocks: str = "") -> Expression:
    """Unlike any other element's, a layout's formatting covers its affixes."""
    prefix, suffix, words = layout.get("prefix"), layout.get("suffix"), font(layout.attributes)
    if with_blocks:
        return call(with_blocks, literal(prefix), content, literal(suffix), string(words))
    if prefix or suffix:
        content = call("csl:affix", literal(prefix), content, literal(suffix))
    return call("csl:nest", string(f"font {words}"), content) if words else content


def _function(name: str, parameters: dict[str, str], result: Expression, at: Element) -> list[Node]:
    declared = (xsl("param", name=each, as_=as_) for each, as_ in parameters.items())
    body = xsl("sequence", select=laid_out(result))
    return [comment(source(at)), xsl("function", *declared, body, name=name, as_="xs:string?")]


def sort_keys(generator: Generator) -> list[Node]:
    """The keys of citations and of the bibliography, and the function that gives their values."""
    plan, function = generator.plan, Function(generator)
    declarations: list[Node] = []
    values: list[tuple[str, Expression]] = []
    for name, area in (("citation", plan.citation), ("bibliography", plan.bibliography)):
        keys = []
        for key in plan.keys(area):
            number = str(len(values) + 1)
            values.append((f"$cite/@sorting = '{number}'", _key_value(key, function, plan)))
            options = {each: key.get(each) for each in _KEY_OPTIONS if each in key.attributes}
            if key.get("variable") in NAME_VARIABLES:
                options.setdefault("names-min", "999999999")
            if area.kind == "bibliography":
                reached = plan.reach.elements([key])
                numbered = any("citation-number" in each.get("variable") for each in reached)
                options |= {"in-list": ""} | ({} if numbered else {"locale": "{$csl:locale}"})
            keys.append(
                tree.literal("key", sorting=number, order=key.get("sort", "ascending"), **options)
            )
        variable = xsl("variable", *keys, name=f"csl:{name}-keys", as_="element()*")
        declarations += [comment(source(area)), variable]
    result = Choice(tuple(values), "()")
    return declarations + function.declaration("csl:sort-value", plan.bibliography, result)


def _key_value(key: Element, function: Function, plan: Plan) -> Expression:
    """A variable sorts as if an element of its kind rendered it in full."""
    if macro := plan.reach.called(key):
        return call(macro_name(macro), "$item", "$cite")
    variable = key.get("variable")
    if variable in NAME_VARIABLES:
        name = made_up(key, "name", form="long", initialize="false")
        element = made_up(key, "names", name, variable=variable)
    elif variable in DATE_VARIABLES:
        parts = (made_up(key, "date-part", name=each) for each in ("year", "month", "day"))
        element = made_up(key, "date", *parts, variable=variable)
    else:
        element = made_up(key, "text", variable=variable)
    return function.element(element, "$cite").expression
