package echelon.internal.models;

import echelon.core.BadInputException;
import echelon.core.Policy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** A yardstick for learned policies. */
public sealed interface Benchmark {
  String TEAM_OPTIMUM = "team-optimum";
  String DECENTRALIZED = "decentralized";
  String EQUILIBRIUM = "equilibrium";

  /** What a benchmark's detail ends in if a search was stopped before its end. */
  String CUT_SHORT = "; the search was cut short";

  /** A benchmark that can take any agent's seat. */
  sealed interface Seatable extends Benchmark {
    String detail();

    /** Makes a policy for an agent. */
    IntFunction<Policy> policies();
  }

  /**
   * A table for each agent, with its expected reward computed without simulation.
   *
   * @param figures anything else that the solver found
   */
  record Solved(
      Method method,
      List<Double> rewards,
      String detail,
      List<DecisionTable> tables,
      List<Indicator> figures)
      implements Seatable {
    public Solved(Method method, double[] rewards, String detail, List<DecisionTable> tables) {
      this(method, Arrays.stream(rewards).boxed().toList(), detail, tables, List.of());
    }

    public Solved with(List<Indicator> more) {
      return new Solved(
          method, rewards, detail, tables, Stream.concat(figures.stream(), more.stream()).toList());
    }

    @Override
    public IntFunction<Policy> policies() {
      return tables::get;
    }

    public double total() {
      return rewards.stream().mapToDouble(reward -> reward).sum();
    }

    /** One of the {@link #figures}, by its key; NaN if there is none. */
    public double figure(String key) {
      return figures.stream()
          .filter(figure -> figure.key().equals(key))
          .mapToDouble(Indicator::value)
          .findFirst()
          .orElse(Double.NaN);
    }

    /** The detail, if it warns that the search did not come to its proper end. */
    public Optional<String> caveat() {
      return detail.endsWith(CUT_SHORT) || figure(Settling.KEY) > 1
          ? Optional.of(detail + ".")
          : Optional.empty();
    }
  }

  /** Policies whose value must be simulated. */
  record Playable(String detail, IntFunction<Policy> policies) implements Seatable {}

  /** A benchmark that could not be computed. */
  record Missing(String reason) implements Benchmark {
    public static final Missing OUT_OF_TIME = new Missing("the time limit passed first");

    public static Missing tooLarge(String size) {
      return new Missing("the scenario is too large to solve exactly (" + size + ")");
    }
  }

  /** This benchmark, for a purpose that needs it solved. */
  default Solved orRefuse(String name) {
    if (this instanceof Solved solved) {
      return solved;
    }
    throw new BadInputException(
        name
            + " was not solved: "
            + (this instanceof Missing missing ? missing.reason() : "it could only be simulated"));
  }
}
