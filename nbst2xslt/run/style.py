"""A compiled style, and formatting with it."""

import os
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from bib2xml.diagnostics import Diagnostic, Place
from nbst2xslt.compiled import Compiled, CompileOptions, Product, is_bst, is_csl, is_xslt
from nbst2xslt.errors import StyleError, as_style_errors
from nbst2xslt.formats import FORMATS, unknown_format
from nbst2xslt.run import inputs
from nbst2xslt.run.inputs import Input, Reading, Source
from nbst2xslt.run.needs import LEAST, WHOLE, Needs
from nbst2xslt.run.parameters import Request, language_options, request
from nbst2xslt.run.runner import Prepared, Runner
from nbst2xslt.search import find_style, style_not_found

if TYPE_CHECKING:
    from bib2xml.bibliography import Options
    from nbst2xslt.run.citations import Citations, CitationSource, Reference

_LIST_PARAMETERS = frozenset({"order", "group-by", "highlight", "show"})
#: Up to here, Saxon's optimiser costs an nbst style more time than it saves.
_FEW_ENTRIES = 100


class Result(NamedTuple):
    """What formatting gives."""

    text: str
    diagnostics: list[Diagnostic]
    #: What the style printed with `nbst:message` or `top$`.
    notes: list[str]
    #: The encoding that a file of this text should have.
    encoding: str
    #: False if an input could not be read, and so nothing was formatted.
    formatted: bool = True

    def encoded(self, file: str) -> tuple[bytes, list[Diagnostic]]:
        """The bytes to write to `file`, and a warning if the encoding lacks some characters."""
        try:
            return self.text.encode(self.encoding), []
        except UnicodeEncodeError:
            lost = "".join(
                c for c in sorted(set(self.text)) if not c.encode(self.encoding, "ignore")
            )
        message = f"{self.encoding} has no '{lost[:20]}', written as '?'; UTF-8 has them all"
        warning = Place(file).warning("unencodable", message)
        return self.text.encode(self.encoding, "replace"), [warning]


class Cited(NamedTuple):
    """A document's citations and its list, each text a fragment in the style's format."""

    citations: list[str]
    bibliography: "list[Reference]"
    diagnostics: list[Diagnostic]
    #: What the style printed with `nbst:message`.
    notes: list[str]
    #: False if an input could not be read, and so nothing was formatted.
    formatted: bool = True


def compile_style(
    style: str | os.PathLike[str],
    format: str | None = None,
    *,
    locales: str | os.PathLike[str] | None = None,
) -> "Style":
    """Compile a style, given by name or as a .nbst, .bst, .csl or .xsl file. Raises StyleError."""
    with as_style_errors(str(style)):
        compiled = Style(locate(os.fspath(style)), format, locales=locales)
    compiled.refuse_errors()
    return compiled


def locate(name: str) -> str:
    """The file that a style's name or path stands for."""
    path = name if is_xslt(name) else find_style(name)
    if path is None:
        raise StyleError([style_not_found(name, Place(name))])
    return path


class Style:
    """A style in one format. It can be used for any number of bibliographies.

    `folders` are searched for packs and included files, after the style's own. `locales` is a
    folder of CSL locales. `product` and `first` say what the first run is expected to make and
    need; a right guess saves a compilation. `entries` is how many it will format in all, if known.
    """

    def __init__(
        self,
        path: str,
        format: str | None = None,
        folders: Sequence[str] = (),
        *,
        locales: str | os.PathLike[str] | None = None,
        product: Product = "list",
        first: Needs = LEAST,
        entries: int | None = None,
    ) -> None:
        if format is not None and format not in FORMATS:
            raise StyleError([Place(path).error("unknown-format", unknown_format(format))])
        if product == "citations":
            _refuse_to_cite(path)
        self.path = path
        options = CompileOptions(
            format, folders=tuple(folders), locales=None if locales is None else os.fspath(locales)
        )
        optimise = entries is None or entries > _FEW_ENTRIES or is_csl(path) or is_bst(path)
        self._runner = Runner(path, options, first.making(product), optimise=optimise)
        #: What the compiler found out about the style. Its XSLT has only what most runs need.
        self.summary = self._runner.summary

    @cached_property
    def compiled(self) -> Compiled:
        """What the compiler made of the style, with the files of all its languages."""
        return self.summary if is_bst(self.path) else self._runner.compiled(WHOLE)

    @property
    def format(self) -> str:
        """The name of the output format."""
        return self.summary.format

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """The compiler's warnings."""
        return list(self.summary.warnings)

    def refuse_errors(self) -> None:
        """Raise StyleError for the errors in a .bst that BibTeX, and so a job, would survive."""
        if any(each.severity == "error" for each in self.diagnostics):
            raise StyleError(self.diagnostics)

    @cached_property
    def xslt(self) -> str:
        """The stylesheet, with every language in it."""
        return self.linked(WHOLE)

    def linked(self, needs: Needs) -> str:
        """The stylesheet, with no more in it than is needed."""
        return self.compiled_for(needs).xslt

    def compiled_for(self, needs: Needs) -> Compiled:
        """What the compiler makes of the style for these needs."""
        return self._runner.compiled(needs)

    def render(
        self,
        source: Source,
        language: str | None = None,
        cite: Iterable[str] | None = None,
        params: Mapping[str, object] | None = None,
        *,
        encoding: str | None = None,
        strict_brackets: bool = False,
        keep_source: bool = False,
        default_language: str | None = None,
        guess_among: Sequence[str] | None = None,
        where: str | None = None,
    ) -> Result:
        """Format a file or text of entries, an lxml tree, a `Bibliography`, or a list of these.

        Bad input gives diagnostics. A style that fails, or an unknown language, raises StyleError.
        """
        reading = Reading(encoding, strict_brackets, keep_source, default_language, guess_among)
        with as_style_errors(self.path):
            request = self.request(language, params)._replace(where=where)
            options = self.options(request, cite, reading)
            return self.apply(inputs.read(source, options, style=self.summary), request)

    def cite(
        self,
        source: Source,
        citations: "CitationSource",
        nocite: Iterable[str] | None = None,
        language: str | None = None,
        params: Mapping[str, object] | None = None,
        *,
        encoding: str | None = None,
        strict_brackets: bool = False,
        keep_source: bool = False,
        default_language: str | None = None,
        guess_among: Sequence[str] | None = None,
    ) -> Cited:
        """Format a document's citations, and the list of their entries and those in `nocite`.

        `citations` is a list of CSL citation objects in document order, or a JSON file of them.
        """
        reading = Reading(encoding, strict_brackets, keep_source, default_language, guess_among)
        with as_style_errors(self.path):
            request = self.request(language, params)
            cited = self.read_citations(citations, nocite or ())
            options = self.options(request, cited.keys, reading)
            document = inputs.read(source, options, style=self.summary)
            return self.apply_citations(document, cited, request)

    def read_citations(self, citations: "CitationSource", nocite: Iterable[str]) -> "Citations":
        """Raises StyleError if this kind of style cannot write citations."""
        from nbst2xslt.run import citations as cites

        _refuse_to_cite(self.path, markup=self.summary.markup)
        return cites.read(citations, _keys(nocite))

    def apply_citations(self, document: Input, cited: "Citations", request: Request) -> Cited:
        """Format citations that have been read, with the input that was read for their keys."""
        from nbst2xslt.run import citations as cites

        if cited.xml is None:
            return Cited([], [], cited.diagnostics, [], formatted=False)
        missing = [missing_entry(key, cited.keys[key]) for key in document.missing]
        document = document._replace(
            diagnostics=[*cited.diagnostics, *document.diagnostics, *missing],
            missing=(),
            cite=None,
            needs=document.needs.making("citations"),
        )
        result = self.apply(document, request, {cites.PARAMETER: cited.xml})
        if not result.formatted:
            return Cited([], [], result.diagnostics, [], formatted=False)
        texts = cites.fragments(result.text, as_text=FORMATS[self.format].method == "text")
        # The reader has reported unknown keys already, and at their citations.
        reported = [
            each
            for each in result.diagnostics
            if each.code != "missing-entry" or each in missing or not missing
        ]
        return Cited(*texts, reported, result.notes)

    def request(
        self, language: str | None, params: Mapping[str, object] | None, place: Place | None = None
    ) -> Request:
        """Check a run's language and parameters, which were written at `place`."""
        place = place or Place(self.path)
        return request(self.summary, place, language, params or {}, self._runner.closed)

    def options(self, asked: Request, cite: Iterable[str] | None, reading: Reading) -> "Options":
        """How to read databases so as to convert no more than this style can use."""
        cite = asked.parameters.get("cite") or None if cite is None else cite
        added = self.summary.added_languages
        # A test, or a publication list, may read fields that the style does not print.
        whole = bool(asked.where) or not _LIST_PARAMETERS.isdisjoint(asked.parameters)
        shows_source = "bibtex" in asked.parameters.get("show", "")
        return {
            "encoding": reading.encoding,
            "strict_brackets": reading.strict_brackets,
            "keep_source": reading.keep_source or self.summary.reads_source or shows_source,
            "structure": self.summary.reads_structure or whole,
            "cite": None if cite is None else _keys(cite),
            "min_crossrefs": int(asked.parameters.get("min-crossrefs", 2)),
            "fields": None if whole else self.summary.fields,
            "added_languages": added,
            # LaTeX gives such entries no language switch, and a CSL style its own language.
            "mark_unstated": self.format == "latex" or is_csl(self.path),
            **language_options(reading, asked.parameters, added, Place(self.path)),
        }

    def prepare(self, needs: Needs, *, recurring: bool = False) -> Prepared:
        """Have Saxon compile as much of the style as is needed, unless it already has.

        `recurring` has no effect; it is accepted for callers written against 0.1.
        """
        return self._runner.prepare(needs)

    def apply(self, document: Input, asked: Request, documents: Mapping[str, str] = {}) -> Result:
        """Format an input that has been read. `documents` are parameters whose values are XML."""
        # A .bst may define macros itself, and reports those that it does not.
        ignored = "undefined-macro" if self.summary.reads_source else None
        found = [*asked.warnings, *(each for each in document.diagnostics if each.code != ignored)]
        found += (missing_entry(key, Place(document.name)) for key in document.missing)
        if document.xml is None:
            return Result("", found, [], asked.encoding, formatted=False)
        found += self._languages_left_out(document, asked)
        if asked.where:
            from nbst2xslt.run.where import chosen

            document = chosen(document, asked.where)
        parameters = {name: value for name, value in asked.parameters.items() if name != "cite"}
        if document.cite:
            parameters["cite"] = ",".join(document.cite)
        needs = asked.needs(document.needs)
        try:
            text, sent, notes = self._runner.transform(document, needs, parameters, documents)
        except StyleError as error:
            raise StyleError(found + error.diagnostics, error.detail) from None
        return Result(text, found + sent, notes, asked.encoding)

    def _languages_left_out(self, document: Input, request: Request) -> list[Diagnostic]:
        """A warning if a compiled stylesheet lacks a pack that this run may need."""
        wanted = request.languages
        if request.parameters.get("language", "*self*") == "*self*":
            wanted |= document.needs.languages or frozenset()
        if not (lacking := sorted(wanted & self._runner.left_out)):
            return []
        message = f"this was compiled without {', '.join(lacking)}, so English words are used"
        return [Place(self.path).warning("language-not-compiled", message)]


def _refuse_to_cite(path: str, *, markup: bool = True) -> None:
    if is_bst(path) or is_xslt(path) or not markup:
        message = "only a CSL style, or an nbst style that writes neutral markup, can cite"
        raise StyleError([Place(path).error("cannot-cite", message)])


def _keys(keys: Iterable[str]) -> list[str]:
    return keys.replace(",", " ").split() if isinstance(keys, str) else list(keys)


def missing_entry(key: str, place: Place) -> Diagnostic:
    """The warning for a cited key that no database has."""
    return place.warning("missing-entry", f"no database has the cited entry '{key}'")
