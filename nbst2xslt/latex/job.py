"""One run of `mlbibtex`: from an .aux file to the bytes of a .bbl file."""

import os
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from bib2xml.diagnostics import Diagnostic, Place
from bib2xml.search import expand, find_file, style_folders
from nbst2xslt import search
from nbst2xslt.compiled import is_csl
from nbst2xslt.errors import StyleError
from nbst2xslt.latex import additions, blg, databases, encodings, files
from nbst2xslt.latex.auxiliary import Aux
from nbst2xslt.latex.document import Document, describe
from nbst2xslt.resources import STYLES, is_shipped
from nbst2xslt.run import inputs
from nbst2xslt.run.inputs import Input, Reading
from nbst2xslt.run.overlap import read_while_compiling
from nbst2xslt.run.parameters import BadRequest, Request, language_options
from nbst2xslt.run.style import Result, Style

if TYPE_CHECKING:
    from bib2xml.bibliography import Options, Sink

#: The one option of mlbibtex.sty that is for the reader, and no parameter of the style.
_DEFAULT_LANGUAGE = "default-language"


class Settings(NamedTuple):
    """What the command line asks for."""

    language: str | None
    params: Mapping[str, str]
    bst: bool
    reading: Reading
    #: Further folders to search for databases and styles.
    folders: Sequence[str] = ()


class Job:
    """Raises OSError for an unreadable .aux and BadRequest for wrong settings, and nothing else."""

    def __init__(self, path: str, settings: Settings) -> None:
        self._settings = settings
        self._aux = Aux(path)
        self._folders = [self._aux.folder, *settings.folders]
        #: Whether the document is one for biber, whose files must be left alone.
        self.for_biber = self._aux.for_biber
        #: The lines that say which files were used.
        self.progress = [blg.BANNER, f"The top-level auxiliary file: {path}"]
        self.progress += (f"A level-{n} auxiliary file: {name}" for name, n in self._aux.included)
        self.diagnostics: list[Diagnostic] = []
        #: The keys of the entries that were read.
        self.keys: Collection[str] = ()
        #: What the style printed, and what Saxon printed if it failed.
        self.notes: list[str] = []
        self.detail = ""
        #: None if there was no style, or no database, to make it from.
        self.bbl: bytes | None = None
        try:
            self._run()
        except BadRequest:
            raise
        except StyleError as error:
            self.diagnostics += error.diagnostics
            self.detail = error.detail
        self.diagnostics[:0] = [*self._aux.diagnostics, *self._aux.missing_commands()]

    def _run(self) -> None:
        style = self._style()
        if style is None or not self._aux.databases:
            return
        document = describe(self._aux, style.summary.added_languages)
        if any(each.code == "assumed-encoding" for each in self._aux.diagnostics):
            self._aux = Aux(self._aux.path, encodings.for_inputs([], document.encoding))
        encoding = encodings.for_bbl(style.summary.encoding, document.encoding)
        request = self._request(style, document, encoding)
        options = style.options(request, self._aux.citations, self._reading(style, document))
        source, paths = read_while_compiling(
            style, request, lambda sink: self._read(options, document, sink)
        )
        self.progress += (f"Database file #{n}: {path}" for n, path in enumerate(paths, 1))
        self.keys = source.places
        result = style.apply(source, request)
        self.diagnostics += result.diagnostics
        self.notes = result.notes
        if result.formatted:
            if "latex-encoding" not in self._settings.params:
                result = result._replace(encoding=encoding)
            watched = additions.watched(self._untracked(style, result, paths), document.main.path)
            # CSL has no sets: it lists their members, and the first stands for the set.
            sets = source.first_members if is_csl(style.path) else {}
            self.bbl = self._encoded(result, {**sets, **source.aliases}, watched)

    def _style(self) -> Style | None:
        if self._aux.style is None:
            return None
        name, place = self._aux.style
        path = search.find_style(name, self._folders, bst=self._settings.bst)
        if path is None:
            raise StyleError([search.style_not_found(name, place)])
        self.progress.append(f"The style file: {path}")
        if path == os.path.join(STYLES, f"{name}.nbst") and (hidden := self._users_bst(name)):
            message = f"the shipped {name}.nbst is used, not {hidden}; --bst chooses that one"
            self.diagnostics.append(place.warning("style-shadowed", message))
        cited = self._aux.citations
        style = Style(path, folders=self._folders, entries=None if "*" in cited else len(cited))
        self.diagnostics += style.diagnostics
        return style

    def _users_bst(self, name: str) -> str | None:
        """The user's own NAME.bst. TEXMFHOME is guessed, since kpsewhich would slow every run."""
        home = os.environ.get("TEXMFHOME", "~/texmf,~/Library/texmf")
        folders = [*style_folders(self._folders), *expand(f"{{{home}}}/bibtex/bst//")]
        return find_file(f"{name}.bst", (each for each in folders if "texmf-dist" not in each))

    def _options(self, document: Document) -> dict[str, tuple[str, Place]]:
        return {**document.main.options, **self._aux.options}

    def _request(self, style: Style, document: Document, encoding: str) -> Request:
        names = {**document.loaded, **document.regional}
        parameters = {
            "document-language": document.region or document.language,
            "latex-languages": " ".join(f"{key}={name}" for key, name in names.items()),
            "latex-encoding": encoding,
            "latex-engine": document.engine,
        }
        for name, (value, place) in self._options(document).items():
            if value and name != _DEFAULT_LANGUAGE:
                try:
                    option = style.request(None, {name: value}, place)
                except BadRequest as error:
                    self.diagnostics += error.diagnostics
                else:
                    self.diagnostics += option.warnings
                    parameters.update(option.parameters)
        return style.request(self._settings.language, {**parameters, **self._settings.params})

    def _reading(self, style: Style, document: Document) -> Reading:
        """The command line's options for reading, completed from the document."""
        reading = self._settings.reading
        language, place = self._options(document).get(_DEFAULT_LANGUAGE, ("", Place("")))
        if language and reading.default_language is None:
            stated = reading._replace(default_language=language)
            try:
                language_options(stated, {}, style.summary.added_languages, place)
                reading = stated
            except BadRequest as error:
                self.diagnostics += error.diagnostics
        loaded = list(dict.fromkeys([*document.loaded, "english"]))
        return reading._replace(guess_among=reading.guess_among or loaded)

    def _read(
        self, options: "Options", document: Document, sink: "Sink | None"
    ) -> tuple[Input, list[str]]:
        aux = self._aux
        found = databases.find_databases(list(aux.databases), self._folders)
        diagnostics = [
            place.error(
                "database-not-found", f"I couldn't open database file {databases.file_name(name)}"
            )
            for (name, place), path in zip(aux.databases.items(), found, strict=True)
            if path is None
        ]
        paths = list({os.path.realpath(path): path for path in found if path}.values())
        if not paths:
            return Input(aux.path, None, diagnostics), []
        if options.get("encoding") is None:
            options = {**options, "encoding": encodings.for_inputs(paths, document.encoding)}
        source = inputs.read(paths, options, sink)
        diagnostics += source.diagnostics
        diagnostics += (
            aux.citations[key].warning(
                "missing-entry", f'I didn\'t find a database entry for "{key}"'
            )
            for key in source.missing
        )
        return source._replace(name=aux.path, diagnostics=diagnostics, missing=()), paths

    def _untracked(self, style: Style, result: Result, paths: list[str]) -> Iterator[str]:
        """The user's files that went into the result, and that latexmk does not know of."""
        yield from (path for path in paths if not path.endswith(".bib"))
        # A .bst reads packs only for their words. Without those, its .bbl stays exactly BibTeX's.
        if style.summary.reads_structure or r"\mlb@word" in result.text:
            for path in style.summary.files:
                if path.endswith((".nbst", ".xsl")) and not is_shipped(path):
                    yield path

    def _encoded(self, result: Result, aliases: Mapping[str, str], watched: str) -> bytes:
        text = encodings.with_commands(result.text, result.encoding)
        is_list = r"\bibitem" in text
        if is_list:
            text += additions.aliases(aliases, self._aux.path)
        data, lost = result._replace(text=text).encoded(files.beside(self._aux.path, ".bbl"))
        self.diagnostics += lost
        return data + os.fsencode(watched) if is_list else data
