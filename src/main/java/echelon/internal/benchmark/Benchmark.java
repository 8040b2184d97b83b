package echelon.internal.benchmark;

import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.Indicator;
import echelon.internal.solve.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** A yardstick for learned policies. */
public sealed interface Benchmark {
  String TEAM_OPTIMUM = "team-optimum";
  String DECENTRALIZED = "decentralized";
  String EQUILIBRIUM = "equilibrium";

  /** What a benchmark's detail ends in if a search was stopped before its end. */
  String CUT_SHORT = "; the search was cut short";

  /** After an agent's name, the key of the figure that says what it could gain by deviating. */
  String GAIN = "DeviationGain";

  /** A benchmark that can take any agent's seat. */
  sealed interface Seatable extends Benchmark {
    String detail();

    /** Makes a policy for an agent. */
    IntFunction<Policy> policies();

    /** Anything else that the solver found. */
    List<Indicator> figures();

    /** What no policy of its kind can beat. The best of them lies between the two. */
    default Optional<Bound> bound() {
      return Optional.empty();
    }
  }

  /** Policies whose expected rewards were computed without simulation. */
  sealed interface Known extends Seatable {
    Method method();

    List<Double> rewards();

    default double total() {
      return rewards().stream().mapToDouble(reward -> reward).sum();
    }
  }

  /** Known policies that are a table for each agent. */
  record Solved(
      Method method,
      List<Double> rewards,
      String detail,
      List<DecisionTable> tables,
      List<Indicator> figures,
      Optional<Bound> bound)
      implements Known {
    public Solved(Method method, double[] rewards, String detail, List<DecisionTable> tables) {
      this(
          method,
          Arrays.stream(rewards).boxed().toList(),
          detail,
          tables,
          List.of(),
          Optional.empty());
    }

    public Solved with(List<Indicator> more) {
      return new Solved(
          method,
          rewards,
          detail,
          tables,
          Stream.concat(figures.stream(), more.stream()).toList(),
          bound);
    }

    /** States what each agent could still gain by changing its policy alone. */
    public Solved withGains(List<String> agents, IntFunction<Reply> replies) {
      List<Indicator> all = new ArrayList<>(figures);
      StringJoiner words = new StringJoiner(", ", "; alone, ", "");
      for (int agent = 0; agent < agents.size(); agent++) {
        Reply reply = replies.apply(agent);
        String name = agents.get(agent);
        double gain = Math.max(0, reply.achievable() - rewards.get(agent));
        double atMost = Math.max(gain, reply.ceiling() - rewards.get(agent));
        all.add(Indicator.amount(name + GAIN, name + "'s gain", gain));
        all.add(Indicator.amount(name + GAIN + "AtMost", name + "'s gain at most", atMost));
        words.add(
            String.format(
                Locale.ROOT,
                atMost - gain < 5e-4 ? "%s could gain %.3f" : "%s could gain %.3f to %.3f",
                name,
                gain,
                atMost));
      }
      return new Solved(method, rewards, detail + words, tables, all, bound);
    }

    public Solved with(Bound limit) {
      return new Solved(method, rewards, detail, tables, figures, Optional.of(limit));
    }

    @Override
    public IntFunction<Policy> policies() {
      return tables::get;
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
      return detail.contains(CUT_SHORT) || figure(Settling.KEY) > 1
          ? Optional.of(detail + ".")
          : Optional.empty();
    }
  }

  /** Known policies that are no tables. */
  record Valued(
      Method method,
      List<Double> rewards,
      String detail,
      IntFunction<Policy> policies,
      List<Indicator> figures)
      implements Known {}

  /**
   * Policies whose value must be simulated.
   *
   * @param discounted bounds on the optimum that they were planned for, as users see it
   */
  record Playable(
      String detail,
      IntFunction<Policy> policies,
      Optional<Interval> discounted,
      List<Indicator> figures,
      Optional<Bound> bound)
      implements Seatable {
    public Playable(String detail, IntFunction<Policy> policies) {
      this(detail, policies, Optional.empty(), List.of(), Optional.empty());
    }
  }

  /**
   * An optimum of which only bounds are known, and no policy.
   *
   * @param rewards each agent's part of the upper bound
   */
  record Bounded(List<Double> rewards, Interval total, String detail) implements Benchmark {}

  /** A benchmark that could not be computed. */
  record Missing(String reason) implements Benchmark {
    public static final Missing OUT_OF_TIME = new Missing("the time limit passed first");

    public static Missing tooLarge(String size) {
      return new Missing("the scenario is too large to solve exactly (" + size + ")");
    }
  }

  /** Why this is no {@link Solved}. */
  default String shortcoming() {
    if (this instanceof Missing missing) {
      return missing.reason();
    }
    return this instanceof Bounded ? "only bounds on its value are known" : "it has no tables";
  }

  /** This benchmark, for a purpose that needs it solved. */
  default Solved orRefuse(String name) {
    if (this instanceof Solved solved) {
      return solved;
    }
    throw new BadInputException(name + " was not solved: " + shortcoming());
  }
}
