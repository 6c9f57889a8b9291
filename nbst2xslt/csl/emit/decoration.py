"""What goes round an element's content: case, fonts, quotation marks, affixes and blocks."""

from nbst2xslt.csl.emit.formats import font
from nbst2xslt.csl.emit.xpath import Expression, call, literal
from nbst2xslt.nbstfile.document import Element
from nbst2xslt.xslt.tree import string


def styled(content: Expression, element: Element, cite: str, case: str | None = None) -> Expression:
    """The content with all that applies inside an element's affixes. `case` overrides its own."""
    case = element.get("text-case") if case is None else case
    if element.get("strip-periods") == "true":
        content = call("csl:strip-periods", content)
    is_term = element.kind == "label" or "term" in element.attributes
    if is_term and case not in ("", "lowercase", "uppercase"):
        content = call("csl:dotted-capital", content, cite)
    match case:
        case "":
            pass
        case "capitalize-first":
            content = call("csl:capitalize-first", content)
        case "title" if is_term:
            content = call("csl:capitalize-title", content)  # a term is not in the item's language
        case "title":
            content = call("csl:title-case", content, "$item", cite)
        case _:
            content = call("csl:text-case", string(case), content, "$item", cite)
    fonts = dict(element.attributes)
    if (
        element.kind == "text"
        and "variable" in fonts
        and fonts.get("font-style", "normal") != "normal"
    ):
        content = call("csl:italic", string(fonts.pop("font-style")), content)
    if words := font(fonts):
        content = call("csl:nest", string(f"font {words}"), content)
    return call("csl:quote", content) if element.get("quotes") == "true" else content


def affixed(content: Expression, element: Element, prefix: str | None = None) -> Expression:
    """The content in an element's affixes, and in its block."""
    prefix, suffix = element.get("prefix") if prefix is None else prefix, element.get("suffix")
    if prefix or suffix:
        content = call("csl:affix", literal(prefix), content, literal(suffix))
    if kind := element.get("display"):
        content = call("csl:nest", string(f"display {kind}"), content)
    return content
