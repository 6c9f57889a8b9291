"""The only module that talks to Saxon."""

import codecs
import os
import re
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import chdir, contextmanager
from functools import cache
from typing import Any, NamedTuple, TypeVar

from nbst2xslt.run import heap
from nbst2xslt.run.saxon_log import Log

Value = TypeVar("Value")

_FEATURE = "http://saxon.sf.net/feature/"
_PARSER_FEATURE = _FEATURE + "parserFeature?uri=http%3A//"
_CONFIGURATION = {
    _FEATURE + "allowedProtocols": "file",
    # This refuses xsl:result-document/@href, which would write to any file or server.
    _FEATURE + "allow-external-functions": "false",
    _PARSER_FEATURE + "xml.org/sax/features/external-general-entities": "false",
    _PARSER_FEATURE + "xml.org/sax/features/external-parameter-entities": "false",
    _PARSER_FEATURE + "apache.org/xml/features/nonvalidating/load-external-dtd": "false",
}
_KINDS = ("warning", "error", "note", "trace")
_LOCK = threading.RLock()
_LOG = Log()


class Message(NamedTuple):
    """One xsl:message. Anything but the runtime's own elements counts as a note."""

    kind: str
    code: str = ""
    text: str = ""
    entry: str | None = None
    file: str | None = None
    line: int | None = None


class Outcome(NamedTuple):
    """The result of a transformation, and its messages."""

    text: str
    messages: list[Message]


class SaxonError(Exception):
    """Saxon refused a stylesheet or a document, or a transformation stopped."""

    def __init__(self, reason: str, detail: str, messages: list[Message]) -> None:
        super().__init__(reason, detail, messages)
        self.reason = reason
        #: Saxon's whole report, with its stack trace.
        self.detail = detail
        #: The messages sent before the failure.
        self.messages = messages

    def __str__(self) -> str:
        return "\n".join([self.detail, *(m.text for m in self.messages if m.kind == "error")])


class Executable:
    """A stylesheet that Saxon has compiled. Any thread may use it.

    `encoding` is that of its output; left out, it is found in the text. If the text is that
    of a `file`, relative references lead from there, and otherwise from the current folder.
    Without `optimise` it compiles a sixth sooner, and runs up to half slower.
    """

    _compiled: Any = None

    def __init__(
        self,
        xslt: str,
        *,
        encoding: str | None = None,
        file: str | None = None,
        optimise: bool = True,
    ) -> None:
        self.encoding = encoding or declared_encoding(xslt)
        _call(lambda _: self._compile(xslt, file, optimise))

    # At shutdown the module's globals are gone, and only a default still has the function.
    def __del__(self, is_finalizing: Callable[[], bool] = sys.is_finalizing) -> None:
        if self._compiled is not None and not is_finalizing():
            with _LOCK:  # saxonche attaches the thread that frees an object
                self._compiled = None

    def transform(
        self,
        xml: str,
        params: Mapping[str, str] = {},
        *,
        initial_mode: str | None = None,
        tree: object = None,
        documents: Mapping[str, str] = {},
    ) -> Outcome:
        """Apply templates to the document `xml`, or to its `tree`. Raises SaxonError.

        `documents` are parameters whose values are XML, to be passed as document nodes.
        """
        return _call(
            lambda sent: self._transform(
                _parsed(xml) if tree is None else tree, params, documents, initial_mode, sent
            )
        )

    def _compile(self, xslt: str, file: str | None, optimise: bool) -> None:
        # "-m" leaves out the general rewriting of expressions. Level 0 would lose tail calls too.
        level = "10" if optimise else "-m"
        _processor().set_configuration_property(_FEATURE + "optimizationLevel", level)
        compiler = _processor().new_xslt30_processor()
        if file:
            from pathlib import Path

            uri = Path(file).absolute().as_uri()
            self._compiled = compiler.compile_stylesheet(stylesheet_file=uri)
        else:
            self._compiled = compiler.compile_stylesheet(stylesheet_text=xslt, encoding="UTF-8")

    def _transform(
        self,
        document: object,
        params: Mapping[str, str],
        documents: Mapping[str, str],
        initial_mode: str | None,
        sent: list[Message],
    ) -> Outcome:
        run = self._compiled.clone()
        run.set_save_xsl_message(True)
        for name, value in params.items():
            run.set_parameter(name, _untyped(value))
        for name, xml in documents.items():
            run.set_parameter(name, _parsed(xml))
        if initial_mode:
            run.set_initial_mode(initial_mode)
        run.set_global_context_item(xdm_item=document)
        try:
            return Outcome(self._serialised(run, document), sent)
        finally:
            sent += _messages(run)

    def _serialised(self, run: Any, document: Any) -> str:
        if codecs.lookup(self.encoding).name in ("utf-8", "ascii"):
            return run.apply_templates_returning_string(xdm_value=document, encoding="UTF-8") or ""
        # saxonche's strings end at the first zero byte, which UTF-16 is full of.
        from tempfile import TemporaryDirectory

        with TemporaryDirectory() as folder:
            path = os.path.join(folder, "result")
            run.apply_templates_returning_file(xdm_value=document, output_file=path)
            if not os.path.exists(path):
                return ""
            with open(path, encoding=self.encoding, newline="") as result:
                return result.read()


def _parsed(xml: str) -> object:
    return _processor().parse_xml(xml_text=xml, encoding="UTF-8")


def tree_from(descriptor: int) -> object:
    """Saxon's tree of the XML that comes through a pipe; None if no whole document does."""
    try:
        return _call(lambda _: _processor().parse_xml(xml_file_name=f"/dev/fd/{descriptor}"))
    except SaxonError:
        return None


def declared_encoding(xslt: str) -> str:
    """The encoding in which a stylesheet writes its result."""
    output = re.search(r"""<xsl:result-document\b[^>]*\bencoding=["']([\w.-]+)""", xslt)
    output = output or re.search(r"""<xsl:output\b[^>]*\bencoding=["']([\w.-]+)""", xslt)
    return output[1] if output else "UTF-8"


@cache
def _processor() -> Any:
    from saxonche import PySaxonProcessor

    heap.fit_address_space()
    with _LOG.configuration() as path:
        try:
            processor = PySaxonProcessor(config_file=path, license=False)
        except UnicodeError:  # it reads the current folder's name, and accepts only UTF-8
            with chdir(os.sep):
                processor = PySaxonProcessor(config_file=path, license=False)
    for name, value in _CONFIGURATION.items():
        processor.set_configuration_property(name, value)
    return processor


def _untyped(value: str) -> Any:
    """A parameter as Saxon's command line would pass it, so that `as=` can convert it."""
    if value and value.isascii():
        return _processor().make_atomic_value("untypedAtomic", value)
    return _processor().make_string_value(value, encoding="UTF-8")


def _call(work: Callable[[list[Message]], Value]) -> Value:
    """Call Saxon, and raise its errors as SaxonError. `work` adds the messages sent to a list."""
    from saxonche import PySaxonApiError

    sent: list[Message] = []
    with _attached():
        try:
            return work(sent)
        except PySaxonApiError as error:
            reason = str(error).strip()
        finally:
            detail = _LOG.take()
    raise SaxonError(reason, detail or reason, sent)


@contextmanager
def _attached() -> Iterator[None]:
    """Attach this thread to Saxon: a call from a thread that is not attached kills the process."""
    with _LOCK:
        _ = _processor().attach_current_thread  # these two properties are actions
        try:
            yield
        finally:
            if threading.current_thread() is not threading.main_thread():
                _ = _processor().detach_current_thread


def _messages(run: Any) -> list[Message]:
    sent = run.get_xsl_messages()
    if sent is None:
        return []
    return [_message(sent.item_at(n).get_node_value()) for n in range(sent.size)]


def _message(document: Any) -> Message:
    text = document.get_string_value(encoding="UTF-8") or ""
    children = document.children
    if len(children) != 1 or children[0].name not in _KINDS:
        return Message("note", text=text)
    element = children[0]
    given = {a.name: a.get_string_value(encoding="UTF-8") for a in element.attributes}
    line = given.get("line") or ""
    return Message(
        element.name,
        given.get("code") or "",
        text,
        given.get("entry") or None,
        given.get("file") or None,
        int(line) if line.isdecimal() else None,
    )
