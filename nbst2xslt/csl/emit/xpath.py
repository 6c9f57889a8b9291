"""XPath expressions as small trees, so that long ones can be laid out in lines."""

from typing import NamedTuple, TypeAlias

from nbst2xslt.xslt.tree import string

_WIDTH = 100
#: The writer turns the first of five or more spaces in an attribute into a line break.
_MARGIN = 8


class Call(NamedTuple):
    """A function call; without a name, a sequence. `after` holds any predicates."""

    name: str
    arguments: tuple["Expression", ...]
    after: str = ""


class Choice(NamedTuple):
    """A chain of conditions, each with its result, and the result if none holds."""

    branches: tuple[tuple[str, "Expression"], ...]
    otherwise: "Expression"


Expression: TypeAlias = str | Call | Choice


def call(name: str, *arguments: Expression) -> Call:
    """A call of a function."""
    return Call(name, arguments)


def sequence(parts: list[Expression]) -> Expression:
    """The parts one after another."""
    return parts[0] if len(parts) == 1 else Call("", tuple(parts))


def filled(strings: Expression) -> Call:
    """Those of the strings that are not empty."""
    if isinstance(strings, Call) and not strings.name:
        return strings._replace(after=f"{strings.after}[.]")
    return Call("", (strings,), "[.]")


def literal(text: str) -> str:
    """A style's text as a string literal, without the control characters that the runtime uses."""
    return string("".join(each for each in text if not "\x80" <= each <= "\x9f"))


def after_join(text: str) -> str:
    """The same after the sign at which punctuation may merge (runtime-xsl/csl/marks.xsl)."""
    quoted = literal(text)
    return f"{quoted[0]}\x82{quoted[1:]}"


def boolean(value: bool) -> str:
    """A truth value."""
    return "true()" if value else "false()"


def laid_out(expression: Expression) -> str:
    """The value of a `select` attribute."""
    line = _line(expression)
    if len(line) < _WIDTH - 30:
        return line
    return _break(_MARGIN) + _lines(expression, _MARGIN)


def _line(expression: Expression) -> str:
    if isinstance(expression, str):
        return expression
    if isinstance(expression, Call):
        arguments = ", ".join(map(_line, expression.arguments))
        return f"{expression.name}({arguments}){expression.after}"
    tests = (f"if ({test}) then {_line(result)} else " for test, result in expression.branches)
    return "".join(tests) + _line(expression.otherwise)


def _lines(expression: Expression, indent: int) -> str:
    line = _line(expression)
    if isinstance(expression, str) or indent + len(line) <= _WIDTH:
        return line
    deeper = indent + 2
    if isinstance(expression, Choice):
        tests = (
            f"if ({test}) then{_break(deeper)}{_lines(result, deeper)}{_break(indent)}else "
            for test, result in expression.branches
        )
        return "".join(tests) + _lines(expression.otherwise, indent)
    if not expression.name or expression.name == "concat":
        parts = (_break(deeper) + _lines(each, deeper) for each in expression.arguments)
    else:  # a function's wrappers and short arguments stay on its line
        parts = (
            " " * bool(at) + _lines(each, indent) for at, each in enumerate(expression.arguments)
        )
    return f"{expression.name}({','.join(parts)}){expression.after}"


def _break(indent: int) -> str:
    return " " * (indent + 1)
