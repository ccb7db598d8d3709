import faulthandler
import subprocess
import sys
import textwrap

import pytest


@pytest.fixture(autouse=True)
def _end_a_deadlock():
    faulthandler.dump_traceback_later(120, exit=True, file=sys.__stderr__)
    yield
    faulthandler.cancel_dump_traceback_later()


@pytest.fixture
def run_python():
    """Runs code in a new interpreter, which must end cleanly. Returns what it printed."""

    def run(code):
        command = [sys.executable, "-c", textwrap.dedent(code)]
        done = subprocess.run(command, capture_output=True, text=True, timeout=60, check=False)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout.strip()

    return run
