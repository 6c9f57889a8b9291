"""The command `nbst2xslt cite`."""

import json
from collections.abc import Sequence

from bib2xml import console
from nbst2xslt.commands import arguments, process
from nbst2xslt.commands.arguments import UsageError
from nbst2xslt.commands.choices import Choices, comma_separated, refuse_to_overwrite
from nbst2xslt.errors import StyleError
from nbst2xslt.formats import FORMATS, unknown_format
from nbst2xslt.run import inputs
from nbst2xslt.run.overlap import read_while_compiling
from nbst2xslt.run.style import Style, locate


def main(
    choices: Choices, files: Sequence[str], citations: str, nocite: Sequence[str], output: str
) -> int:
    """Write a document's citations and its list as JSON."""
    params = arguments.parameters(choices.params)
    format = (choices.format or "html").lower()
    if format not in FORMATS:
        raise UsageError(unknown_format(format))
    try:
        with process.interruptible():
            path = locate(choices.style)
            style = Style(path, format, locales=choices.locales, product="citations")
            refuse_to_overwrite(output, [*files, citations, *style.summary.files])
            request = style.request(choices.language, params)
            cites = style.read_citations(citations, comma_separated(nocite))
            options = style.options(request, cites.keys, choices.reading)
            document, _ = read_while_compiling(
                style,
                request,
                lambda sink: (inputs.read(files, options, sink, style.summary), None),
                "citations",
            )
            cited = style.apply_citations(document, cites, request)
    except StyleError as error:
        return process.report_failure(error, choices.debug)
    process.print_error(cited.notes)
    status = process.report(style.diagnostics + cited.diagnostics)
    if not cited.formatted:
        return status
    result = {"citations": cited.citations, "bibliography": cited.bibliography}
    text = json.dumps(result, ensure_ascii=False, indent=2) + "\n"
    return process.report(console.write(output, text.encode())) or status
