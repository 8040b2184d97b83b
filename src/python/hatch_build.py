"""Builds the Java code with Maven, and puts its jars into the package."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Only DQN and the DL4J backend need these. Without them, one small wheel serves every platform.
NATIVE = re.compile(r"-(linux|macosx|windows)-\w+\.jar$")


def build_jars(checkout: Path, into: Path) -> None:
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError(
            "Installing Echelon from source needs Maven 3.8 or later and JDK 17 or later."
            " A wheel that was built elsewhere needs only the JDK."
        )
    with tempfile.TemporaryDirectory() as folder:
        listing = Path(folder, "classpath")
        options = ["-B", "-q", "-Dquick", "-Dbare", "-Dmaven.test.skip", "-DincludeScope=runtime"]
        places = [f"-Dbuild.folder={folder}", f"-Dmdep.outputFile={listing}"]
        goals = ["package", "dependency:build-classpath"]
        subprocess.run([maven, *options, *places, *goals], cwd=checkout, check=True)
        shutil.rmtree(into, ignore_errors=True)
        into.mkdir()
        for jar in [str(Path(folder, "echelon.jar")), *listing.read_text().split(os.pathsep)]:
            if not NATIVE.search(jar):
                shutil.copy(jar, into)
    shutil.copy(checkout / "src/dist/bin/java.args", into)


class JarsHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).parent.parent
        jars = Path(self.root, "echelon", "lib")
        # A source distribution has no Java sources, but the jars that were built from them.
        if not Path(self.root, "PKG-INFO").exists():
            build_jars(checkout, jars)
        if version != "editable":
            build_data["force_include"][str(jars)] = "echelon/lib"
