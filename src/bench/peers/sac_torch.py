"""Times in PyTorch the SAC update that Echelon's JMH benchmark times, on one thread.

The sizes are those of the retailer in low-demand, and the steps are those of SacLearner.step.
"""

import copy
import math
import statistics
import time

import torch

INPUTS, LEVELS, CHOICES, BATCH, BUFFER = 9, 40, 21, 256, 10_000
GAMMA, TAU = 0.7, 0.01


def network(width, outputs):
    layers = [torch.nn.Linear(INPUTS, width), torch.nn.ReLU(), torch.nn.Linear(width, width)]
    return torch.nn.Sequential(*layers, torch.nn.ReLU(), torch.nn.Linear(width, outputs))


class Sac:
    def __init__(self, width):
        self.actor = network(width, 1)
        self.log_width = torch.nn.Parameter(torch.tensor(math.log(5.0)))
        self.critics = [network(width, LEVELS + 1) for _ in range(2)]
        self.targets = copy.deepcopy(self.critics)
        self.online = [p for critic in self.critics for p in critic.parameters()]
        self.lagged = [p for target in self.targets for p in target.parameters()]
        self.actor_adam = torch.optim.Adam([*self.actor.parameters(), self.log_width], 3e-4)
        self.critic_adam = torch.optim.Adam(self.online, 3e-4)
        self.log_alpha = 0.0
        self.inputs = torch.rand(2, BUFFER, INPUTS)
        self.windows = torch.randint(LEVELS - CHOICES + 1, (2, BUFFER, 1)) + torch.arange(CHOICES)
        self.taken = self.windows[0].gather(1, torch.randint(CHOICES, (BUFFER, 1)))
        self.rewards = torch.randn(BUFFER)
        self.goes_on = (torch.rand(BUFFER) > 1 / 30).float()

    def log_policy(self, inputs, levels):
        peak = 10 + 5 * self.actor(inputs)
        return (((levels - peak) * torch.exp(-self.log_width)).square() * -0.5).log_softmax(1)

    def update(self):
        rows = torch.randint(BUFFER, (BATCH,))
        now, after = self.inputs[:, rows]
        window, window_after = self.windows[:, rows]
        alpha = math.exp(self.log_alpha)
        with torch.no_grad():
            log_pi = self.log_policy(after, window_after)
            q = sum(target(after) for target in self.targets) / 2
            soft = q[:, -1] + (log_pi.exp() * (q.gather(1, window_after) - alpha * log_pi)).sum(1)
            goal = self.rewards[rows] + GAMMA * self.goes_on[rows] * soft

        outputs = [critic(now) for critic in self.critics]
        taken = self.taken[rows]
        loss = sum(((q[:, -1] + q.gather(1, taken)[:, 0] - goal) ** 2).mean() for q in outputs)
        self.critic_adam.zero_grad(set_to_none=True)
        loss.backward()
        self.critic_adam.step()

        q = (sum(outputs).detach() / 2).gather(1, window)
        log_pi = self.log_policy(now, window)
        pi = log_pi.exp()
        self.actor_adam.zero_grad(set_to_none=True)
        (pi * (log_pi - q / alpha)).sum(1).mean().backward()
        self.actor_adam.step()

        with torch.no_grad():
            self.log_alpha += 3e-4 * (1 + (pi * log_pi).sum(1).mean().item())
            for lagged, online in zip(self.lagged, self.online):
                lagged.lerp_(online, TAU)


def microseconds(work, seconds=1.0):
    start, calls = time.perf_counter(), 0
    while time.perf_counter() - start < seconds:
        work()
        calls += 1
    return 1e6 * (time.perf_counter() - start) / calls


def main():
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    for width in (64, 256):
        update = Sac(width).update
        microseconds(update)
        times = [microseconds(update) for _ in range(8)]
        print(
            f"PyTorch {torch.__version__} SAC update, width {width}:"
            f" {statistics.mean(times):.0f} us/op (sd {statistics.stdev(times):.0f})"
        )


if __name__ == "__main__":
    main()
