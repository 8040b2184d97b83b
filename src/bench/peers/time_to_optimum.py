"""The training time until a policy for lost-sales is within 10% and 2% of the optimum.

Imports, opening the scenario and scoring are not timed, and neither learner saves.
Echelon's learner anneals over its run, so it trains afresh for ever more days, each time in a new
JVM; the first run to succeed counts.
"""

import multiprocessing
import sys
import time

import numpy as np

import echelon
from echelon._jvm import java_class

TARGETS, GIVE_UP = (0.1, 0.02), 60


def gap(policy):
    """Against the optimal policy on the same episodes, so that sampling error cancels."""
    rows = echelon.evaluate("lost-sales", {"shop": policy}, episodes=200, seed=99)["policies"]
    return rows["learned"]["total"] / rows["team-optimum"]["simulated"]["total"] - 1


def train_es(days, seed):
    chain = java_class("echelon.SupplyChain").open("lost-sales")
    arena = java_class("echelon.Arena")(lambda: chain.newEnvironment())
    start = time.perf_counter()
    learned = arena.train("es", days, seed)
    seconds = time.perf_counter() - start
    optimal = java_class("java.util.List").of(chain.policy("shop", "team-optimum"))
    ours, best = (chain.evaluate(policy, 200, 99).total() for policy in (learned, optimal))
    return seconds, ours / best - 1


def es(seed):
    for days in (30_000, 100_000, 1_000_000, 3_000_000, 10_000_000, 30_000_000):
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            yield pool.apply(train_es, (days, seed))


def ppo(seed):
    import torch
    from stable_baselines3 import PPO
    from stable_baselines3.common.vec_env import VecEnv, VecNormalize

    class Batched(VecEnv):
        """Stable-Baselines3 restarts an episode in the step that ends it."""

        def __init__(self, envs):
            self.envs = envs
            super().__init__(envs.num_envs, envs.single_observation_space, envs.single_action_space)

        def reset(self):
            return self.envs.reset(seed=1000 * seed)[0]

        def step_async(self, actions):
            self.actions = actions

        def step_wait(self):
            seen, rewards, _, ended, _ = self.envs.step(self.actions)
            infos = [{} for _ in seen]
            if ended.all():
                infos = [{"terminal_observation": one, "TimeLimit.truncated": True} for one in seen]
                seen = self.envs.reset()[0]
            return seen, rewards, ended, infos

        def get_attr(self, *_):
            return [None] * self.envs.num_envs

        close = set_attr = env_method = env_is_wrapped = get_attr

    torch.set_num_threads(1)
    # PPO is spared orders above twice the mean demand, which would swamp its first episodes.
    shops = echelon.vector_env("lost-sales", "shop", 256, overrides={"links.0.maxOrder": 10})
    envs = VecNormalize(Batched(shops), gamma=0.95)
    settings = {"n_steps": 50, "batch_size": 1280, "n_epochs": 4, "gamma": 0.95, "gae_lambda": 0.9}
    model = PPO("MlpPolicy", envs, learning_rate=1e-2, seed=seed, device="cpu", **settings)
    spent = 0
    while spent < GIVE_UP:
        start = time.perf_counter()
        model.learn(max(16_384, model.num_timesteps // 8), reset_num_timesteps=False)
        spent += time.perf_counter() - start
        yield (
            spent,
            gap(lambda seen: model.predict(envs.normalize_obs(seen), deterministic=True)[0]),
        )


def times(learner, seed):
    reached = {}
    for seconds, shortfall in learner(seed):
        reached = {target: seconds for target in TARGETS if shortfall <= target} | reached
        if len(reached) == len(TARGETS):
            break
    return [reached.get(target, np.inf) for target in TARGETS]


if __name__ == "__main__":
    for learner in (es, ppo):
        found = np.array([times(learner, int(seed)) for seed in sys.argv[1:] or (1, 2, 3)])
        for target, seconds in zip(TARGETS, found.T, strict=True):
            print(
                f"{learner.__name__} within {target:.0%}: {np.sort(seconds).round(2)} s", flush=True
            )
