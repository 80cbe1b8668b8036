"""Compiles the kernel into a shared library, so that the bundle needs neither Numba nor LLVM, which are 200 MB.

Usage: build_kernel.py FOLDER PROCESSOR. It links with `cc`, or on Windows with the package `ziglang`.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

# Numba reads these as it is imported.
os.environ |= {"NUMBA_CPU_NAME": sys.argv[2], "NUMBA_CPU_FEATURES": "", "NUMBA_BOUNDSCHECK": "0"}

from llvmlite import binding as llvm
from numba import from_dtype, types
from numba.core.compiler_lock import global_compiler_lock

from ezstrobe_gui.engine.kernel import loop, trace_folding
from ezstrobe_gui.engine.kernel.records.fields import layout_of
from ezstrobe_gui.engine.kernel.records.traces import CurveRow, TraceRow
from ezstrobe_gui.engine.kernel.toolchain import jit, native

ENTRIES = {
    loop.advance: (types.intp[::1], types.int64),
    trace_folding.fold_trace: (
        from_dtype(layout_of(TraceRow))[::1],
        from_dtype(layout_of(CurveRow))[::1],
        types.float64[:, :, :, ::1],
        types.float64[:, ::1],
        types.float64[::1],
        types.int64[::1],
    ),
}
NAMES = [entry.__name__ for entry in ENTRIES]
FROM_THE_RUNTIME = """
    acos asin atan ceil cos exp floor fmod lgamma log log10 log1p memcpy memmove memset pow rint sin sqrt tan trunc
"""


def whole_kernel() -> llvm.ModuleRef:
    """Gives the kernel as Numba optimises it for its own use, with only the entries visible from outside."""
    modules = []
    for entry, arguments in ENTRIES.items():
        result = jit.compile_bare(entry.py_func, arguments)
        with global_compiler_lock:
            result.library.finalize()
        module = llvm.parse_assembly(result.library.get_llvm_str())
        module.get_function(result.fndesc.mangled_name).name = entry.__name__
        for each in (*module.functions, *module.global_variables):
            if not each.is_declaration and each.name not in NAMES:
                each.linkage = "internal"
        modules.append(module)
    whole = modules.pop(0)
    for module in modules:
        whole.link_in(module)
    return whole


def link(code: Path, library: Path) -> None:
    """Links the code against the system's own mathematics, as Numba does, so that the digits are the same."""
    if sys.platform != "win32":
        subprocess.run(["cc", "-shared", "-o", library, code, "-lm"], check=True)
        return
    zig = [sys.executable, "-m", "ziglang"]
    names = code.with_name("runtime.def")
    runtime = code.with_name("runtime.lib")
    names.write_text("\n".join(["LIBRARY ucrtbase.dll", "EXPORTS", *FROM_THE_RUNTIME.split()]))
    subprocess.run([*zig, "dlltool", "-m", "i386:x86-64", "-d", names, "-l", runtime], check=True)
    options = ["-dll", "-noentry", "-noimplib", f"-out:{library}", *(f"-export:{name}" for name in NAMES)]
    subprocess.run([*zig, "lld-link", *options, code, runtime], check=True)


def main(folder: Path, processor: str) -> None:
    module = whole_kernel()
    if sys.platform == "win32":  # Its code generator refers to this wherever there are floats.
        module.link_in(llvm.parse_assembly("@_fltused = global i32 0"))
    target = llvm.Target.from_triple(module.triple)
    machine = target.create_target_machine(processor, opt=3, reloc="pic", codemodel="small")
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as work:
        code = Path(work, "kernel.o")
        code.write_bytes(machine.emit_object(module))
        link(code, folder / (processor + native.SUFFIX))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
