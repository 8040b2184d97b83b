"""Times the update of sac_torch.py in JAX. Many updates run in one compiled loop, as suits JAX."""

from functools import partial
from itertools import pairwise

import jax
import jax.numpy as jnp
from timing import report

INPUTS, LEVELS, CHOICES, BATCH, BUFFER = 9, 40, 21, 256, 10_000
GAMMA, TAU, RATE, UPDATES = 0.7, 0.01, 3e-4, 20
take = partial(jnp.take_along_axis, axis=1, mode="promise_in_bounds")


def network(key, width, outputs):
    sizes = list(pairwise([INPUTS, width, width, outputs]))
    return [
        (jax.random.normal(own, size) / size[0] ** 0.5, jnp.zeros(size[1]))
        for own, size in zip(jax.random.split(key, 3), sizes, strict=True)
    ]


def forward(layers, x):
    for weights, bias in layers[:-1]:
        x = jax.nn.relu(x @ weights + bias)
    return x @ layers[-1][0] + layers[-1][1]


def log_policy(trained, inputs, levels):
    peak = 10 + 5 * forward(trained["actor"], inputs)
    return jax.nn.log_softmax(-0.5 * ((levels - peak) * jnp.exp(-trained["log_width"])) ** 2)


def loss(trained, targets, alpha, batch):
    now, after, window, window_after, taken, rewards, not_done = batch
    log_pi = log_policy(trained, after, window_after)
    q = sum(forward(target, after) for target in targets) / 2
    soft = q[:, -1] + (jnp.exp(log_pi) * (take(q, window_after) - alpha * log_pi)).sum(1)
    wanted = jax.lax.stop_gradient(rewards + GAMMA * not_done * soft)
    outputs = [forward(critic, now) for critic in trained["critics"]]
    error = sum(((q[:, -1] + take(q, taken)[:, 0] - wanted) ** 2).mean() for q in outputs)
    q = take(jax.lax.stop_gradient(sum(outputs) / 2), window)
    log_pi = log_policy(trained, now, window)
    pi = jnp.exp(log_pi)
    return error + (pi * (log_pi - q / alpha)).sum(1).mean(), (pi * log_pi).sum(1).mean()


@partial(jax.jit, donate_argnums=0)
def updates(state, buffer):
    def update(state, rows):
        trained, targets, first, second, log_alpha, step = state
        batch = [column[rows] for column in buffer]
        grads, negative_entropy = jax.grad(loss, has_aux=True)(
            trained, targets, jnp.exp(log_alpha), batch
        )
        first = jax.tree.map(lambda m, g: 0.9 * m + 0.1 * g, first, grads)
        second = jax.tree.map(lambda v, g: 0.999 * v + 0.001 * g * g, second, grads)
        rate = RATE * jnp.sqrt(1 - 0.999**step) / (1 - 0.9**step)
        trained = jax.tree.map(
            lambda p, m, v: p - rate * m / (jnp.sqrt(v) + 1e-8), trained, first, second
        )
        targets = jax.tree.map(lambda t, p: t + TAU * (p - t), targets, trained["critics"])
        log_alpha += RATE * (1 + negative_entropy)
        return (trained, targets, first, second, log_alpha, step + 1), None

    rows = jax.random.randint(jax.random.key(state[-1]), (UPDATES, BATCH), 0, BUFFER)
    return jax.lax.scan(update, state, rows)[0]


def time_width(width):
    keys = iter(jax.random.split(jax.random.key(0), 8))
    inputs = jax.random.uniform(next(keys), (2, BUFFER, INPUTS))
    lowest = jax.random.randint(next(keys), (2, BUFFER, 1), 0, LEVELS - CHOICES + 1)
    taken = lowest[0] + jax.random.randint(next(keys), (BUFFER, 1), 0, CHOICES)
    rewards = jax.random.normal(next(keys), (BUFFER,))
    not_done = (jax.random.uniform(next(keys), (BUFFER,)) > 1 / 30).astype(jnp.float32)
    buffer = (*inputs, *(lowest + jnp.arange(CHOICES)), taken, rewards, not_done)
    trained = {
        "actor": network(next(keys), width, 1),
        "log_width": jnp.log(jnp.float32(5)),
        "critics": [network(next(keys), width, LEVELS + 1) for _ in range(2)],
    }
    moments = [jax.tree.map(jnp.zeros_like, trained) for _ in range(2)]
    targets = jax.tree.map(jnp.copy, trained["critics"])
    state = (trained, targets, *moments, jnp.float32(0), jnp.int32(1))

    def work():
        nonlocal state
        state = jax.block_until_ready(updates(state, buffer))

    report(f"JAX {jax.__version__}, SAC update, width {width}", work, per=UPDATES)


if __name__ == "__main__":
    time_width(64)
    time_width(256)
