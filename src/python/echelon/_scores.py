"""Solving, training and scoring. Each gives the object that the command line prints as JSON."""

import json
import os
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from numpy.typing import ArrayLike

from echelon._jvm import call, java_class, whole
from echelon._scenario import (
    Episodes,
    Floats,
    Overrides,
    Scenario,
    Source,
    assignments,
    located,
    named,
)

Policy = Source | Callable[[Floats], ArrayLike]
"""A name or a run folder, or a function from a batch of observations to one of actions."""

Scoreboard = dict[str, Any]


def _parsed(text: object) -> Scoreboard:
    return dict(json.loads(str(text)))


def solve(
    scenario: Source, overrides: Overrides = None, *, episodes: int | None = None, seed: int = 0
) -> Scoreboard:
    """The benchmarks: exact optima where they can be had, and simple rules."""
    java = Scenario(scenario, overrides).java
    return _parsed(call(java.solve, whole("episodes", episodes), whole("seed", seed)))


def evaluate(
    scenario: Source,
    policies: Mapping[str, Policy],
    episodes: int | None = None,
    seed: int = 0,
    overrides: Overrides = None,
) -> Scoreboard:
    """Scores a policy for each agent as the row "learned", on the command line's episodes.

    A function is called once a period, for up to 1,000 episodes that run side by side. If it has a
    method reset, that is called before each such batch.
    """
    opened = Scenario(scenario, overrides)
    given = {opened.agent(name).name: policy for name, policy in policies.items()}
    missing = [agent.name for agent in opened.agents if agent.name not in given]
    if missing:
        raise ValueError(f"nobody plays {', '.join(missing)}; give a policy for each agent")
    functions = {name: policy for name, policy in given.items() if callable(policy)}
    names = named({name: policy for name, policy in given.items() if not callable(policy)})
    sizes = whole("episodes", episodes), whole("seed", seed)
    if not functions:
        return _parsed(call(opened.java.evaluate, names, *sizes))

    played = [agent for agent in opened.agents if agent.name in functions]
    recording = call(opened.java.record, names, *sizes)
    while rows := int(recording.nextSize()):
        batch = Episodes(recording.nextBatch(), played, rows)
        batch.java.reset()
        for function in functions.values():
            getattr(function, "reset", lambda: None)()
        while not batch.ends.all():
            for i, agent in enumerate(played):
                batch.choose(i, functions[agent.name](batch.observe(i)))
            batch.step()
            recording.keep()
    return _parsed(call(recording.score))


def train(
    scenario: Source,
    out: Source | None = None,
    *,
    agents: Source | None = None,
    players: Mapping[str, Source] | None = None,
    days: int | None = None,
    seed: int = 0,
    overrides: Overrides = None,
    agent_overrides: Overrides = None,
    tensorboard: bool = False,
) -> Scoreboard:
    """Trains Echelon's own learners, and scores them. The result's "run" is the run's folder.

    agents is the learner of every agent, and players gives some of them another learner or a
    policy. out must be new or empty; without it, the run gets a new folder in ./checkpoints.
    Ctrl-C saves the run and stops.
    """
    java = Scenario(scenario, overrides).java
    stop = java_class("java.util.concurrent.atomic.AtomicBoolean")()
    arguments = (
        os.path.abspath("checkpoints" if out is None else out),
        out is None,
        None if agents is None else located(agents),
        named(players or {}),
        assignments(agent_overrides),
        whole("days", days),
        whole("seed", seed),
        bool(tensorboard),
        stop,
    )

    def run() -> object:
        # Java would wait at exit for a thread that is not a daemon.
        java_class("java.lang.Thread").attachAsDaemon()
        return call(java.train, *arguments)

    # Python handles Ctrl-C only while its main thread is outside Java.
    with ThreadPoolExecutor(1) as pool:
        try:
            return _parsed(pool.submit(run).result())
        finally:
            stop.set(True)
