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


def entry(function: F) -> F:
    """For what Python calls."""
    compiled = numba.njit(function, nogil=True, error_model="numpy", _nrt=False, no_cfunc_wrapper=True)
    compiled._cache = _Kept(function.__name__)
    return compiled


def inlined(function: F) -> F:
    """For the hot path, and for what is tiny."""
    return _helper(function, "alwaysinline")


def called(function: F) -> F:
    return _helper(function, "noinline")


def rare(function: F) -> F:
    """Keeps the paths that lead to it out of the hot path's way."""
    return _helper(function, "noinline", "cold")


def compact(function: F) -> F:
    """Its loops are not unrolled, which only slows those that run once or twice."""
    return _helper(function, "noinline", "optsize")


class _Kept(caching.NullCache):
    """Numba's own cache is tied to a path and a processor, and must be writable."""

    def __init__(self, function: str) -> None:
        self._function = function

    def _key(self, signature: Any) -> tuple[str, str]:
        _, processor, features = registry.cpu_target.target_context.codegen().magic_tuple()
        return f"{self._function}-{_digest(signature)}", _digest((processor, features)) if features else processor

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        for data in cache.read(*self._key(signature)):
            # Damaged machine code would crash.
            if hashlib.sha256(data[32:]).digest() == data[:32]:
                return compiler.CompileResult._rebuild(context, *pickle.loads(data[32:]))
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        data = serialize.dumps(result._reduce())
        cache.write(*self._key(signature), hashlib.sha256(data).digest() + data)


def _digest(value: object) -> str:
    return hashlib.sha256(str(value).encode()).hexdigest()[:12]


class _Translation(codegen.JITCodeLibrary):
    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


def compile_bare(function: Callable[..., Any], arguments: tuple[Any, ...], library: Any = None) -> Any:
    """With no wrapper that Python could call."""
    flags = compiler.Flags()
    flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
    flags.nrt, flags.error_model = False, "numpy"
    typing, target = registry.cpu_target.typing_context, registry.cpu_target.target_context
    return compiler.compile_extra(typing, target, function, arguments, None, flags, {}, library=library)


def _helper(function: F, *attributes: str) -> F:
    """Makes the function callable from compiled code. To Python it stays as it is."""

    @remembered
    def translate(arguments: tuple[Any, ...]) -> Any:
        library = _Translation(registry.cpu_target.target_context.codegen(), function.__name__)
        result = compile_bare(function, arguments, library)
        for attribute in attributes:
            library.get_function(result.fndesc.mangled_name).add_function_attribute(attribute)
        return result

    class Typing(templates.AbstractTemplate):
        key = function

        def generic(self, arguments: tuple[Any, ...], _keywords: Any) -> Any:
            # One version serves every kind of index.
            widened = (types.int64 if kind == types.uint32 else types.unliteral(kind) for kind in arguments)
            return translate(tuple(widened)).signature

    templates.infer_global(function, types.Function(Typing))

    @lower_builtin(function, types.VarArg(types.Any))
    def call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        result = translate(signature.args)
        context.add_linking_libs([result.library])
        if numba.config.BOUNDSCHECK:
            return context.call_internal(builder, result.fndesc, signature, arguments)
        return _call_unchecked(context, builder, result.fndesc, signature, arguments)

    return function


def _call_unchecked(context: Any, builder: Any, description: Any, signature: Any, arguments: Any) -> Any:
    """Only a bounds check can raise. Numba's readiness for it costs the hot path even where a call is skipped."""
    callee = context.declare_function(builder.module, description)
    with builder.goto_entry_block():
        value = builder.alloca(context.call_conv.get_return_type(signature.return_type).pointee)
        exception = builder.alloca(context.get_value_type(types.voidptr))
    packed = context.get_arg_packer(signature.args).as_arguments(builder, arguments)
    builder.call(callee, [value, builder.bitcast(exception, callee.args[1].type), *packed])
    return context.get_returned_value(builder, signature.return_type, builder.load(value))
