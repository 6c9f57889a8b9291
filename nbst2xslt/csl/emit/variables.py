"""Paths to variables, and the conditions of cs:choose (specification: Choose)."""

from nbst2xslt.csl.analysis.plan import Plan
from nbst2xslt.csl.syntax.vocabulary import CONDITIONS
from nbst2xslt.nbstfile.document import Element
from nbst2xslt.xslt.tree import string, strings

#: The variables that are not simply a child of the item.
_PATHS = {
    "citation-number": "$cite/citation-number",
    "first-reference-note-number": "$cite/first-reference-note-number",
    "locator": "$cite/locator",
    "year-suffix": "$cite/year-suffix",
    "citation-label": "csl:citation-label($item)",
    "page-first": "csl:first-page($item)",
}


def path(variable: str, form: str = "long") -> str:
    """The element that holds a variable's value, if it has one."""
    if variable in _PATHS:
        return _PATHS[variable]
    if form == "short":
        return f"($item/{variable}-short, $item/{variable})[1]"
    return f"$item/{variable}[1]"


def presence(variable: str) -> str:
    """The test of whether a variable has a value."""
    return path(variable).removesuffix("[1]")


def condition(branch: Element, plan: Plan) -> str:
    """The test of a cs:if or cs:else-if."""
    match = branch.get("match", "all")
    tests = []
    for name in CONDITIONS:
        values = branch.get(name).split()
        if name == "type" and values:
            # An item has one type, so styles that list several mean any, whatever `match` says.
            tests.append(f"$item/@type = {strings(values)}")
        else:
            tests += (_test(name, value, branch, plan) for value in values)
    if match == "none":
        return f"not({' or '.join(tests)})"
    return (" or " if match == "any" else " and ").join(tests)


def _test(name: str, value: str, branch: Element, plan: Plan) -> str:
    match name:
        case "variable" if value == "citation-label":  # one that we would make does not count
            return "$item/citation-label"
        case "variable":
            return presence(value)
        case "is-numeric":
            return f"csl:is-numeric({path(value)})"
        case "is-uncertain-date":
            return f"$item/{value}/@circa"
        case "locator":
            return f"$cite/locator/@label = {string(value)}"
        case "position":
            return f"$cite/@{value}"
    number = plan.conditions.index(branch) + 1 if branch in plan.conditions else 1
    test = f"$cite/@conditions >= {number}"
    return test if value == "true" else f"not({test})"
