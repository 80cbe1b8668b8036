"""Who may write the kernel's cache on Windows. The descriptors are those of its usual folders."""

import pytest

from ezstrobe_gui.engine.kernel.toolchain.rights import lets_only

ME, OTHER = "S-1-5-21-1-2-3-1001", "S-1-5-21-1-2-3-1002"
SYSTEM = "(A;OICIID;FA;;;SY)(A;OICIID;FA;;;BA)"


@pytest.mark.parametrize(
    ("descriptor", "is_private"),
    [
        (f"O:{ME}D:{SYSTEM}(A;OICIID;FA;;;{ME})", True),
        (f"O:BAD:AI{SYSTEM}(A;ID;0x1200a9;;;BU)(A;OICIIOID;GXGR;;;BU)(A;OICIIOID;GA;;;CO)(A;ID;0x1200a9;;;AC)", True),
        (f"O:BAD:PAI(D;;FW;;;{OTHER}){SYSTEM}(A;;FR;;;WD)", True),
        (f"O:{ME}D:AI{SYSTEM}(A;OICIID;0x1200a9;;;BU)(A;ID;0x1301bf;;;AU)", False),
        (f"O:BAD:AI{SYSTEM}(A;CIID;DCLCRPCR;;;BU)", False),
        (f"O:BAD:{SYSTEM}(A;;WD;;;{OTHER})", False),
        (f"O:{OTHER}D:{SYSTEM}", False),
        ("O:BAD:NO_ACCESS_CONTROL", False),
        ("", False),
    ],
    ids=["profile", "programs", "denial", "under C:", "program data", "may change rights", "owner", "no rules", "FAT"],
)
def test_who_may_write(descriptor, is_private):
    assert lets_only(descriptor, {ME}) is is_private
