"""A scenario as PettingZoo and Gymnasium environments."""

import secrets
from collections.abc import Mapping, Sequence
from typing import Any

import gymnasium
import numpy as np
import pettingzoo
from gymnasium.utils import EzPickle
from gymnasium.vector import AutoresetMode
from gymnasium.vector.utils import batch_space
from numpy.typing import ArrayLike, NDArray

from echelon._jvm import call, signed, whole
from echelon._scenario import (
    TERMINATED,
    TRUNCATED,
    Agent,
    Episodes,
    Floats,
    Overrides,
    Scenario,
    Source,
    named,
)

Partners = Source | Mapping[str, Source]
Info = dict[str, Any]


def _open(java: Any, agents: list[Agent], rows: int) -> Episodes:
    """Until a reset gives a seed, each environment has a random one."""
    episodes = Episodes(java, agents, rows)
    first = secrets.randbits(62)
    _seed(episodes, [first + row for row in range(rows)])
    return episodes


def _seed(episodes: Episodes, seeds: Sequence[int | None]) -> None:
    for row, seed in enumerate(seeds):
        if seed is not None:
            episodes.java.seed(row, signed(int(seed)))


def _partners(scenario: Scenario, agent: Agent, partners: Partners) -> Any:
    others = [other.name for other in scenario.agents if other is not agent]
    if not isinstance(partners, Mapping):
        return named(dict.fromkeys(others, partners))
    if sorted(scenario.agent(name).name for name in partners) != sorted(others):
        raise ValueError(f"partners must give a policy to each of {others}, and to no other")
    return named(partners)


class ParallelEnv(pettingzoo.ParallelEnv, EzPickle):  # type: ignore[misc]
    """Every firm is an agent, and all act at once. A copy or a pickle starts afresh."""

    def __init__(self, scenario: Source, overrides: Overrides = None) -> None:
        EzPickle.__init__(self, scenario, overrides)
        self._scenario = Scenario(scenario, overrides)
        firms = self._scenario.agents
        self._episodes = _open(self._scenario.java.single(named({})), firms, 1)
        self.metadata = {"name": "echelon_v0", "render_modes": []}
        self.render_mode = None
        self.possible_agents = [firm.name for firm in firms]
        self.agents: list[str] = []
        self.observation_spaces = {firm.name: firm.observation_space for firm in firms}
        self.action_spaces = {firm.name: firm.action_space for firm in firms}
        self.state_space = self._scenario.state_space

    def observation_space(self, agent: str) -> gymnasium.Space[Any]:
        return self._scenario.agent(agent).observation_space

    def action_space(self, agent: str) -> gymnasium.Space[Any]:
        return self._scenario.agent(agent).action_space

    def observation_names(self, agent: str) -> list[str]:
        return list(self._scenario.agent(agent).features)

    def action_names(self, agent: str) -> list[str]:
        return list(self._scenario.agent(agent).heads)

    def state(self) -> Floats:
        """The true state, for a centralised critic."""
        return np.array(call(self._episodes.java.state), np.float32)

    def figures(self) -> dict[str, float]:
        """What happened in the last period, as in the columns of a replay."""
        values = np.array(call(self._episodes.java.info)).tolist()
        return dict(zip(self._scenario.figures, values, strict=True))

    def _observe(self) -> dict[str, Floats]:
        return {name: self._episodes.observe(i)[0] for i, name in enumerate(self.possible_agents)}

    def reset(
        self, seed: int | None = None, options: Info | None = None
    ) -> tuple[dict[str, Floats], dict[str, Info]]:
        _seed(self._episodes, [whole("seed", seed)])
        self._episodes.java.reset()
        self.agents = list(self.possible_agents)
        return self._observe(), {name: {} for name in self.agents}

    def step(
        self, actions: Mapping[str, ArrayLike]
    ) -> tuple[
        dict[str, Floats], dict[str, float], dict[str, bool], dict[str, bool], dict[str, Info]
    ]:
        names = self.possible_agents
        if not self.agents:
            raise RuntimeError("no episode is under way; call reset first")
        if actions.keys() != self.action_spaces.keys():
            raise ValueError(f"give an action for each of {names}, not for {list(actions)}")
        for i, name in enumerate(names):
            self._episodes.choose(i, actions[name])
        self._episodes.step()
        end = int(self._episodes.ends[0])
        if end:
            self.agents = []
        return (
            self._observe(),
            dict(zip(names, self._episodes.rewards[0].tolist(), strict=True)),
            dict.fromkeys(names, end == TERMINATED),
            dict.fromkeys(names, end == TRUNCATED),
            {name: {} for name in names},
        )


class _OneAgent:
    _agent: Agent

    def observation_names(self, agent: str | None = None) -> list[str]:
        self._require(agent)
        return list(self._agent.features)

    def action_names(self, agent: str | None = None) -> list[str]:
        self._require(agent)
        return list(self._agent.heads)

    def _require(self, agent: str | None) -> None:
        if agent is not None and agent.lower() != self._agent.name.lower():
            raise ValueError(f"this environment is {self._agent.name}'s, not {agent}'s")


class SingleAgentEnv(_OneAgent, gymnasium.Env[Floats, Any], EzPickle):
    """One firm, while policies play the others. A copy or a pickle starts afresh."""

    def __init__(
        self,
        scenario: Source,
        agent: str,
        partners: Partners = "base-stock",
        overrides: Overrides = None,
    ) -> None:
        EzPickle.__init__(self, scenario, agent, partners, overrides)
        opened = Scenario(scenario, overrides)
        self._agent = opened.agent(agent)
        java = call(opened.java.single, _partners(opened, self._agent, partners))
        self._episodes = _open(java, [self._agent], 1)
        self.observation_space = self._agent.observation_space
        self.action_space = self._agent.action_space

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Floats, Info]:
        _seed(self._episodes, [whole("seed", seed)])
        super().reset(seed=seed)
        self._episodes.java.reset()
        return self._episodes.observe(0)[0], {}

    def step(self, action: ArrayLike) -> tuple[Floats, float, bool, bool, Info]:
        episodes = self._episodes
        episodes.choose(0, action)
        episodes.step()
        end = int(episodes.ends[0])
        reward = float(episodes.rewards[0, 0])
        return episodes.observe(0)[0], reward, end == TERMINATED, end == TRUNCATED, {}


class VectorEnv(_OneAgent, gymnasium.vector.VectorEnv[Floats, Any, NDArray[Any]]):
    """Many copies of a SingleAgentEnv, stepped in one call. Each restarts on its next step."""

    def __init__(
        self,
        scenario: Source,
        agent: str,
        num_envs: int = 1,
        partners: Partners = "base-stock",
        overrides: Overrides = None,
    ) -> None:
        opened = Scenario(scenario, overrides)
        self._agent = opened.agent(agent)
        others = _partners(opened, self._agent, partners)
        java = call(opened.java.many, others, whole("num_envs", num_envs))
        self._episodes = _open(java, [self._agent], num_envs)
        self.metadata = {"autoreset_mode": AutoresetMode.NEXT_STEP}
        self.num_envs = num_envs
        self.single_observation_space = self._agent.observation_space
        self.single_action_space = self._agent.action_space
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)

    def reset(
        self, *, seed: int | Sequence[int | None] | None = None, options: Info | None = None
    ) -> tuple[Floats, Info]:
        """With one seed, environment i gets seed + i."""
        if options and "reset_mask" in options:
            raise ValueError("reset_mask is not supported; environments restart by themselves")
        if isinstance(seed, Sequence):
            if len(seed) != self.num_envs:
                raise ValueError(f"give one seed or {self.num_envs}, not {len(seed)}")
            _seed(self._episodes, [whole("seed", one) for one in seed])
        elif seed is not None:
            first = int(whole("seed", seed))
            _seed(self._episodes, [first + row for row in range(self.num_envs)])
            super().reset(seed=int(seed))
        self._episodes.java.reset()
        return self._episodes.observe(0), {}

    def step(
        self, actions: ArrayLike
    ) -> tuple[Floats, NDArray[np.float64], NDArray[np.bool_], NDArray[np.bool_], Info]:
        episodes = self._episodes
        episodes.choose(0, actions)
        episodes.step(restart=True)
        rewards, ends = episodes.rewards[:, 0].copy(), episodes.ends
        return episodes.observe(0), rewards, ends == TERMINATED, ends == TRUNCATED, {}


parallel_env = ParallelEnv
single_agent_env = SingleAgentEnv
vector_env = VectorEnv
