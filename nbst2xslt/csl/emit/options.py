"""A style's options as variables for the runtime, and the passes that the style needs.

The linker keeps only what is reached, so a pass that is not named here costs nothing.
"""

from nbst2xslt.csl.analysis.plan import Plan
from nbst2xslt.csl.emit.formats import name_options
from nbst2xslt.csl.emit.layouts import main_layout
from nbst2xslt.csl.emit.xpath import boolean, literal
from nbst2xslt.xslt import tree
from nbst2xslt.xslt.tree import Node, xsl

_LABELS = {
    "numeric": "csl:number-label",
    "alphabetic": "csl:alphabetic-label",
    "author-year": "csl:author-year-label",
}


def options(plan: Plan, *, tags_fields: bool) -> list[Node]:
    """`tags_fields` says whether the format has a use for the fields and names of a reference."""
    root, citation, bibliography = plan.style.root, plan.citation, plan.bibliography
    values: dict[str, str | bool | int] = {
        "tags-fields": tags_fields,
        "has-bibliography": plan.has_bibliography,
        "shortens-repeats": "subsequent-author-substitute" in bibliography.attributes,
        "demote-particle": root.get("demote-non-dropping-particle", "display-and-sort"),
        "initialize-with-hyphen": root.get("initialize-with-hyphen") != "false",
        "page-range-format": root.get("page-range-format"),
        "near-note-distance": int(citation.get("near-note-distance", "5")),
        "cites-by-name": plan.cites_by_name,
        "lists-numbers": plan.renders("citation-number", plan.in_references),
        "numbers-descend": plan.numbers_descend,
        "repeat-substitute": bibliography.get("subsequent-author-substitute"),
        "repeat-rule": bibliography.get("subsequent-author-substitute-rule", "complete-all"),
        **_disambiguation(plan),
        **_collapsing(plan),
    }
    return [
        _variable("mlbibtex:citation-class", "note" if plan.is_note else "in-text"),
        *(_variable(f"csl:{name}", value) for name, value in values.items()),
        xsl("variable", _list_options(plan), name="csl:list-options", as_="element()"),
    ]


def _disambiguation(plan: Plan) -> dict[str, str | bool | int]:
    citation = plan.citation
    rule = citation.get("givenname-disambiguation-rule", "by-cite")
    names = [name_options(each, citation, plan) for each in plan.in_cites if each.kind == "names"]
    short = [each for each in names if each.get("form") == "short"] or names
    return {
        "add-names": citation.get("disambiguate-add-names") == "true",
        "givenname-rule": rule if citation.get("disambiguate-add-givenname") == "true" else "",
        "add-year-suffix": citation.get("disambiguate-add-year-suffix") == "true",
        "implicit-year-suffix": plan.implicit_year_suffix,
        # "Moss (n 3)" and "Moss (n 5)" differ. With another rule, citeproc-js ignores the notes.
        "notes-tell-apart": rule == "by-cite",
        "conditions": len(plan.conditions),
        "cites-initials": any("initialize-with" in each for each in short),
    }


def _collapsing(plan: Plan) -> dict[str, str]:
    """The defaults of the delimiters are those that the CSL test suite expects."""
    citation = plan.citation
    between = main_layout(citation).get("delimiter")
    after = citation.attributes.get("after-collapse-delimiter")
    within = citation.get(
        "cite-group-delimiter", ", " if after is None and not plan.is_note else between
    )
    return {
        "collapse": citation.get("collapse"),
        "cite-delimiter": between,
        "cite-group-delimiter": within,
        "after-collapse-delimiter": between if after is None else after,
        "after-locator-delimiter": within if after is None else after,
        "year-suffix-delimiter": citation.get(
            "year-suffix-delimiter", citation.get("cite-group-delimiter", between)
        ),
    }


def _list_options(plan: Plan) -> Node:
    area = plan.bibliography
    return tree.literal(
        "bibliography",
        labels=plan.labels,
        hanging_indent="yes" if area.get("hanging-indent") == "true" else "no",
        line_spacing=area.get("line-spacing").strip() or None,
        entry_spacing=area.get("entry-spacing").strip() or None,
    )


def _variable(name: str, value: str | bool | int) -> Node:
    if isinstance(value, bool):
        return xsl("variable", name=name, as_="xs:boolean", select=boolean(value))
    if isinstance(value, int):
        return xsl("variable", name=name, as_="xs:integer", select=str(value))
    return xsl("variable", name=name, as_="xs:string", select=literal(value))


def passes(plan: Plan, *, labels: bool) -> list[Node]:
    """For each optional pass, a function that calls it or does nothing.

    `labels` says whether the output has a use for labels that the list does not print.
    """
    citation = plan.citation
    cites = {"cites": "element()*", "items": "element()*"}
    rule = _disambiguation(plan)["givenname-rule"]
    expand = "$cites" if rule in ("", "by-cite") else "csl:expand-ambiguous-names($cites, $items)"
    distinguish = "csl:disambiguate($cites, $items)" if plan.disambiguates else "$cites"
    if citation.get("collapse") == "citation-number":
        collapse = "csl:collapse-numbers"
    elif _groups_cites(plan):
        collapse = "csl:collapse-groups"
    else:
        collapse = "csl:in-sequence"
    repeats = "$texts"
    if "subsequent-author-substitute" in plan.bibliography.attributes:
        repeats = (
            "if ($lists:rearranged) then $texts else csl:substitute-repeats($texts, $cites, $items)"
        )
    one = {"item": "element()", "cite": "element()"}
    label = f"{_LABELS[plan.labels]}($item, $cite)" if labels else "()"
    return [
        _pass("csl:distinguish", cites, "element()*", distinguish),
        _pass("csl:expand-all-names", cites, "element()*", expand),
        _pass("csl:collapse", cites, "xs:string", f"{collapse}($cites, $items)"),
        _pass("csl:shorten-repeats", {"texts": "xs:string*"} | cites, "xs:string*", repeats),
        _pass("csl:reference-label", one, "element()?", label),
    ]


def _groups_cites(plan: Plan) -> bool:
    """Cites are grouped by their names, so bare numbers are not."""
    citation = plan.citation
    asked = citation.get("collapse") or "cite-group-delimiter" in citation.attributes
    named = any(each.kind == "names" for each in plan.in_cites)
    return bool(asked) and (named or plan.labels != "numeric")


def _pass(name: str, parameters: dict[str, str], as_: str, result: str) -> Node:
    declared = (xsl("param", name=each, as_=kind) for each, kind in parameters.items())
    return xsl("function", *declared, xsl("sequence", select=result), name=name, as_=as_)
