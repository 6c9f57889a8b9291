"""A CSL item as the fields of an entry.

Each variable becomes the field that BibTeX or biblatex has for it, so that every style can print
it. The field's `csl` attribute names the variable, so that a CSL style gets the item back whole.
"""

import json
import re
from collections.abc import Mapping
from functools import cache, lru_cache

from bib2xml import limits
from bib2xml.model import csl
from bib2xml.model.record import Converted, Fields, Record
from bib2xml.model.value import Value, shortened
from bib2xml.readers.characters import tidy
from bib2xml.readers.csl import dates, names, richtext
from bib2xml.readers.csl.notes import with_note_variables
from bib2xml.readers.messages import invisible, too_long
from bib2xml.values.markup import attribute, escape, quote

Item = dict[str, object]

#: Older names of variables.
_SYNONYMS = {"shortTitle": "title-short", "journalAbbreviation": "container-title-short"}
#: Fields in which BibTeX's styles lower capitals, taking them for title case.
_LOWERED = ("title", "type")
#: Text that is the same in XML and in TeX, as most is.
_PLAIN = re.compile(r"(?:[A-Za-z0-9À-ÖØ-ž.,:;/()?!+=*-]++(?: (?!\Z)|\Z))++").fullmatch
#: A part of a name with no particle or suffix in it.
_PLAIN_NAME = re.compile(
    r"(?:(?!(?i:and|with)\b)[A-Z][A-Za-zÀ-ÖØ-ž.-]*+(?: (?!\Z)|\Z))++"
).fullmatch
_SHORT = 1000
_MASTERS = r"(?i)\bmaster|\bM\.? ?(?:A|S|Sc|Phil)\b"
_ENTRY_TYPES = {row.csl: row.entry for row in reversed(csl.TYPES)}
_RANKS = {
    row.variable: rank for rank, row in reversed(list(enumerate(csl.FIELDS))) if not row.one_way
}
_TAKEN_NAMES = frozenset({row.field for row in csl.FIELDS} | {"language"})


def item_fields(item: Item, record: Record) -> Fields:
    """The fields for an item. This also sets the record's type, and adds to its notes."""
    item = with_note_variables(item)
    for old, new in _SYNONYMS.items():
        if old in item and not item.get(new):
            item = {
                new if name == old else name: value for name, value in item.items() if name != new
            }
    return _Conversion(record).fields(item)


@cache
def _candidates(variable: str, entry_type: str) -> tuple[str, ...]:
    """The fields that may hold a variable, best first."""
    rows = (row for row in csl.FIELDS if row.variable == variable and not row.one_way)
    fields = [row.field for row in rows if not row.types or entry_type in row.types.split()]
    own = [] if variable.lower() in _TAKEN_NAMES else [variable.lower()]
    return (*fields, *own)


@lru_cache(maxsize=256)
def _by_claim(members: tuple[str, ...]) -> list[str]:
    """An item's variables in the table's order, so that a field goes to the best claim to it."""
    variables = (name for name in members if name not in ("id", "type"))
    return sorted(variables, key=lambda name: _RANKS.get(name, len(csl.FIELDS)))


class _Conversion:
    def __init__(self, record: Record) -> None:
        self._record = record
        self._values: dict[str, Value] = {}
        self._converted: dict[str, Converted] = {}

    def fields(self, item: Item) -> Fields:
        kind = self._text("type", item.get("type"))
        self._record.type = _ENTRY_TYPES.get(kind, "misc")
        if kind == "thesis" and re.search(_MASTERS, self._text("genre", item.get("genre"))):
            self._record.type = "mastersthesis"
        for variable in _by_claim(tuple(item)):
            value = item[variable]
            if value in (None, "", [], {}):
                continue
            if variable in csl.NAME_VARIABLES:
                self._names(variable, value)
            elif variable in csl.DATE_VARIABLES:
                self._date(variable, value)
            elif variable in csl.VARIABLES:
                self._ordinary(variable, value)
            else:
                self._extension(variable, value)
        return Fields(self._values, self._converted, kind)

    def _add(
        self, variable: str, field: str, tex: str, xml: str | None, attributes: str = ""
    ) -> None:
        name = variable if variable in csl.VARIABLES else quote(variable)
        self._values[field] = tex
        self._converted[field] = Converted(variable, f' csl="{name}"{attributes}', xml)

    def _field_for(self, variable: str) -> str:
        if variable in csl.VARIABLES:
            for name in _candidates(variable, self._record.type):
                if name not in self._values:
                    return name
        name = f"csl-{variable.lower()}"
        return f"{name}-{len(self._values)}" if name in self._values else name

    def _text(self, variable: str, value: object) -> str:
        """A value as one line of text. A list of strings is joined."""
        if value is None:
            return ""
        if isinstance(value, list) and all(isinstance(each, str) for each in value):
            value = ", ".join(value)
        if isinstance(value, list | dict):
            self._ignore(variable, "text")
        if not isinstance(value, str):
            return ""
        if len(value) > limits.FIELD_TEXT:
            place = self._record.place_of(variable)
            self._record.notes.append(too_long(place, variable, self._record))
            return ""
        verbatim = variable in ("URL", "DOI") or variable not in csl.VARIABLES
        text, removed = tidy(value if verbatim else richtext.without_entities(value))
        if removed:
            place = self._record.place_of(variable)
            self._record.notes.append(invisible(place, removed, self._record))
        return text.strip()

    def _ignore(self, variable: str, expected: str) -> None:
        message = f"'{shortened(variable)}' in {self._record} must be {expected}; it is left out"
        self._record.notes.append(self._record.place_of(variable).warning("bad-variable", message))

    def _ordinary(self, variable: str, value: object) -> None:
        is_plain = _is_plain(value)
        text = str(value) if is_plain else self._text(variable, value)
        if not text:
            return
        field = self._field_for(variable)
        if variable in csl.VERBATIM_VARIABLES:
            if variable in ("URL", "DOI"):
                tex = text.replace("{", "%7B").replace("}", "%7D")
            else:
                tex = richtext.as_tex([text])
            self._add(variable, field, tex, escape(text))
            if variable == "language":
                self._values["language"] = tex
            return
        tex = xml = reading = text
        if not (is_plain or _PLAIN(text)):
            rich = richtext.parse(text)
            tex, xml, reading = richtext.as_tex(rich), richtext.as_xml(rich), richtext.as_text(rich)
        if field == "pages" and "<" in xml:
            xml = f"<pages-verbatim>{xml}</pages-verbatim>"
        elif field in ("pages", "edition") and "<" not in xml:
            self._add(variable, field, tex.replace("–", "--"), None, attribute("csl-text", text))
            return
        elif field in _LOWERED and reading[1:] != reading[1:].lower():
            # CSL's titles are in sentence case already, so any capital is meant.
            tex, xml = names.braced(tex), f'<asitis csl="">{xml}</asitis>'
        self._add(variable, field, tex, xml)

    def _names(self, variable: str, value: object) -> None:
        written = (
            self._name(variable, each) for each in (value if isinstance(value, list) else [value])
        )
        if people := list(filter(None, written)):
            tex, xml = zip(*people, strict=True)
            self._add(variable, self._field_for(variable), " and ".join(tex), "<and/>".join(xml))

    def _name(self, variable: str, value: object) -> tuple[str, str] | None:
        """One name in TeX and in XML."""
        members = {"literal": value} if isinstance(value, str) else value
        if not isinstance(members, dict):
            self._ignore(variable, "a list of names")
            return None
        family, given = members.get("family"), members.get("given")
        is_simple = len(members) == 2 and isinstance(family, str) and isinstance(given, str)
        if is_simple and _PLAIN_NAME(f"{family} {given}") and " " not in str(family):
            xml = (
                f"<name><personname><first>{given}</first><last>{family}</last></personname></name>"
            )
            return f"{family}, {given}", xml
        parts = {
            part: self._text(variable, members[part]) for part in names.PARTS if part in members
        }
        if not any(parts.values()):  # Crossref calls an organisation's name "name".
            parts = {"literal": self._text(variable, members.get("name"))}
        name = names.read_name(parts, members)
        if not (name.literal or name.family or name.given):
            return None
        return names.name_as_tex(name), names.name_as_xml(name)

    def _date(self, variable: str, value: object) -> None:
        given: Mapping[str, object] = value if isinstance(value, dict) else {"raw": value}
        if isinstance(value, list):
            given = {"date-parts": value}
        parts = given.get("date-parts") or [[given.get(p) for p in ("year", "month", "day")]]
        date = dates.from_parts(parts) if isinstance(parts, list) else dates.Date()
        raw = self._text(variable, given.get("raw") or given.get("edtf"))
        literal = self._text(variable, given.get("literal"))
        season = self._text(variable, given.get("season"))
        if not date.ends:
            date = dates.from_text(raw)
            literal = literal or ("" if date.ends else raw or _first_text(parts))
        if not (date.ends or literal):
            return
        if season in ("1", "2", "3", "4") and len(date.ends) == 1 and not date.ends[0].month:
            date, season = date._replace(ends=(date.ends[0]._replace(month=20 + int(season)),)), ""
        date = date._replace(circa=date.circa or names.is_true(given.get("circa")))
        edtf = date.edtf()
        attributes = f' csl-text="{edtf}"' + attribute("literal", literal)
        attributes += attribute("season", season) + attribute("raw", raw)
        self._add(
            variable,
            self._field_for(variable),
            edtf or richtext.as_tex([literal]),
            None,
            attributes,
        )

    def _extension(self, variable: str, value: object) -> None:
        """A member that CSL does not define, or `custom`. It is kept, as JSON unless it is text."""
        text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
        text, name = self._text(variable, text), tidy(variable)[0].strip(" ")
        if text and name not in csl.VARIABLES:
            self._add(name, self._field_for(name), richtext.as_tex([text]), escape(text))


def _is_plain(value: object) -> bool:
    return isinstance(value, str) and len(value) < _SHORT and _PLAIN(value) is not None


def _first_text(parts: object) -> str:
    """Words in the place of a year, as in `[["in press"]]`."""
    while isinstance(parts, list) and parts:
        parts = parts[0]
    return tidy(parts)[0].strip() if isinstance(parts, str) and parts != "0" else ""
