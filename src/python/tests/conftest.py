import json
import subprocess
from pathlib import Path

import pytest

import echelon

CHECKOUT = Path(__file__).parents[3]
SCENARIOS = sorted(file.stem for file in (CHECKOUT / "envs").glob("*.json"))


@pytest.fixture(params=SCENARIOS)
def scenario(request):
    return request.param


@pytest.fixture
def command_line():
    """Runs the command line in a process of its own, and gives its JSON."""
    lib = Path(echelon.__file__).parent / "lib"

    def run(*arguments):
        java = ["java", f"@{lib}/java.args", "-cp", f"{lib}/*", "echelon.internal.cli.Main"]
        done = subprocess.run([*java, *arguments, "--json"], capture_output=True, check=True)
        return json.loads(done.stdout)

    return run
