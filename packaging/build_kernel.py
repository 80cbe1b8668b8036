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

from ezstrobe_gui.engine.kernel import jit, loop, native, records, trace_folding

ENTRIES = {
    loop.advance: (types.intp[::1], types.int64),
    trace_folding.fold_trace: (
        from_dtype(records.TRACE)[::1],
        from_dtype(records.GAUGE)[::1],
        types.float64[:, :, :, ::1],
        types.float64[:, ::1],
        types.float64[::1],
    ),
}
NAMES = [entry.__name__ for entry in ENTRIES]


def whole_kernel() -> llvm.ModuleRef:
    """Optimised as for Numba's own use, with only the entries visible from outside."""
    whole = None
    for entry, arguments in ENTRIES.items():
        result = jit.compile_bare(entry.py_func, arguments)
        with global_compiler_lock:
            result.library.finalize()
        module = llvm.parse_assembly(result.library.get_llvm_str())
        module.get_function(result.fndesc.mangled_name).name = entry.__name__
        for each in (*module.functions, *module.global_variables):
            if not each.is_declaration and each.name not in NAMES:
                each.linkage = "internal"
        if whole:
            whole.link_in(module)
        whole = whole or module
    return whole


def main(folder: Path, processor: str) -> None:
    module = whole_kernel()
    print([each.name for each in (*module.functions, *module.global_variables) if each.is_declaration])
    machine = llvm.Target.from_triple(module.triple).create_target_machine(
        processor, opt=3, reloc="pic", codemodel="small"
    )
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as work:
        code = Path(work, "kernel.o")
        code.write_bytes(machine.emit_object(module))
        subprocess.run(["cc", "-shared", "-o", folder / (processor + native.SUFFIX), code, "-lm"], check=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
