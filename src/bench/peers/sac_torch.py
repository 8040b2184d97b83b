"""Times in PyTorch, eager and compiled, the SAC update that SacBenchmark times.

The sizes are those of the retailer in low-demand, and the steps are those of SacLearner.step.
"""

import copy
import math

import torch
from timing import report

INPUTS, LEVELS, CHOICES, BATCH, BUFFER = 9, 40, 21, 256, 10_000
GAMMA, TAU = 0.7, 0.01


def network(width, outputs):
    layers = [torch.nn.Linear(INPUTS, width), torch.nn.ReLU(), torch.nn.Linear(width, width)]
    return torch.nn.Sequential(*layers, torch.nn.ReLU(), torch.nn.Linear(width, outputs))


class Sac:
    def __init__(self, width, compiled):
        self.actor = network(width, 1)
        self.log_width = torch.nn.Parameter(torch.tensor(math.log(5.0)))
        self.critics = [network(width, LEVELS + 1) for _ in range(2)]
        self.targets = copy.deepcopy(self.critics)
        self.online = [p for critic in self.critics for p in critic.parameters()]
        self.lagged = [p for target in self.targets for p in target.parameters()]
        # The losses share no parameter, so one backward pass and one fused step serve both.
        trained = [*self.actor.parameters(), self.log_width, *self.online]
        self.adam = torch.optim.Adam(trained, 3e-4, fused=True)
        self.log_alpha = torch.zeros(())
        self.inputs = torch.rand(2, BUFFER, INPUTS)
        self.windows = torch.randint(LEVELS - CHOICES + 1, (2, BUFFER, 1)) + torch.arange(CHOICES)
        self.taken = self.windows[0].gather(1, torch.randint(CHOICES, (BUFFER, 1)))
        self.rewards = torch.randn(BUFFER)
        self.not_done = (torch.rand(BUFFER) > 1 / 30).float()
        if compiled:
            self.loss = torch.compile(self.loss, fullgraph=True, dynamic=False)

    def log_policy(self, inputs, levels):
        peak = 10 + 5 * self.actor(inputs)
        return (((levels - peak) * torch.exp(-self.log_width)).square() * -0.5).log_softmax(1)

    def loss(self, rows):
        now, after = self.inputs[:, rows]
        window, window_after = self.windows[:, rows]
        alpha = self.log_alpha.exp()
        with torch.no_grad():
            log_pi = self.log_policy(after, window_after)
            q = sum(target(after) for target in self.targets) / 2
            soft = q[:, -1] + (log_pi.exp() * (q.gather(1, window_after) - alpha * log_pi)).sum(1)
            wanted = self.rewards[rows] + GAMMA * self.not_done[rows] * soft
        outputs = [critic(now) for critic in self.critics]
        taken = self.taken[rows]
        error = sum(((q[:, -1] + q.gather(1, taken)[:, 0] - wanted) ** 2).mean() for q in outputs)
        q = (sum(outputs).detach() / 2).gather(1, window)
        log_pi = self.log_policy(now, window)
        pi = log_pi.exp()
        return error + (pi * (log_pi - q / alpha)).sum(1).mean(), (pi * log_pi).sum(
            1
        ).mean().detach()

    def update(self):
        loss, negative_entropy = self.loss(torch.randint(BUFFER, (BATCH,)))
        self.adam.zero_grad()
        loss.backward()
        self.adam.step()
        with torch.no_grad():
            self.log_alpha += 3e-4 * (1 + negative_entropy)
            torch._foreach_lerp_(self.lagged, self.online, TAU)


if __name__ == "__main__":
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    for width in (64, 256):
        for mode in ("eager", "compiled"):
            name = f"PyTorch {torch.__version__} {mode}, SAC update, width {width}"
            report(name, Sac(width, mode == "compiled").update)
