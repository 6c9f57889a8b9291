"""The fields that styles read, derived from biblatex's and exporters' where an entry lacks them."""

from collections.abc import Mapping
from functools import lru_cache

from bib2xml.model.value import Macro, Value, flatten
from bib2xml.values import dates
from bib2xml.values.dates import MONTHS, SEASONS, Date

#: Fields that are another name for one that styles read.
_SYNONYMS = {
    "journal": ("journaltitle",),
    "address": ("location",),
    "school": ("university", "institution"),
    "eid": ("articleno", "article-number", "art_number"),
    "urldate": ("lastaccessed", "lastchecked", "accessed"),
    "origdate": ("origyear",),
    "pagetotal": ("numpages",),
}

#: The fields that each field can be derived from.
DERIVED_FROM: dict[str, tuple[str, ...]] = {
    "year": ("date",),
    "month": ("date",),
    "day": ("date",),
    "number": ("issue",),
    **_SYNONYMS,
}

_THESES = ("thesis", "phdthesis", "mastersthesis")


def derived(entry_type: str, fields: Mapping[str, Value]) -> dict[str, Value]:
    """The fields that an entry lacks and that its other fields give."""
    found: dict[str, Value] = {}
    if fields.get("date"):
        found = dict(_date_fields(fields["date"]))
        # Parts of two different dates must not be put together.
        if fields.get("year") and fields["year"] != found["year"]:
            found = {}
        elif fields.get("month") and not _same_month(fields["month"], found.get("month", "")):
            found.pop("day", None)
        if entry_type == "article" and fields.get("issue"):
            found["number"] = fields["issue"]
    for name, synonyms in _SYNONYMS.items():
        for synonym in synonyms:
            if fields.get(synonym):
                found[name] = fields[synonym]
                break
    if entry_type not in _THESES and not fields.get("university"):
        found.pop("school", None)
    return {name: value for name, value in found.items() if not fields.get(name)}


def _same_month(given: Value, dated: Value) -> bool:
    text = flatten(given).lower()
    return any(
        dated == (month,) and (text.startswith(month.name) or text.lstrip("0") == str(number))
        for number, month in enumerate(MONTHS, 1)
    )


@lru_cache(maxsize=1024)
def _date_fields(date: Value) -> Mapping[str, Value]:
    """The year, month and day of an ISO 8601 date or interval. Other text is the year."""
    ends = dates.parse(flatten(date))
    if not ends:
        return {"year": date}
    first, last = ends[0], ends[-1]
    if not first or not last or first.year != last.year:
        years = [str(end.year) if end else "" for end in ends]
        # A minus sign beside a dash could not be read: the first year then stands for the range.
        is_bc = any(year.startswith("-") for year in years)
        return {"year": years[0] or years[1] if is_bc else "--".join(years)}
    fields: dict[str, Value] = {"year": str(first.year)}
    if first.month and last.month and first.month != last.month:
        fields["month"] = (_month(first), "--", _month(last))
    elif first.month:
        fields["month"] = (_month(first),)
        if first.day:
            is_range = last.day not in (0, first.day)
            fields["day"] = f"{first.day}--{last.day}" if is_range else str(first.day)
    return fields


def _month(date: Date) -> Macro:
    return MONTHS[date.month - 1] if date.month <= 12 else SEASONS[date.month - 21]
