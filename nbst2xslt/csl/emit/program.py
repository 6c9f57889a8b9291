"""Lay out a CSL style as the sections of a stylesheet."""

import os
from collections.abc import Mapping

from nbst2xslt.compiled import CompileOptions
from nbst2xslt.csl.analysis.plan import Plan
from nbst2xslt.csl.emit import layouts, options
from nbst2xslt.csl.emit.rendering import Function, Generator, macro_name
from nbst2xslt.csl.emit.terms import locale_tables
from nbst2xslt.csl.syntax.load import child, text
from nbst2xslt.formats import FORMATS
from nbst2xslt.nbstfile.document import Element
from nbst2xslt.xslt import serialise
from nbst2xslt.xslt.link import section
from nbst2xslt.xslt.program import Program
from nbst2xslt.xslt.tree import Node, comment, xsl

#: The formats that write no tags for fields and names.
_UNTAGGED = ("latex", "text")
#: The formats whose fragments hold only the labels that the list prints.
_UNLABELLED = ("html", "text")


def emit(plan: Plan, dialects: Mapping[str, str], format: str, wanted: CompileOptions) -> Program:
    """The program, but for the language packs and the mapping of entries to items."""
    generator = Generator(plan, trace=wanted.trace)
    functions = [*layouts.layouts(generator), *layouts.sort_keys(generator), *_macros(generator)]
    highlights = wanted.features is None or "highlight" in wanted.features
    tags_fields = format not in _UNTAGGED or highlights
    labels = wanted.product != "citations" or format not in _UNLABELLED
    # Citations look their entries up, so the view need not be a sorted copy.
    settings = {
        "follows-citations": wanted.product != "citations",
        "protects-text": format == "latex",
    }
    serialiser = FORMATS[format].serialiser
    output = xsl("output", name="csl:output", method="xml", encoding="UTF-8", indent="no")
    return Program(
        name=os.path.basename(plan.style.lineage[0].place.file),
        format=format,
        body=[serialise.serialised(format, _list())],
        markup=_list(),
        output=f"{serialiser or 'csl'}:output",
        whole=[section("The style", [*map(_credits, plan.style.lineage), _language()])],
        sections=[
            section(os.path.basename(plan.style.root.place.file), functions),
            section("Formats of names and dates", generator.formats.declarations),
            section("Options", [*options.options(plan, tags_fields=tags_fields), output]),
            section("Passes", [*options.passes(plan, labels=labels), _cite()]),
            section("Locales", [_document_language(), *locale_tables(plan, dialects)]),
        ],
        exported=("mlbibtex:id", f"{serialiser or 'csl'}:output"),
        language=None,
        features=wanted.features,
        settings={name for name, on in settings.items() if on} | {*wanted.promises},
    )


def _macros(generator: Generator) -> list[Node]:
    reached = set(generator.plan.reached)
    nodes = []
    for macro in filter(reached.__contains__, generator.plan.style.macros.values()):
        function = Function(generator)
        nodes += function.declaration(macro_name(macro), macro, function.group(macro))
    return nodes


def _credits(root: Element) -> Node:
    """A style's title, authors and rights, which its licence asks a derived work to carry."""
    info = child(root, "info")
    lines = [text(child(info, "title")), text(child(info, "id"))]
    for kind in ("author", "contributor"):
        people = [text(child(each, "name")) for each in (info.elements(kind) if info else [])]
        lines += [f"{kind.title()}s: {', '.join(people)}"] * bool(people)
    if rights := child(info, "rights"):
        lines += [f"Rights: {text(rights)}", rights.get("license")]
    return comment("\n       ".join(" ".join(line.split()) for line in lines if line.strip()))


def _language() -> Node:
    """Without a value, the style's own locale holds."""
    return xsl("param", name="language", as_="xs:string", select="''")


def _document_language() -> Node:
    select = "$csl:document-identifier"
    return xsl("variable", name="nbst:document-identifier", as_="xs:string", select=select)


def _list() -> Node:
    return xsl("call-template", xsl("with-param", name="view", select="$view"), name="csl:list")


def _cite() -> Node:
    call = xsl(
        "call-template",
        xsl("with-param", name="view", select="nbst:view($entries, ())"),
        xsl("with-param", name="citations", select="$citations"),
        xsl("with-param", name="nocite", select="$nocite"),
        name="csl:cite",
    )
    return xsl(
        "template",
        xsl("param", name="entries", as_="node()", select="$mlbibtex:entries"),
        xsl("param", name="citations", as_="element()*", select="()"),
        xsl("param", name="nocite", as_="xs:string*", select="()"),
        call,
        name="mlbibtex:cite",
    )
