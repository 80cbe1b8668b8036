"""What a run of a diagram comes to: a few sentences, and a few figures. `docs/answers.md` lists the sentences."""

from .sentences import answer
from .tiles import headlines

__all__ = ["answer", "headlines"]
