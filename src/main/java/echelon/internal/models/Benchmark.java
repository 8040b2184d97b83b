package echelon.internal.models;

import echelon.core.Policy;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** A yardstick for learned policies. */
public sealed interface Benchmark {
  String TEAM_OPTIMUM = "team-optimum";

  /** A benchmark that can take any agent's seat. */
  sealed interface Seatable extends Benchmark {
    String detail();

    /** Makes a fresh policy for an agent. */
    IntFunction<Policy> policies();
  }

  /** Policies with each agent's expected reward, computed without simulation. */
  record Solved(Method method, List<Double> rewards, String detail, IntFunction<Policy> policies)
      implements Seatable {
    public Solved(Method method, double[] rewards, String detail, IntFunction<Policy> policies) {
      this(method, Arrays.stream(rewards).boxed().toList(), detail, policies);
    }

    public double total() {
      return rewards.stream().mapToDouble(reward -> reward).sum();
    }
  }

  /** Policies whose value must be simulated. */
  record Playable(String detail, IntFunction<Policy> policies) implements Seatable {}

  /** A benchmark that could not be computed. */
  record Missing(String reason) implements Benchmark {}
}
