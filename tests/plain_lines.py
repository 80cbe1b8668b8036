"""Finds the lines of source that a reader would have to decode.

`python -m tests.plain_lines [PATH...]` lists them. It cannot judge a name or a sentence, so read the file too.
"""

import ast
import io
import sys
import tokenize
from collections import Counter
from pathlib import Path

SOURCE = Path(__file__).parents[1] / "ezstrobe_gui"
MOST_TOKENS = 30
_NOT_VERBS = {"As", "Its", "Unless", "Perhaps", "Thus", "Always", "Sometimes", "Across", "Less", "Plus", "Yes"}
_LAYOUT = {tokenize.NL, tokenize.NEWLINE, tokenize.INDENT, tokenize.DEDENT, tokenize.COMMENT, tokenize.ENDMARKER}
_ORDERINGS = (ast.Lt, ast.LtE, ast.Gt, ast.GtE)


def _is_a_test(node):
    if isinstance(node, ast.Call):
        node = node.func
    name = getattr(node, "id", None) or getattr(node, "attr", "")
    if name in ("bool", "any", "all", "isinstance") or name.lstrip("_").startswith(("is_", "has_", "are_", "with_")):
        return True
    return isinstance(node, ast.Compare | ast.BoolOp) or isinstance(getattr(node, "op", None), ast.Not)


def _is_a_sequence(node):
    is_text = isinstance(node, ast.Constant) and isinstance(node.value, str)
    return is_text or isinstance(node, ast.List | ast.Tuple | ast.JoinedStr | ast.ListComp)


def _is_sequence_times_test(node):
    if not (isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult)):
        return False
    return any(_is_a_sequence(a) and _is_a_test(b) for a, b in ((node.left, node.right), (node.right, node.left)))


def _is_nested_conditional(node):
    return isinstance(node, ast.IfExp) and sum(isinstance(each, ast.IfExp) for each in ast.walk(node)) > 1


def _is_paired_assignment(node):
    """A swap is one idea, so it may stay on one line."""
    if not (isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Tuple)):
        return False
    if not isinstance(node.value, ast.Tuple):
        return False
    return sorted(map(ast.unparse, node.targets[0].elts)) != sorted(map(ast.unparse, node.value.elts))


def _is_mixed_chain(node):
    if not isinstance(node, ast.Compare) or len(node.ops) == 1:
        return False
    kinds = {type(each) for each in node.ops}
    return not kinds <= set(_ORDERINGS) and kinds != {ast.Eq}


def _has_fragment_for_docstring(node):
    if not isinstance(node, ast.FunctionDef) or not (text := ast.get_docstring(node)):
        return False
    first = text.split()[0].rstrip(",")
    return not first.endswith("s") or first in _NOT_VERBS or not text.endswith((".", '."'))


RULES = {
    "A list or a text is multiplied by a test. Use an if.": _is_sequence_times_test,
    "One conditional is inside another. Use an if.": _is_nested_conditional,
    "Several values are assigned on one line. Give each its own.": _is_paired_assignment,
    "Different comparisons are chained. Join them with and.": _is_mixed_chain,
    'The docstring should be a sentence that begins with a verb, such as "Gives".': _has_fragment_for_docstring,
}


def tokens_by_line(text):
    tokens = tokenize.generate_tokens(io.StringIO(text).readline)
    counts, depth = Counter(), 0
    for token in tokens:
        # Since Python 3.12 a formatted text is many tokens. It counts as one, as it did before.
        name = tokenize.tok_name[token.type]
        if token.type not in _LAYOUT and not depth:
            counts[token.start[0]] += 1
        depth += (name == "FSTRING_START") - (name == "FSTRING_END")
    return counts


def faults_in(text):
    tree = ast.parse(text)
    found = [(node.lineno, words) for node in ast.walk(tree) for words, breaks in RULES.items() if breaks(node)]
    plain = (ast.Import, ast.ImportFrom, ast.FunctionDef, ast.arg)
    exempt = {node.lineno for node in ast.walk(tree) if isinstance(node, plain)}
    for line, count in tokens_by_line(text).items():
        if count > MOST_TOKENS and line not in exempt:
            found.append((line, f"The line holds {count} tokens. Name a part of it, or break it up."))
    return sorted(found)


def faults_under(path):
    files = sorted(path.rglob("*.py")) if path.is_dir() else [path]
    return [f"{file}:{line}: {words}" for file in files for line, words in faults_in(file.read_text(encoding="utf-8"))]


if __name__ == "__main__":
    for given in map(Path, sys.argv[1:] or [SOURCE]):
        for fault in faults_under(given):
            print(fault)
