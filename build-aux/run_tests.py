"""Runs the C tests (meson) and the Python tests (pytest), and prints one total.

    run_tests.py BUILD [PYTEST-ARGUMENT…]
"""

import os
import subprocess
import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
MOST_RETRIED = 3


def run(command: list[str], junit: Path, build: Path) -> Counter[str]:
    """Counts the outcomes in the JUnit file that the command writes."""
    junit.unlink(missing_ok=True)
    status = subprocess.call(command, cwd=ROOT, env={**os.environ, "AUSCULT_BUILD": str(build)})
    counts: Counter[str] = Counter()
    for case in ElementTree.parse(junit).iter("testcase") if junit.exists() else []:
        if case.find("failure") is not None or case.find("error") is not None:
            counts["failed"] += 1
        else:
            counts["passed" if case.find("skipped") is None else "skipped"] += 1
    if status != 0 and counts["failed"] == 0:
        counts["failed"] = 1  # the runner itself broke down
    return counts


def list_failed_window_tests(junit: Path) -> list[str]:
    """As pytest names them."""
    cases = ElementTree.parse(junit).iter("testcase") if junit.exists() else []
    return [f"{case.attrib['classname'].replace('.', '/')}.py::{case.attrib['name']}"
            for case in cases if case.get("classname", "").startswith("tests.gui.")
            and (case.find("failure") is not None or case.find("error") is not None)]


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    logs = build / "meson-logs"
    counts = run(["meson", "test", "-C", str(build), "--print-errorlogs"],
                 logs / "testlog.junit.xml", build)
    counts += run([sys.executable, "-m", "pytest", "-q", f"--junitxml={logs}/pytest.xml",
                   *sys.argv[2:]], logs / "pytest.xml", build)
    # On a busy machine a pointer's click can land while the window is still laying itself out.
    again = list_failed_window_tests(logs / "pytest.xml")
    if 0 < len(again) <= MOST_RETRIED:
        print("Trying once more:", *again, flush=True)
        counts["failed"] -= len(again)
        counts += run([sys.executable, "-m", "pytest", "-q", f"--junitxml={logs}/again.xml",
                       *again], logs / "again.xml", build)
    skipped = f", {counts['skipped']} skipped" if counts["skipped"] else ""
    print(f"{counts['passed']} passed, {counts['failed']} failed{skipped}")
    return 1 if counts["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
