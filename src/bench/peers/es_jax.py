"""Times in JAX a generation of es on beer-game, as TrainingBenchmark does.

Each of 64 candidates has a network for each firm, and all play the same 16 episodes. The rollout is
checked first: under the optimal base-stock levels it must cost what Echelon proves.
"""

from functools import partial

import jax
import jax.numpy as jnp
from timing import report

import echelon

FIRMS, FEATURES, HIDDEN, PERIODS, WARM_UP, PAIRS, EPISODES, NOISE = 4, 9, 6, 200, 40, 32, 16, 0.05


def with_products(weights, bias, seen):
    return jnp.einsum("fhi,fie->fhe", weights, jnp.stack(seen, 1)) + bias[..., None]


def with_sums(weights, bias, seen):
    """For layers this small, XLA may fuse elementwise sums better than it multiplies matrices."""
    return sum((weights[..., i, None] * x[:, None] for i, x in enumerate(seen)), bias[..., None])


def cost(layer, levels, limits, networks, demands):
    """A candidate's mean cost a period. Rows are firms from the top, and columns episodes."""
    weights, bias, outputs = networks

    def period(state, demand):
        stock, backlog, on_order, due, due_later, asked, posted, echelon_position, told = state
        position = stock - backlog + on_order
        seen = [stock, backlog, position, on_order, due, due_later, asked, told, echelon_position]
        units = layer(weights, bias, seen)  # The last one is the linear term.
        hidden = sum(outputs[:, h, None] * jax.nn.relu(units[:, h]) for h in range(HIDDEN))
        order = jnp.clip(jnp.round(levels + units[:, -1] + hidden) - echelon_position, 0, limits)
        asked = jnp.concatenate([posted[1:], demand[None]])
        shipped = jnp.minimum(backlog + asked, stock + due)
        stock, backlog = stock + due - shipped, backlog + asked - shipped
        arriving = jnp.concatenate([posted[:1], shipped[:-1]])
        told = jnp.broadcast_to(demand, stock.shape)
        flows = (on_order + order - due, due_later, arriving, asked, order)
        state = (stock, backlog, *flows, echelon_position + order - demand, told)
        return state, 2 * (stock.sum(0) + backlog[-1])

    start = (jnp.zeros((FIRMS, demands.shape[1])),) * 9
    return jax.lax.scan(period, start, demands)[1][WARM_UP:].mean()


def draw_demands(key, episodes):
    return jax.random.randint(key, (PERIODS, episodes), 0, 3).astype(jnp.float32)


@partial(jax.jit, static_argnums=0)
def generation(layer, levels, limits, networks, key):
    following, for_demand, *for_signs = jax.random.split(key, 2 + len(networks))
    signs = [
        jax.random.rademacher(own, (PAIRS, *part.shape), jnp.float32)
        for own, part in zip(for_signs, networks, strict=True)
    ]
    candidates = jax.tree.map(lambda p, s: p + NOISE * jnp.concatenate([s, -s]), networks, signs)
    demands = draw_demands(for_demand, EPISODES)
    costs = jax.vmap(lambda one: cost(layer, levels, limits, one, demands))(candidates)
    lead = costs[PAIRS:] - costs[:PAIRS]
    lead /= PAIRS * (jnp.sqrt((lead**2).mean()) + 1e-9)
    moved = jax.tree.map(lambda p, s: p + 0.1 * NOISE * jnp.tensordot(lead, s, 1), networks, signs)
    return moved, following


def main():
    solved, env = echelon.solve("beer-game", episodes=2), echelon.parallel_env("beer-game")
    rows = solved["findings"]["baseStockLevels"]["rows"]
    levels = jnp.array([[row["level"]] for row in rows], jnp.float32)
    limits = jnp.array([[env.action_space(firm).n - 1.0] for firm in env.possible_agents])
    shapes = [(FIRMS, HIDDEN + 1, FEATURES), (FIRMS, HIDDEN + 1), (FIRMS, HIDDEN)]
    networks = [jnp.zeros(shape) for shape in shapes]
    ours = solved["policies"]["base-stock"]["total"]
    theirs = cost(with_sums, levels, limits, networks, draw_demands(jax.random.key(0), 20_000))
    if abs(theirs / ours - 1) > 0.005:
        raise SystemExit(f"the rollout costs {theirs} a period under base-stock, not {ours}")

    for layer in (with_products, with_sums):
        state = networks, jax.random.key(1)

        def work(layer=layer):
            nonlocal state
            state = jax.block_until_ready(generation(layer, levels, limits, *state))

        name = f"JAX {jax.__version__} {layer.__name__}, es on beer-game"
        report(name, work, "us/period", 2 * PAIRS * EPISODES * PERIODS)


if __name__ == "__main__":
    main()
