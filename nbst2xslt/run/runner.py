"""Link as much of a style as each run needs, have Saxon compile it, and run it."""

import os
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from bib2xml.diagnostics import Diagnostic
from nbst2xslt.compiled import COMMON_INPUT, Compiled, CompileOptions, is_bst, is_csl, is_xslt
from nbst2xslt.errors import StyleError
from nbst2xslt.run import cache, messages
from nbst2xslt.run.inputs import Input
from nbst2xslt.run.needs import WHOLE, Needs
from nbst2xslt.run.saxon import Executable, Message, Outcome, SaxonError

#: The mode in which a generated stylesheet starts.
RUN_MODE = "{urn:nbst2xslt:mlbibtex}run"
#: After this many stylesheets for particular languages, one for all of them is cheaper.
_MOST_VARIANTS = 4


class Prepared(NamedTuple):
    """A stylesheet that Saxon has compiled, and the needs that it meets."""

    executable: Executable
    needs: Needs


class Output(NamedTuple):
    """The text that a stylesheet wrote, and its messages."""

    text: str
    diagnostics: list[Diagnostic]
    notes: list[str]


class Runner:
    """The stylesheets made from one style. `first` is what the first run is expected to need."""

    def __init__(
        self, path: str, options: CompileOptions, first: Needs, *, optimise: bool = True
    ) -> None:
        self._path, self._options, self._optimise = path, options, optimise
        self._is_xslt = is_xslt(path)
        self._first = self._relevant(first)
        self._mode: str | None = RUN_MODE
        self._prepared: list[Prepared] = []
        #: False if the stylesheet imports others, which may declare more parameters.
        self.closed = True
        #: The languages that a .xsl file was compiled without.
        self.left_out: frozenset[str] = frozenset()
        if self._is_xslt:
            from nbst2xslt.run.stylesheet import load

            self.summary, generated, self.closed, self.left_out = load(path, options.format)
            self._mode = RUN_MODE if generated else None
        else:
            self.summary = cache.compiled(path, self._options_for(self._first))

    def compiled(self, needs: Needs) -> Compiled:
        """The style, linked for these needs."""
        needs = self._relevant(needs)
        if needs == self._first:
            return self.summary
        return cache.compiled(self._path, self._options_for(needs))

    def prepare(self, needs: Needs) -> Prepared:
        """Have Saxon compile as much of the style as is needed, unless it already has."""
        needs = self._relevant(needs)
        for prepared in self._prepared:
            if prepared.needs.cover(needs):
                return prepared
        if len(self._prepared) >= _MOST_VARIANTS:
            needs = needs.with_languages(None)
        self._prepared.append(Prepared(self._compile(self.compiled(needs).xslt), needs))
        return self._prepared[-1]

    def transform(
        self,
        document: Input,
        needs: Needs,
        parameters: Mapping[str, str],
        documents: Mapping[str, str] = {},
    ) -> Output:
        """Run the stylesheet; `documents` are parameters that hold XML. Raises StyleError."""
        assert document.xml is not None
        prepared = self.prepare(needs)

        def run(executable: Executable, xml: str, tree: object = None) -> Outcome:
            return executable.transform(
                xml, parameters, initial_mode=self._mode, tree=tree, documents=documents
            )

        try:
            text, sent = run(prepared.executable, document.xml, document.tree)
        except SaxonError as error:
            sent = error.messages + self._diagnose(error, prepared, document.xml, run)
            raise StyleError(self._diagnostics(sent, document), error.detail) from None
        notes = [message.text for message in sent if message.kind == "note"]
        return Output(text, self._diagnostics(sent, document), notes)

    def _relevant(self, needs: Needs) -> Needs:
        """The needs without what makes no difference to this kind of style."""
        if self._is_xslt:
            return WHOLE
        if is_bst(self._path) or is_csl(self._path):
            return needs._replace(promises=needs.promises - {COMMON_INPUT})
        return needs

    def _options_for(self, needs: Needs) -> CompileOptions:
        return self._options._replace(**needs._asdict())

    def _compile(self, xslt: str) -> Executable:
        file = self._path if self._is_xslt else None
        encoding = None if self._mode else self.summary.encoding
        try:
            return Executable(xslt, encoding=encoding, file=file, optimise=self._optimise)
        except SaxonError as error:
            from nbst2xslt.run import failures

            if self._is_xslt:
                message = failures.in_stylesheet(error, os.path.basename(self._path))
            else:
                message = failures.in_generated(error, xslt)
            diagnostics = self._diagnostics([message], Input(self._path, None))
            raise StyleError(diagnostics, error.detail) from None

    def _diagnose(
        self,
        error: SaxonError,
        prepared: Prepared,
        xml: str,
        run: Callable[[Executable, str], Outcome],
    ) -> list[Message]:
        """Find the line of the style at which a run failed."""
        from nbst2xslt.compiler import compile_file
        from nbst2xslt.run import failures

        if failures.is_deliberate(error):
            return []
        if self._is_xslt:
            return [failures.in_stylesheet(error, os.path.basename(self._path))]
        traced = compile_file(self._path, self._options_for(prepared.needs)._replace(trace=True))
        tracing = self._compile(traced.xslt)
        return [
            failures.traced(
                error,
                xml,
                lambda part: run(prepared.executable, part),
                lambda part: run(tracing, part),
            )
        ]

    def _diagnostics(self, sent: Iterable[Message], document: Input) -> list[Diagnostic]:
        placed = messages.diagnostics(sent, document, self._path, self.summary.files)
        return list(dict.fromkeys(placed))
