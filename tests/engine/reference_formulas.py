"""The reference simulator's own reading of formulas, in exact fractions. None is undefined."""

import math
import operator
import re
from fractions import Fraction
from functools import cache

COMPARISONS = {
    "<=": operator.le,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
}
_STRICT = COMPARISONS | {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "Abs": abs,
    "Int": math.trunc,
    "Min": min,
    "Max": max,
    "Mod": lambda x, y: x - y * math.trunc(x / y),
}
_LOOSEST_FIRST = (("|",), ("&",), ("==", "!="), ("<", "<=", ">", ">="), ("+", "-"), ("*", "/"))


@cache
def tree(text):
    tokens = ["", *reversed(re.findall(r"[\w.]+|[<>=!]=|\S", text))]

    def choice():
        test = binary(0)
        if tokens[-1] != "?":
            return test
        return tokens.pop(), test, choice(), tokens.pop() and choice()

    def binary(level):
        if level == len(_LOOSEST_FIRST):
            return single()
        left = binary(level + 1)
        while tokens[-1] in _LOOSEST_FIRST[level]:
            left = tokens.pop(), left, binary(level + 1)
        return left

    def single():
        token = tokens.pop()
        if token == "-":
            return "-", Fraction(0), single()
        if token == "(":
            inner = choice()
            tokens.pop()
            return inner
        if tokens[-1] != "[":
            return Fraction(token) if token[0].isdigit() else token
        arguments = []
        while tokens.pop() != "]":
            arguments.append(choice())
        return token, *arguments

    return choice()


def evaluate(formula, look_up, sample):
    whole = tree(str(formula))
    if isinstance(whole, Fraction):
        return whole

    def value(node):
        if not isinstance(node, tuple):
            return look_up(node) if isinstance(node, str) else node
        name, first, *rest = node
        first = value(first)
        if name in ("?", "Choose"):
            if first is None:
                return None
            return value(rest[not first] if name == "?" else rest[math.trunc(first) - 1])
        if name in ("&", "|"):
            deciding = name == "|"
            if first is not None and bool(first) == deciding:
                return Fraction(deciding)
            second = value(rest[0])
            if second is not None and bool(second) == deciding:
                return Fraction(deciding)
            return None if None in (first, second) else Fraction(not deciding)
        arguments = [first, *map(value, rest)]
        if None in arguments:
            return None
        return Fraction(_STRICT[name](*arguments) if name in _STRICT else sample(name, *arguments))

    return value(whole)


class ClassicStream:
    def __init__(self, seed):
        self.z = seed
        self.spare = None

    def uniform(self):
        self.z = 630360016 * self.z % (2**31 - 1)
        return self.z / (2**31 - 1)

    def normal(self):
        if self.spare is not None:
            kept, self.spare = self.spare, None
            return kept
        w = 1
        while w >= 1:
            v1, v2 = 2 * self.uniform() - 1, 2 * self.uniform() - 1
            w = v1 * v1 + v2 * v2
        y = math.sqrt(-2 * math.log(w) / w)
        self.spare = v2 * y
        return v1 * y

    def sample(self, name, a, b):
        if name == "Uniform":
            return a if a == b else a + (b - a) * self.uniform()
        assert name == "Normal"
        return a if b == 0 else a + b * self.normal()
