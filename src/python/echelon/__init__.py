"""Supply-chain environments for PettingZoo and Gymnasium, with exact optima to score against.

A scenario is a JSON file or the name of a bundled one. Bad input raises ValueError.
"""

from echelon._envs import parallel_env, single_agent_env, vector_env
from echelon._scores import Policy, evaluate, solve, train

__all__ = [
    "Policy",
    "evaluate",
    "parallel_env",
    "single_agent_env",
    "solve",
    "train",
    "vector_env",
]
