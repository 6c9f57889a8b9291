"""The fields of an entry as XML, both structured and as the source that .bst styles read."""

from collections import defaultdict
from collections.abc import Callable, Collection
from functools import lru_cache

from bib2xml.database.crossref import Content, Origin
from bib2xml.database.store import Database, Entry
from bib2xml.languages import Resolved
from bib2xml.model.csl import BIBTEX_TYPES
from bib2xml.model.value import Value, flatten
from bib2xml.values import Converter, quote
from bib2xml.values.dates import SEASONS
from bib2xml.writer.languages import EntryLanguages
from bib2xml.writer.problems import report

SOURCE_NAMESPACE = "urn:nbst2xslt:source"
#: Fields that become attributes of the entry.
ATTRIBUTES = frozenset({"langid", "language", "lastsortkey"})

#: Longer values are abstracts and the like, which do not come again.
_LONGEST_KEPT = 1000
_NAME_CHARACTERS = frozenset("abcdefghijklmnopqrstuvwxyz0123456789_.-")
#: Elements that mean something else wherever they stand.
_RESERVED = frozenset({"entry", "field", "foreigngroup", "group", "mlbiblio", "switch"})
#: The elements already written, by the entry's language and then by field and value.
_Elements = defaultdict[str, dict[tuple[str, Value], str]]
#: Makes a field's element from its name, its value, the entry's language, and the language of
#: the entry that lent it, if that is another.
_Write = Callable[[str, Value, str, Resolved | None], str]


class FieldWriter:
    """Writes the `wanted` fields, or all. A short value that comes again is converted once."""

    def __init__(
        self,
        database: Database,
        converter: Converter,
        content: Callable[[Entry], Content],
        languages: EntryLanguages,
        wanted: Collection[str] | None,
    ) -> None:
        self._database = database
        self._converter = converter
        self._content = content
        self._languages = languages
        self._wanted = None if wanted is None else {*wanted, "crossref"}
        self._elements: _Elements = defaultdict(dict)
        self._source_elements: _Elements = defaultdict(dict)
        self._contents: _Elements = defaultdict(dict)
        self._plain_sources: _Elements = defaultdict(dict)

    def structure(self, entry: Entry, content: Content, language: str) -> str:
        """The elements of the entry's fields, which nbst and CSL styles read."""
        if entry.converted:
            return self._converted_children(entry, content, language)
        return self._children(entry, content, language, self._element, self._elements)

    def source(self, entry: Entry, inherited: Content | None, language: str) -> str:
        """The `src:fields` element, which .bst styles read."""
        if entry.csl_type is None:
            content, attributes = inherited or Content(entry.values, {}), ""
            write: _Write = self._source_element
            elements = self._source_elements
        else:
            content, write, elements = self._content(entry), self._plain_source, self._plain_sources
            attributes = f' type="{BIBTEX_TYPES.get(entry.record.type, "misc")}"'
        fields = self._children(entry, content, language, write, elements)
        return f'<src:fields xmlns:src="{SOURCE_NAMESPACE}"{attributes}>{fields}</src:fields>'

    def _children(
        self,
        entry: Entry,
        content: Content,
        language: str,
        write: _Write,
        elements: _Elements,
    ) -> str:
        """The element that `write` makes of each wanted field; `elements` remembers them."""
        values, origins = content
        wanted, known, problems = self._wanted, elements[language], self._converter.problems
        parts = []
        for field in values.items():
            name = field[0]
            foreign = None
            if name in origins and origins[name].entry is not entry:
                foreign = self._foreign_language(origins[name].entry, language)
            xml = None if foreign else known.get(field)
            if xml is None:
                if wanted is not None and name not in wanted:
                    continue
                xml = write(name, field[1], language, foreign)
                if problems:
                    origin = origins.get(name) or Origin(entry, name)
                    report(self._converter, origin, self._database)
                elif not foreign and len(xml) < _LONGEST_KEPT:
                    known[field] = xml
            parts.append(xml)
        return "".join(parts)

    def _foreign_language(self, lender: Entry, own: str) -> Resolved | None:
        """The language of the fields that an entry lends, if it is known to be another."""
        language = self._languages.of(lender)
        unknown = self._languages.is_unknown(language)
        return None if unknown or language.name == own else language

    def _converted_children(self, entry: Entry, content: Content, language: str) -> str:
        """The fields of an entry whose reader has already made most of their XML."""
        parts, known = [], self._contents[language]
        for name, value in content.values.items():
            if name in ATTRIBUTES or (self._wanted is not None and name not in self._wanted):
                continue
            _, attributes, xml = entry.converted.get(name) or (name, "", None)
            if xml is None and (xml := known.get((name, value))) is None:
                xml = self._converter.field(name, value, language)
                self._converter.problems.clear()  # They are about TeX that the user never wrote.
                if len(xml) < _LONGEST_KEPT:
                    known[name, value] = xml
            if xml or attributes:
                opening, closing = tags(name, "field", "name")
                parts.append(f"{opening}{attributes}>{xml}{closing}")
        return "".join(parts)

    def _plain_source(
        self, name: str, value: Value, language: str, foreign: Resolved | None
    ) -> str:
        """The source of a value that a reader wrote, in which brackets are never switches."""
        # No .bst style has macros for the seasons.
        if isinstance(value, str) or any(piece in SEASONS for piece in value):
            return f'<src:field name="{quote(name)}" text="{quote(flatten(value))}"/>'
        return self._converter.source(name, value, language)

    def _element(self, name: str, value: Value, language: str, foreign: Resolved | None) -> str:
        language = foreign.name if foreign else language
        xml = "" if name in ATTRIBUTES else self._converter.field(name, value, language)
        if not xml:
            return ""
        opening, closing = tags(name, "field", "name")
        if foreign:
            opening += self._languages.attributes(foreign)
        return f"{opening}>{xml}{closing}"

    def _source_element(
        self, name: str, value: Value, language: str, foreign: Resolved | None
    ) -> str:
        return self._converter.source(name, value, foreign.name if foreign else language)


@lru_cache(maxsize=1024)
def tags(name: str, fallback: str, attribute: str) -> tuple[str, str]:
    """An unfinished start tag, and the end tag. A name that suits no element is an attribute."""
    suits = _NAME_CHARACTERS.issuperset(name) and (name[:1].isalpha() or name[:1] == "_")
    if suits and name not in _RESERVED and not name.startswith("xml"):
        return f"<{name}", f"</{name}>"
    return f'<{fallback} {attribute}="{quote(name)}"', f"</{fallback}>"
