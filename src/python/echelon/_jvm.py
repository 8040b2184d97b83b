"""Starts Java in this process, and turns its exceptions into Python's."""

import os
import shlex
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

import jpype
import jpype.nio

_LIB = Path(__file__).parent / "lib"
_lock = threading.Lock()
_owner: int | None = None


def _plugins() -> list[str]:
    entries = [entry for entry in os.environ.get("ECHELON_PLUGINS", "").split(os.pathsep) if entry]
    for entry in entries:
        if not Path(entry).exists():
            raise ValueError(f"ECHELON_PLUGINS names {entry}, which does not exist")
    return entries


def _start() -> None:
    plugins = _plugins()
    folders = [_LIB, *map(Path, plugins)]
    jars = [str(jar) for folder in folders for jar in sorted(folder.glob("*.jar"))]
    if jpype.isJVMStarted():
        for entry in jars + plugins:
            jpype.addClassPath(entry)
        return
    lines = (_LIB / "java.args").read_text().splitlines()
    flags = [line for line in lines if line.startswith("-")]
    # Leave signals to Python. JPype's own handler can crash the process on SIGTERM.
    flags.append("-Xrs")
    own = shlex.split(os.environ.get("ECHELON_OPTS", ""))
    # The JVM refuses two collectors, so one that the user names replaces ours.
    if any(flag.startswith("-XX:+Use") and flag.endswith("GC") for flag in own):
        flags.remove("-XX:+UseSerialGC")
    try:
        jpype.startJVM(*flags, *own, classpath=jars + plugins, convertStrings=True, interrupt=False)
    except (OSError, ValueError, RuntimeError) as error:
        raise RuntimeError(
            f"Echelon needs Java 17 or later; install a JDK or set JAVA_HOME ({error})"
        ) from None


def java_class(name: str) -> Any:
    global _owner
    with _lock:
        if _owner is None:
            _start()
            jpype.JClass("echelon.internal.parallel.VectorModule").load()
            _owner = os.getpid()
    if _owner != os.getpid():
        raise RuntimeError("Java does not survive a fork; start processes with the method 'spawn'")
    return jpype.JClass(name)


def call(method: Callable[..., Any], *arguments: object) -> Any:
    try:
        return method(*arguments)
    except jpype.JException as error:
        message = str(error.getMessage())
        bad_input = ("echelon.core.BadInputException", "java.nio.file.InvalidPathException")
        if isinstance(error, tuple(map(java_class, bad_input))):
            raise ValueError(message) from None
        if isinstance(error, java_class("java.lang.IllegalStateException")):
            raise RuntimeError(message) from None
        if isinstance(error, java_class("java.io.UncheckedIOException")):
            raise OSError(message) from None
        raise


def strings(values: list[str]) -> Any:
    return jpype.JArray(java_class("java.lang.String"))(values)


def whole(name: str, value: object) -> Any:
    """A Java Long, or None for None. One beyond 64 bits wraps around, which suits a seed."""
    if value is None:
        return None
    if not hasattr(value, "__index__"):
        raise ValueError(f"{name} must be a whole number, not {value!r}")
    return java_class("java.lang.Long").valueOf(signed(value.__index__()))


def signed(number: int) -> int:
    return (number + 2**63) % 2**64 - 2**63


def shared(array: Any) -> Any:
    """A Java buffer over a NumPy array's own memory."""
    return jpype.nio.convertToDirectBuffer(memoryview(array).cast("B"))
