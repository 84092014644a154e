""".NET's regular expressions, as trees.

A node is one of ("set", units), ("all", nodes), ("any", nodes), ("repeat", node, least, most, is_lazy),
("group", node, number, number to pop), ("look", node, is_behind, is_negative), ("atomic", node),
("same", number, ignores_case), ("anchor", letter) and ("if", number or node, yes, no).
"""

from __future__ import annotations

import re
from typing import Any, NoReturn

from . import regex_classes as classes
from .enums import RegexOptions as Options
from .errors import ArgumentException

Node = tuple[Any, ...]
UNBOUNDED = 2**31 - 1
ESCAPES = {"a": "\a", "b": "\b", "e": "\x1b", "f": "\f", "n": "\n", "r": "\r", "t": "\t", "v": "\v"}
_FLAGS = {
    "i": Options.IgnoreCase,
    "m": Options.Multiline,
    "n": Options.ExplicitCapture,
    "s": Options.Singleline,
    "x": Options.IgnorePatternWhitespace,
}
_QUANTIFIER = r"[*+?]|\{([0-9]+)(,([0-9]*))?\}"
_BOUNDS = {"*": (0, UNBOUNDED), "+": (1, UNBOUNDED), "?": (0, 1)}


class Scanner:
    def __init__(self, pattern: str) -> None:
        self._pattern, self._at = pattern, 0

    def fail(self, problem: str) -> NoReturn:
        raise ArgumentException(f'parsing "{self._pattern}" - {problem}')

    def take(self, expected: str) -> re.Match[str] | None:
        found = re.compile(expected, re.DOTALL).match(self._pattern, self._at)
        self._at = found.end() if found else self._at
        return found

    def need(self, expected: str, problem: str) -> re.Match[str]:
        return self.take(expected) or self.fail(problem)

    def escaped(self) -> str:
        """The character that a backslash has begun."""
        if octal := self.take("[0-7]{1,3}"):
            return chr(int(octal[0], 8) & 0xFF)
        letter = self.need(".", "Illegal \\ at end of pattern.")[0]
        if letter in "xu":
            return chr(
                int(self.need(f"[0-9a-fA-F]{{{2 if letter == 'x' else 4}}}", "Insufficient hexadecimal digits.")[0], 16)
            )
        if letter == "c":
            return chr(ord(self.need("[@-_a-z]", "Unrecognized control character.")[0].upper()) - 64)
        if letter not in ESCAPES and re.match(r"\w", letter):
            self.fail(f"Unrecognized escape sequence \\{letter}.")
        return ESCAPES.get(letter, letter)


class Parser(Scanner):
    """Reads the pattern twice: named groups are numbered after all others, and a reference may point ahead."""

    def __init__(self, pattern: str, options: int) -> None:
        super().__init__(pattern)
        self.numbers: dict[str, int] = {}
        self._names: list[str] = []
        self._read(options)
        numbers = {name: int(name) for name in ["0", *self._names] if name.isdigit()}
        free = (number for number in range(self._unnamed + 1, UNBOUNDED) if str(number) not in numbers)
        numbers.update(zip(dict.fromkeys(name for name in self._names if not name.isdigit()), free))
        self.numbers = dict(sorted(numbers.items(), key=lambda pair: pair[1]))
        self.tree = self._read(options)

    def _read(self, options: int) -> Node:
        self._at, self._options, self._unnamed = 0, options, 0
        tree = self._alternatives()
        self.need(r"\Z", "Too many )'s.")
        return tree

    def _number(self, name: str) -> int:
        if name.isdigit() and int(name) in self.numbers.values():
            return int(name)
        if self.numbers and name not in self.numbers:
            self.fail(f"Reference to undefined group {'number' if name.isdigit() else 'name'} {name}.")
        return self.numbers.get(name, 0)

    def _skip_comments(self) -> None:
        self.take(r"(?:\(\?#[^)]*\)" + (r"|[ \t\n\f\r]|#[^\n]*)*" if self._options & _FLAGS["x"] else ")*"))

    def _alternatives(self) -> Node:
        branches: list[list[Node]] = [[]]
        self._skip_comments()
        while not self.take(r"(?=\)|\Z)"):
            if self.take(r"\|"):
                branches.append([])
            elif flags := self.take(r"\(\?([-+imnsxIMNSX]+)\)"):
                self._set_flags(flags[1])
            else:
                branches[-1].append(self._repeated(self._atom()))
            self._skip_comments()
        return ("any", [("all", branch) for branch in branches])

    def _set_flags(self, flags: str) -> None:
        for sign, letters in re.findall(r"([-+]?)(\w*)", flags.lower()):
            bits = sum({_FLAGS[letter] for letter in letters})
            self._options = self._options & ~bits if sign == "-" else self._options | bits

    def _repeated(self, node: Node) -> Node:
        self._skip_comments()
        found = self.take(_QUANTIFIER)
        if found is None:
            return node
        least, most = _BOUNDS.get(found[0]) or (int(found[1]), int(found[3] or UNBOUNDED if found[2] else found[1]))
        if least > most:
            self.fail("Illegal {x,y} with x > y.")
        self._skip_comments()
        return ("repeat", node, least, most, bool(self.take(r"\?")))

    def _cased(self, units: int) -> int:
        return classes.in_any_case(units) if self._options & Options.IgnoreCase else units

    def _atom(self) -> Node:
        if self.take(_QUANTIFIER):
            self.fail("Quantifier {x,y} following nothing.")
        unit = self.need(".", "Not enough )'s.")[0]
        if unit == "(":
            options, node = self._options, self._group()
            self._options = options
            self.need(r"\)", "Not enough )'s.")
            return node
        if unit in "^$":
            return ("anchor", unit if self._options & Options.Multiline else {"^": "A", "$": "Z"}[unit])
        if unit == ".":
            return ("set", classes.ALL ^ (0 if self._options & Options.Singleline else classes.of_units("\n")))
        if unit == "[":
            return ("set", self._class())
        return self._escape() if unit == "\\" else ("set", self._cased(1 << ord(unit)))

    def _group(self) -> Node:
        if not self.take(r"\?"):
            if self._options & Options.ExplicitCapture:
                return self._alternatives()
            self._unnamed += 1
            return self._capture(str(self._unnamed), None)
        if flags := self.take(r"([-+imnsxIMNSX]*):"):
            self._set_flags(flags[1])
            return self._alternatives()
        if look := self.take(r"(<?)([=!])"):
            return ("look", self._alternatives(), bool(look[1]), look[2] == "!")
        if self.take(">"):
            return ("atomic", self._alternatives())
        if self.take(r"\("):
            return self._conditional()
        name = self.need(r"[<'](?=[\w-])(\w+)?(?:-(\w+))?[>']", "Unrecognized grouping construct.")
        return self._capture(name[1], name[2])

    def _capture(self, name: str | None, popped: str | None) -> Node:
        self._names += [name] if name else []
        return ("group", self._alternatives(), name and self._number(name), popped and self._number(popped))

    def _conditional(self) -> Node:
        name = re.compile(r"\w+(?=\))").match(self._pattern, self._at)
        if name and (name[0].isdigit() or name[0] in self.numbers):
            self._at = name.end()
            test: int | Node = self._number(name[0])
        else:
            inner = self._group() if self.take(r"(?=\?)") else self._alternatives()
            test = ("look", inner, False, False)
        self.need(r"\)", "Not enough )'s.")
        _, branches = self._alternatives()
        if len(branches) > 2:
            self.fail("Too many | in (?()|).")
        return ("if", test, *[*branches, ("all", [])][:2])

    def _named_class(self) -> int | None:
        if letter := self.take("[dDwWsS]"):
            return classes.shorthand(letter[0], bool(self._options & Options.ECMAScript))
        if letter := self.take("[pP]"):
            name = self.need(r"\{([\w-]+)\}", "Malformed \\p{X} character escape.")[1]
            is_any_case = self._options & Options.IgnoreCase and name in ("Lu", "Ll", "Lt")
            units = sum(map(classes.named, ("Lu", "Ll", "Lt") if is_any_case else (name,)))
            return units if letter[0] == "p" else classes.ALL ^ units
        return None

    def _escape(self) -> Node:
        if anchor := self.take("[bBAGZz]"):
            return ("anchor", anchor[0])
        if (units := self._named_class()) is not None:
            return ("set", units)
        start, reference = self._at, self.take(r"k?[<'](\w+)[>']|([1-9][0-9]*)")
        # A number above 9 that names no group is an octal code.
        if reference and (
            reference[1] or int(reference[2]) in (*range(10), *self.numbers.values()) or not self.numbers
        ):
            return ("same", self._number(reference[1] or reference[2]), bool(self._options & Options.IgnoreCase))
        self._at = start
        return ("set", self._cased(1 << ord(self.escaped())))

    def _class_unit(self) -> int:
        unit = self.need(".", "Unterminated [] set.")[0]
        return ord(self.escaped() if unit == "\\" else unit)

    def _class(self) -> int:
        is_negated = bool(self.take(r"\^"))
        start, listed, named, excluded = self._at, 0, 0, 0
        while self._at == start or not self.take(r"\]"):
            if self._at > start and self.take(r"-\["):
                excluded = self._class()
                self.need(r"(?=\])", "A subtraction must be the last element in a character class.")
            elif self.take(r"\\(?=[dDwWsSpP])"):
                named |= self._named_class() or 0
            elif self.take(r"\\-"):
                listed |= classes.of_units("-")
            else:
                low = self._class_unit()
                high = self._class_unit() if self.take(r"-(?![\[\]])") else low
                if high < low:
                    self.fail("[x-y] range in reverse order.")
                listed |= classes.between(low, high)
        units = self._cased(listed) | named
        return (classes.ALL ^ units if is_negated else units) & ~excluded
