"""A scenario that Java has opened, and the arrays through which episodes are played."""

import json
import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from gymnasium import spaces
from numpy.typing import ArrayLike, NDArray

from echelon._jvm import call, java_class, shared, strings

Source = str | os.PathLike[str]
Overrides = Mapping[str, object] | None
Floats = NDArray[np.float32]

TERMINATED, TRUNCATED = 1, 2


def assignments(changes: Overrides) -> Any:
    """The changes as path=value strings, as on the command line."""

    def plain(value: object) -> object:
        if isinstance(value, np.generic | np.ndarray):
            return value.tolist()
        if isinstance(value, os.PathLike):
            return os.path.abspath(value)
        raise ValueError(f"{value!r} cannot be written as JSON")

    pairs = (changes or {}).items()
    return strings([f"{path}={json.dumps(value, default=plain)}" for path, value in pairs])


def located(name: Source) -> str:
    """Java keeps the working directory that it started in, so files need absolute paths."""
    return os.path.abspath(name) if os.path.exists(name) else os.fspath(name)


def named(policies: Mapping[str, Source]) -> Any:
    for agent, policy in policies.items():
        if not isinstance(policy, str | os.PathLike):
            raise ValueError(f"{agent} needs the name of a policy or a run folder, not {policy!r}")
    return strings([f"{agent}={located(policy)}" for agent, policy in policies.items()])


def _box(features: list[dict[str, Any]]) -> spaces.Box:
    low, high = (np.array([one[end] for one in features], np.float32) for end in ("min", "max"))
    return spaces.Box(low, high, dtype=np.float32)


class Agent:
    def __init__(self, spec: dict[str, Any]) -> None:
        self.name: str = spec["name"]
        self.features: list[str] = [feature["name"] for feature in spec["observations"]]
        self.heads: list[str] = [head["name"] for head in spec["actions"]]
        choices = [head["choices"] for head in spec["actions"]]
        self.observation_space: spaces.Space[Any] = _box(spec["observations"])
        self.action_space: spaces.Space[Any] = (
            spaces.Discrete(choices[0]) if len(choices) == 1 else spaces.MultiDiscrete(choices)
        )


class Scenario:
    def __init__(self, source: Source, overrides: Overrides) -> None:
        bridge = java_class("echelon.internal.bridge.Bridge")
        self.java = call(bridge, located(source), assignments(overrides))
        description = json.loads(str(self.java.describe()))
        self.agents = [Agent(spec) for spec in description["agents"]]
        self.state_space = _box(description["state"])
        self.figures: list[str] = description["info"]

    def agent(self, name: str) -> Agent:
        return self.agents[int(call(self.java.agent, str(name)))]


class Episodes:
    """Episodes side by side, a row each. Java reads and writes these arrays in place."""

    def __init__(self, java: Any, agents: list[Agent], rows: int) -> None:
        self.java = java
        self._step = java.step
        self._agents = agents
        widths = np.cumsum([0] + [len(agent.features) for agent in agents])
        heads = np.cumsum([0] + [len(agent.heads) for agent in agents])
        observations = np.zeros((rows, widths[-1]), np.float32)
        actions = np.zeros((rows, heads[-1]), np.int32)
        self.rewards = np.zeros((rows, len(agents)), np.float64)
        self.ends = np.zeros(rows, np.int8)
        java.share(*map(shared, (observations, actions, self.rewards, self.ends)))
        self._observations = np.split(observations, widths[1:-1], axis=1)
        self._actions = np.split(actions, heads[1:-1], axis=1)

    def observe(self, agent: int) -> Floats:
        return self._observations[agent].copy()

    def choose(self, agent: int, actions: ArrayLike) -> None:
        into = self._actions[agent]
        # The usual case of a single environment, which NumPy would make several times slower.
        if into.size == 1 and isinstance(actions, int | np.integer) and 0 <= actions < 2**31:
            into[0, 0] = actions
            return
        given = np.asarray(actions)
        name = self._agents[agent].name
        # With one row or one head, that axis may be left out.
        if given.shape != into.shape and (given.size != into.size or 1 not in into.shape):
            raise ValueError(
                f"{name}'s actions must have the shape {into.shape}, not {given.shape}"
            )
        given = given.reshape(into.shape)
        if given.dtype.kind in "iub":
            into[...] = given
        elif given.dtype.kind == "f":
            with np.errstate(invalid="ignore"):
                into[...] = given
        if given.dtype.kind not in "iubf" or (into != given).any():
            wrong = given.flat[np.argmax(into != given)]
            raise ValueError(f"{name}'s actions must be whole numbers in its space, not {wrong}")

    def step(self, restart: bool = False) -> None:
        call(self._step, restart)
