"""The ways in which a function of the kernel is compiled.

`njit` would optimise and assemble each helper together with all that it calls, which for this kernel
takes minutes. So a helper is only translated, and everything is optimised once, in the entry point.
That leans on Numba's internals, which is why `pyproject.toml` pins its version.
"""

import hashlib
import pickle
from collections.abc import Callable
from functools import cache as remembered
from typing import Any, TypeVar

import numba
from numba.core import caching, codegen, compiler, registry, serialize, types
from numba.core.imputils import lower_builtin
from numba.core.typing import templates

from . import cache

F = TypeVar("F", bound=Callable[..., Any])

_DIGEST_BYTES = 32
_helpers: set[Callable[..., Any]] = set()


def entry(function: F) -> F:
    """Compiles a function that Python calls."""
    compiled = numba.njit(function, nogil=True, error_model="numpy", _nrt=False, no_cfunc_wrapper=True)
    compiled._cache = _Kept(function.__name__)
    return compiled


def inlined(function: F) -> F:
    """Makes a helper that is copied into its callers. This suits the hot path, and whatever is tiny."""
    return _helper(function, "alwaysinline")


def called(function: F) -> F:
    """Makes a helper that stays a function of its own, so that it does not swell its callers."""
    return _helper(function, "noinline")


def rare(function: F) -> F:
    """Makes a helper that is seldom called. The code that leads to it is kept out of the hot path's way."""
    return _helper(function, "noinline", "cold")


def compact(function: F) -> F:
    """Makes a helper whose loops are not unrolled. Unrolling only slows the loops that run once or twice."""
    return _helper(function, "noinline", "optsize")


def is_helper(function: Callable[..., Any]) -> bool:
    """Tells whether compiled code can already call this function."""
    return function in _helpers


class _Kept(caching.NullCache):
    """Keeps an entry in our cache. Numba's own is tied to a path and a processor, and must be writable."""

    def __init__(self, function: str) -> None:
        self._function = function

    def _key(self, signature: Any) -> tuple[str, str]:
        """Gives the name of the code for these arguments, and the name of the processor that it is for."""
        _, processor, features = registry.cpu_target.target_context.codegen().magic_tuple()
        if features:
            processor = _digest((processor, features))
        return f"{self._function}-{_digest(signature)}", processor

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        for data in cache.read(*self._key(signature)):
            checksum = data[:_DIGEST_BYTES]
            content = data[_DIGEST_BYTES:]
            if hashlib.sha256(content).digest() == checksum:  # Damaged machine code would crash.
                return compiler.CompileResult._rebuild(context, *pickle.loads(content))
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        data = serialize.dumps(result._reduce())
        cache.write(*self._key(signature), hashlib.sha256(data).digest() + data)


def _digest(value: object) -> str:
    return hashlib.sha256(str(value).encode()).hexdigest()[:12]


class _Translation(codegen.JITCodeLibrary):
    """The code of one helper, which is neither optimised, nor assembled, nor linked with what it calls."""

    def __init__(self, name: str) -> None:
        super().__init__(registry.cpu_target.target_context.codegen(), name)
        self.needs: dict[Any, None] = {}
        """The libraries that it calls, directly or not. Each comes after one of its callers."""

    def add_linking_library(self, library: Any) -> None:
        # Only the entry links them. Linking at every level would copy the same code again and again.
        self.needs[library] = None

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


def compile_bare(function: Callable[..., Any], arguments: tuple[Any, ...], library: Any = None) -> Any:
    """Compiles a function without the wrapper through which Python could call it."""
    flags = compiler.Flags()
    flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
    flags.nrt = False
    flags.error_model = "numpy"
    typing = registry.cpu_target.typing_context
    target = registry.cpu_target.target_context
    return compiler.compile_extra(typing, target, function, arguments, None, flags, {}, library=library)


def _helper(function: F, *attributes: str) -> F:
    """Makes a function callable from compiled code, with these LLVM attributes. To Python it stays as it is."""
    _helpers.add(function)

    @remembered
    def translate(arguments: tuple[Any, ...]) -> Any:
        library = _Translation(function.__name__)
        result = compile_bare(function, arguments, library)
        for attribute in attributes:
            library.get_function(result.fndesc.mangled_name).add_function_attribute(attribute)
        return result

    class Typing(templates.AbstractTemplate):
        key = function

        def generic(self, arguments: tuple[Any, ...], _keywords: Any) -> Any:
            return translate(tuple(map(_widened, arguments))).signature

    templates.infer_global(function, types.Function(Typing))

    @lower_builtin(function, types.VarArg(types.Any))
    def call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        result = translate(signature.args)
        context.add_linking_libs([result.library, *result.library.needs])
        if numba.config.BOUNDSCHECK:
            return context.call_internal(builder, result.fndesc, signature, arguments)
        return _call_unchecked(context, builder, result.fndesc, signature, arguments)

    return function


def _widened(kind: Any) -> Any:
    """Gives the type under which an argument is passed, so that one version of a helper serves every kind of index."""
    return types.int64 if kind == types.uint32 else types.unliteral(kind)


def _call_unchecked(context: Any, builder: Any, description: Any, signature: Any, arguments: Any) -> Any:
    """Writes a call that ignores exceptions, since only a bounds check can raise one.

    Numba's readiness for an exception would cost the hot path even where the call is skipped.
    """
    callee = context.declare_function(builder.module, description)
    with builder.goto_entry_block():
        value = builder.alloca(context.call_conv.get_return_type(signature.return_type).pointee)
        exception = builder.alloca(context.get_value_type(types.voidptr))
    packed = context.get_arg_packer(signature.args).as_arguments(builder, arguments)
    exception = builder.bitcast(exception, callee.args[1].type)
    builder.call(callee, [value, exception, *packed])
    return context.get_returned_value(builder, signature.return_type, builder.load(value))
