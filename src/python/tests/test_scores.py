import csv
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from tensorboard.backend.event_processing.event_accumulator import EventAccumulator

import echelon


def base_stock(scenario, agent, level):
    env = echelon.parallel_env(scenario)
    position, most = env.observation_names(agent).index("position"), env.action_space(agent).n - 1
    return lambda seen: np.clip(level - seen[:, [position]], 0, most)


def test_solve_is_the_command_lines(command_line):
    assert echelon.solve("lost-sales", episodes=50) == command_line(
        "solve", "lost-sales", "--episodes", "50"
    )


@pytest.mark.parametrize(("scenario", "agent"), [("lost-sales", "shop"), ("beer-game", "retailer")])
def test_a_rule_in_python_scores_as_on_the_command_line(command_line, scenario, agent):
    level = 17
    partners = dict.fromkeys(echelon.parallel_env(scenario).possible_agents, "random")
    named = {**partners, agent: f"base-stock:{level}"}
    options = [part for pair in named.items() for part in ("--agent", "=".join(pair))]
    wanted = command_line("evaluate", scenario, *options, "--episodes", "1003", "--seed", "4")
    assert echelon.evaluate(scenario, named, 1003, 4) == wanted
    ours = echelon.evaluate(scenario, {**named, agent: base_stock(scenario, agent, level)}, 1003, 4)
    for field in ("total", "stderr", "gap", "agents"):
        assert ours["policies"]["learned"][field] == wanted["policies"]["learned"][field]


def test_episodes_may_end_at_different_times():
    short = {"maxStockoutDays": 1, "quickSearch": True, "days": 6}
    named = {"retailer": "constant:1", "factory": "constant:2"}
    functions = {"factory": lambda seen: [2] * len(seen), "retailer": lambda seen: [1] * len(seen)}
    ours, wanted = (echelon.evaluate("low-demand", one, 60, 0, short) for one in (functions, named))
    assert ours["policies"]["learned"]["agents"] == wanted["policies"]["learned"]["agents"]


@pytest.mark.parametrize(
    ("policies", "message"),
    [
        ({}, "nobody plays shop"),
        ({"shop": lambda seen: 3}, "shape"),
        ({"shop": lambda seen: -np.ones(len(seen))}, "must be from 0"),
        ({"shop": 7}, "name of a policy"),
    ],
)
def test_a_bad_policy_is_a_value_error(policies, message):
    with pytest.raises(ValueError, match=message):
        echelon.evaluate("lost-sales", policies, episodes=5)


def test_a_run_is_read_by_tensorboard_and_played_again(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    board = echelon.train("lost-sales", days=400_000, tensorboard=True)
    run = Path(board["run"])
    assert run == tmp_path / "checkpoints" / "lost-sales-seed0"

    def curve(name):
        events = EventAccumulator(str(run / "tensorboard" / name)).Reload()
        return np.array([(event.step, event.value) for event in events.Scalars("evaluation/total")])

    with open(run / "metrics.csv") as file:
        rows = [(int(row["day"]), float(row["evaluation"])) for row in csv.DictReader(file)]
    optimum = board["policies"]["team-optimum"]["total"]
    np.testing.assert_allclose(curve("learned"), rows, rtol=1e-6)
    np.testing.assert_allclose(curve("team-optimum"), [(0, optimum), (400_000, optimum)], rtol=1e-6)

    again = echelon.evaluate("lost-sales", {"shop": "checkpoints/lost-sales-seed0"})
    assert again["policies"]["learned"]["total"] == board["policies"]["learned"]["total"]
    with pytest.raises(ValueError, match="lost-sales-seed0"):
        echelon.train("lost-sales", run, days=10)


def test_the_scenarios_gradient_trains_unless_a_change_rules_it_out(tmp_path):
    board = echelon.train("lost-sales", tmp_path / "a", days=400_000)
    learned = board["policies"]["learned"]
    assert "gradient (simulator's gradient)" in learned["detail"]
    assert learned["total"] < board["policies"]["base-stock"]["total"]

    lots = {"links.0.setupCost": 9, "links.0.leadTime": 1}
    board = echelon.train("lost-sales", tmp_path / "b", days=10_000, overrides=lots)
    assert any("es trains in place" in note for note in board["notes"])
    with pytest.raises(ValueError, match="no set-up cost"):
        echelon.train("lost-sales", tmp_path / "c", agents="gradient", overrides=lots)


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_training_as_it_would_any_python(tmp_path, sent):
    code = "import echelon; echelon.train('lost-sales', 'run', days=10**11)"
    with subprocess.Popen([sys.executable, "-c", code], cwd=tmp_path) as process:
        while not (tmp_path / "run" / "metrics.csv").exists() and process.poll() is None:
            time.sleep(0.05)
        process.send_signal(sent)
        assert process.wait() == -sent
