"""Times in JAX a step of the gradient learner, as GradientBenchmark does.

A step plays 32 episodes of 100 periods, differentiates their cost and applies Adam. The demands are
drawn beforehand, which favours JAX. Each rollout is checked first: under the base-stock levels it
must cost what Echelon finds.
"""

from functools import partial

import jax
import jax.numpy as jnp
from timing import report

import echelon

HIDDEN, PERIODS, WARM_UP, EPISODES, STORES, STEPS_A_CALL = 16, 100, 40, 32, 30, 4


def with_products(weights, bias, seen):
    return jnp.einsum("fhi,fie->fhe", weights, seen) + bias[..., None]


def with_sums(weights, bias, seen):
    """For layers this small, XLA may fuse elementwise sums better than it multiplies matrices."""
    return (weights[..., None] * seen[:, None]).sum(2) + bias[..., None]


def order(layer, network, level, seen, position):
    """Axes are firms, units or inputs, and episodes. The last unit is the linear term."""
    weights, bias, outputs = network
    units = layer(weights, bias, seen)
    correction = units[:, -1] + (outputs[..., None] * jax.nn.relu(units[:, :-1])).sum(1)
    return jnp.clip(level + correction - position, 0, 1000)


def shop(layer, networks, levels, demands):
    """The mean cost a period of lost-sales."""

    def period(state, demand):
        stock, due, asked = state
        on_order = sum(due)
        seen = jnp.stack([stock, 0 * stock, stock + on_order, on_order, *due, asked], 1)
        placed = order(layer, networks[0], levels[0], seen, stock + on_order)
        sold = jnp.minimum(stock + due[0], demand)
        stock = stock + due[0] - sold
        return (stock, (*due[1:], placed), demand), stock + 9 * (demand - sold)

    zero = jnp.zeros_like(demands[0])
    return jax.lax.scan(period, (zero, (zero,) * 4, zero), demands)[1][WARM_UP:].mean()


def warehouse(layer, networks, levels, demands):
    """The same for three-stores with any number of stores, each with its own network."""

    def period(state, demand):
        held, coming, later, echelon_position, owed, placed, stock, backlog, due, asked = state
        total = owed.sum(0, keepdims=True)
        books = [held, total, held - total + coming + later, coming + later, coming, later]
        seen = jnp.concatenate([*books, placed, asked, echelon_position])[None]
        bought = order(layer, networks[0], levels[0], seen, echelon_position)
        position = stock - backlog + owed + due
        seen = jnp.stack([stock, backlog, position, owed + due, due, asked], 1)
        placed = order(layer, networks[1], levels[1], seen, position)
        owed = owed + placed
        total = owed.sum(0, keepdims=True)
        supply = jnp.minimum(held + coming, total)
        shipped = owed * (supply / (total + 1e-12))
        held = held + coming - supply
        sold = jnp.minimum(stock + due, backlog + demand)
        stock, backlog = stock + due - sold, backlog + demand - sold
        echelon_position = echelon_position + bought - demand.sum(0, keepdims=True)
        upstream = (held, later, bought, echelon_position, owed - shipped, placed)
        cost = 0.5 * held[0] + (stock + 9 * backlog).sum(0)
        return (*upstream, stock, backlog, shipped, demand), cost

    each = jnp.zeros_like(demands[0])
    return jax.lax.scan(period, (each[:1],) * 4 + (each,) * 6, demands)[1][WARM_UP:].mean()


@partial(jax.jit, static_argnums=(0, 1))
def train(rollout, layer, levels, state, demands):
    """Several steps a call, so that Python's overhead does not count."""

    def step(state, drawn):
        networks, mean, square = state
        gradient = jax.grad(lambda one: rollout(layer, one, levels, drawn))(networks)
        mean = jax.tree.map(lambda m, g: 0.9 * m + 0.1 * g, mean, gradient)
        square = jax.tree.map(lambda s, g: 0.99 * s + 0.01 * g * g, square, gradient)
        moved = jax.tree.map(lambda p, m, s: p - 1e-5 * m / (s**0.5 + 1e-8), networks, mean, square)
        return (moved, mean, square), None

    return jax.lax.scan(step, state, demands)[0]


def new_network(firms, inputs):
    """It starts as the base-stock rule."""
    weights = 0.1 * jax.random.normal(jax.random.key(2), (firms, HIDDEN + 1, inputs))
    return weights.at[:, -1].set(0), jnp.zeros((firms, HIDDEN + 1)), jnp.zeros((firms, HIDDEN))


def new_networks(rollout, stores):
    if rollout is shop:
        return [new_network(1, 9)]
    return [new_network(1, 7 + 2 * stores), new_network(stores, 6)]


def draw(mean, *shape):
    return jax.random.poisson(jax.random.key(0), mean, shape).astype(jnp.float32)


def checked_levels(rollout, scenario, mean, stores):
    solved = echelon.solve(scenario)
    levels = [row["level"] for row in solved["findings"]["baseStockLevels"]["rows"]]
    ours = solved["policies"]["base-stock"]["total"]
    demands = draw(mean, PERIODS, stores, 20_000)
    theirs = rollout(with_sums, new_networks(rollout, stores), levels, demands)
    # Echelon rations whole units here, and the rollout fractions.
    if abs(theirs / ours - 1) > 0.02:
        raise SystemExit(f"the rollout costs {theirs} a period under base-stock, not {ours}")
    return levels


def main():
    for_shop = checked_levels(shop, "lost-sales", 5, 1)
    top, store, *_ = checked_levels(warehouse, "three-stores", 3, 3)
    cases = [
        ("one shop", shop, for_shop, 5, 1),
        (f"{STORES} stores", warehouse, [top * STORES / 3, store], 3, STORES),
    ]
    for name, rollout, levels, mean, stores in cases:
        demands = draw(mean, STEPS_A_CALL, PERIODS, stores, EPISODES)
        networks = new_networks(rollout, stores)
        zeros = jax.tree.map(jnp.zeros_like, networks)
        for layer in (with_products, with_sums):
            step = partial(train, rollout, layer, levels, (networks, zeros, zeros), demands)
            label = f"JAX {jax.__version__} {layer.__name__}, a gradient step on {name}"
            report(label, lambda step=step: jax.block_until_ready(step()), per=STEPS_A_CALL)


if __name__ == "__main__":
    main()
