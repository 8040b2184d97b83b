package echelon.spi;

import echelon.core.Policy;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * A row of the scoreboard, whose policies users can also play beside learners. Gaps are measured
 * from the one called {@code team-optimum}, so use that name only for a proven optimum.
 *
 * @param name lower-case letters, digits and hyphens
 * @param policies makes a fresh policy for an agent
 * @param exactScores computes each agent's exact expected score, as a reward; if the list is empty,
 *     the policies are simulated
 */
public record Baseline(
    String name,
    String description,
    IntFunction<Policy> policies,
    Supplier<List<Double>> exactScores) {
  public Baseline {
    if (!name.matches("(?!learned$|random$|constant$)[a-z][a-z0-9-]*")) {
      throw new IllegalArgumentException("a baseline cannot be called \"" + name + "\"");
    }
  }

  /** One that is simulated. */
  public Baseline(String name, String description, IntFunction<Policy> policies) {
    this(name, description, policies, List::of);
  }
}
