import datetime
import pickle

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env, data_equivalence
from pettingzoo.test import parallel_api_test

import echelon

ONE_AGENT = [
    ("lost-sales", "shop", "base-stock", {"periods": 9}),
    ("beer-game", "wholesaler", "sterman", {"periods": 9}),
    ("three-stores", "warehouse", "random", {"periods": 9, "horizon": "finite", "reward": "own"}),
    ("forecast-game", "retailer", "random", {"periods": 9}),
    ("low-demand", "retailer", "random", {"maxStockoutDays": 1, "days": 9}),
]


def episodes(env, seed):
    """All that two whole episodes show, under random actions that are always the same."""
    shown = []
    for name in env.possible_agents:
        env.action_space(name).seed(1)
    for start in (seed, None):
        shown.append(env.reset(seed=start))
        while env.agents:
            step = env.step({name: env.action_space(name).sample() for name in env.agents})
            assert all(env.observation_space(name).contains(step[0][name]) for name in step[0])
            assert env.state_space.contains(env.state())
            shown.append((*step, env.state()))
    return shown


def test_pettingzoo_accepts_it(scenario):
    parallel_api_test(echelon.parallel_env(scenario), num_cycles=400)


def test_a_seed_decides_whole_episodes(scenario):
    env = echelon.parallel_env(scenario)
    first = episodes(env, 5)
    assert data_equivalence(first, episodes(pickle.loads(pickle.dumps(env)), 5), exact=True)
    assert data_equivalence(first, episodes(env, 5), exact=True)
    assert not data_equivalence(first, episodes(env, 6))


@pytest.mark.parametrize(("name", "agent", "partners", "overrides"), ONE_AGENT)
def test_gymnasium_accepts_it(name, agent, partners, overrides):
    check_env(echelon.single_agent_env(name, agent, partners, overrides), skip_render_check=True)


@pytest.mark.parametrize(("name", "agent", "partners", "overrides"), ONE_AGENT)
def test_the_vector_env_is_gymnasiums_own_of_single_ones(name, agent, partners, overrides):
    ours = echelon.vector_env(name, agent, 19, partners, overrides)
    theirs = gymnasium.vector.SyncVectorEnv(
        [lambda: echelon.single_agent_env(name, agent, partners, overrides)] * 19
    )
    assert ours.metadata["autoreset_mode"] == theirs.metadata["autoreset_mode"]
    assert data_equivalence(ours.reset(seed=3), theirs.reset(seed=3), exact=True)
    ours.action_space.seed(0)
    steps = []
    for _ in range(35):
        actions = ours.action_space.sample()
        steps.append((ours.step(actions), theirs.step(actions)))
    # Compared only now, which also shows that later steps leave the arrays alone.
    assert all(data_equivalence(*pair) for pair in steps)
    assert sum((step[2] | step[3]).sum() for step, _ in steps) >= 3 * 19


@pytest.mark.parametrize(
    ("horizon", "ends"), [("finite", (True, False)), ("long-run", (False, True))]
)
def test_only_a_true_end_terminates(horizon, ends):
    env = echelon.single_agent_env(
        "lost-sales", "shop", overrides={"periods": 2, "horizon": horizon}
    )
    env.reset()
    assert env.step(1)[2:4] == (False, False)
    assert env.step(1)[2:4] == ends
    with pytest.raises(RuntimeError, match="call reset"):
        env.step(1)


def test_features_have_names():
    env = echelon.parallel_env("lost-sales", {"firms.shop.initialStock": np.int64(30)})
    stock = env.observation_names("shop").index("stock")
    assert env.reset(seed=0)[0]["shop"][stock] == 30
    left = env.step({"shop": 0})[0]["shop"][stock]
    assert left + env.figures()["shop.demand"] == 30
    assert env.action_names("shop") == ["order"]


@pytest.mark.parametrize("action", [-1, 10**6, 2**32 + 1, 1.5, float("nan"), "one", None, [1, 1]])
def test_a_bad_action_changes_nothing(action):
    env, twin = (echelon.single_agent_env("lost-sales", "shop") for _ in range(2))
    env.reset(seed=0)
    twin.reset(seed=0)
    with pytest.raises(ValueError, match="shop's"):
        env.step(action)
    assert data_equivalence(env.step(2), twin.step(2.0))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: echelon.parallel_env("beer-gam"), "beer-game"),
        (lambda: echelon.parallel_env("beer-game", {"sharing": "nope"}), "none"),
        (lambda: echelon.parallel_env("beer-game").reset(seed=1.5), "whole number"),
        (lambda: echelon.single_agent_env("beer-game", "retailr"), 'did you mean "retailer"'),
        (lambda: echelon.single_agent_env("beer-game", "retailer", "bse-stock"), "base-stock"),
        (lambda: echelon.single_agent_env("beer-game", "retailer", {"factory": "random"}), "each"),
        (lambda: echelon.vector_env("lost-sales", "shop", 0), "num_envs must be from 1"),
    ],
)
def test_bad_input_is_a_value_error(make, message):
    with pytest.raises(ValueError, match=message):
        make()


def test_an_episode_of_a_history_is_a_window_of_its_training_dates(tmp_path):
    first = datetime.date(2024, 1, 1)
    rows = [f"{first + datetime.timedelta(day)},{day},{day % 2}" for day in range(100)]
    sales = tmp_path / "sales.csv"
    sales.write_text("\n".join(["date,units,promotion", *rows]))
    demand = {
        "kind": "csv",
        "file": str(sales),
        "fit": "history",
        "holdOut": 20,
        "known": "promotion",
    }
    env = echelon.parallel_env("lost-sales", {"firms.shop.demand": demand, "periods": 30})
    names = env.observation_names("shop")
    for seed in range(10):
        env.reset(seed=seed)
        seen = [env.step({"shop": 0})[0]["shop"] for _ in range(30)]
        days = [int(observation[names.index("demand")]) for observation in seen]
        assert days == list(range(days[0], days[0] + 30))
        assert days[-1] < 80
        assert seen[0][names.index("known.promotion-0")] == (days[0] + 1) % 2
