"""Times the Python package: its first step, single steps, and steps of 1,024 environments."""

import itertools
import time

from timing import report

start = time.perf_counter()

import echelon  # noqa: E402

env = echelon.single_agent_env("lost-sales", "shop")
env.reset(seed=0)
env.step(5)
print(f"import and first step: {time.perf_counter() - start:.2f} s")


def single():
    if env.step(5)[3]:
        env.reset()


def parallel():
    game.step(orders)
    if not game.agents:
        game.reset()


report("single_agent_env on lost-sales", single, "us/step")
game = echelon.parallel_env("beer-game")
game.reset(seed=0)
orders = dict.fromkeys(game.agents, 1)
report("parallel_env on beer-game", parallel, "us/step")
envs = echelon.vector_env("lost-sales", "shop", 1024)
envs.reset(seed=0)
actions = itertools.cycle([envs.action_space.sample() % 10 for _ in range(64)])
report("vector_env of 1,024 lost-sales", lambda: envs.step(next(actions)), "us/step", 1024)
