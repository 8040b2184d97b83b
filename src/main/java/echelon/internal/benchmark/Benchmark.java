package echelon.internal.benchmark;

import echelon.core.Policy;
import echelon.internal.sim.BaseStock;
import echelon.internal.sim.DecisionTable;
import echelon.internal.solve.Interval;
import echelon.spi.Indicator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A yardstick for learned policies.
 *
 * @param rewards each agent's reward; those of the upper bound if it is bounded, and empty if it
 *     has yet to be simulated
 * @param policies makes each agent's policy; empty if only bounds are known
 * @param tables the same policies, if each is a table
 * @param figures anything else that the solver found
 * @param interval as users see it: on the total if the method is bounded, and else on the
 *     discounted optimum that the policies were planned for
 * @param bound a proven limit on the reward of all policies of its kind
 * @param unsettled whether the detail warns that a search was cut short or did not converge
 */
public record Benchmark(
    Method method,
    List<Double> rewards,
    String detail,
    Optional<IntFunction<Policy>> policies,
    List<DecisionTable> tables,
    List<Indicator> figures,
    Optional<Interval> interval,
    Optional<Bound> bound,
    boolean unsettled) {
  public static final String TEAM_OPTIMUM = "team-optimum";
  public static final String DECENTRALIZED = "decentralized";
  public static final String EQUILIBRIUM = "equilibrium";
  public static final String DUAL_INDEX = "dual-index";
  public static final String S_S = "s-S";
  public static final String FORECAST_BASE_STOCK = "forecast-" + BaseStock.NAME;

  /** The textbook rules, each with its best parameters. */
  public static final List<String> RULES =
      List.of(BaseStock.NAME, S_S, DUAL_INDEX, FORECAST_BASE_STOCK);

  /** Appended to an agent's name, the key of the figure for what it could gain by deviating. */
  public static final String GAIN = "DeviationGain";

  public static final String CYCLE = "cycleLength";
  private static final String CUT_SHORT = "; the search was cut short";

  private static Benchmark create(
      Method method,
      double[] rewards,
      String detail,
      Optional<IntFunction<Policy>> policies,
      List<DecisionTable> tables,
      Optional<Interval> interval) {
    List<Double> each = Arrays.stream(rewards).boxed().toList();
    return new Benchmark(
        method, each, detail, policies, tables, List.of(), interval, Optional.empty(), false);
  }

  public static Benchmark ofTables(
      Method method, double[] rewards, String detail, List<DecisionTable> tables) {
    return create(method, rewards, detail, Optional.of(tables::get), tables, Optional.empty());
  }

  public static Benchmark of(
      Method method, double[] rewards, String detail, IntFunction<Policy> policies) {
    return create(method, rewards, detail, Optional.of(policies), List.of(), Optional.empty());
  }

  public static Benchmark simulated(String detail, IntFunction<Policy> policies) {
    return of(Method.SIMULATED, new double[0], detail, policies);
  }

  /** The policies of a POMDP solver, with its bounds on the discounted optimum. */
  public static Benchmark planned(String detail, IntFunction<Policy> policies, Interval optimum) {
    return create(
        Method.SIMULATED,
        new double[0],
        detail,
        Optional.of(policies),
        List.of(),
        Optional.of(optimum));
  }

  public static Benchmark bounded(double[] rewards, Interval total, String detail) {
    return create(Method.BOUNDED, rewards, detail, Optional.empty(), List.of(), Optional.of(total));
  }

  /** Whether the rewards of its policies were computed without simulation. */
  public boolean isKnown() {
    return method == Method.EXACT || method == Method.BEST_FOUND;
  }

  public double total() {
    return rewards.stream().mapToDouble(reward -> reward).sum();
  }

  public Policy policy(int agent) {
    return policies.orElseThrow().apply(agent);
  }

  /** One of the {@link #figures}, by its key; NaN if there is none. */
  public double figure(String key) {
    return figures.stream()
        .filter(figure -> figure.key().equals(key))
        .mapToDouble(Indicator::value)
        .findFirst()
        .orElse(Double.NaN);
  }

  public Optional<String> caveat() {
    return Optional.of(detail + ".").filter(any -> unsettled);
  }

  private Benchmark amended(
      String words, List<Indicator> more, Optional<Bound> limit, boolean warns) {
    List<Indicator> all = Stream.concat(figures.stream(), more.stream()).toList();
    boolean open = unsettled || warns;
    return new Benchmark(
        method, rewards, detail + words, policies, tables, all, interval, limit, open);
  }

  public Benchmark with(List<Indicator> more) {
    return amended("", more, bound, false);
  }

  public Benchmark with(Optional<Bound> limit) {
    return amended("", List.of(), limit, false);
  }

  /**
   * Records how rounds of best responses ended: 1 if they converged, 0 if they were stopped, and
   * else the length of their cycle.
   */
  public Benchmark withCycle(int length) {
    String cycle =
        ": the responses go round a cycle of " + length + ", and this is one of its pairs";
    String words = length == 1 ? "" : "; not an equilibrium" + (length == 0 ? CUT_SHORT : cycle);
    return amended(
        words, List.of(Indicator.amount(CYCLE, "cycle length", length)), bound, length != 1);
  }

  public Benchmark cutShortIf(boolean stopped) {
    return amended(stopped ? CUT_SHORT : "", List.of(), bound, stopped);
  }

  /** With the rewards that a simulation gave, in place of any that were known. */
  public Benchmark measured(List<Double> means) {
    return new Benchmark(
        Method.SIMULATED, means, detail, policies, tables, figures, interval, bound, unsettled);
  }

  /** States what each agent could still gain by changing its policy alone. */
  public Benchmark withGains(List<String> agents, IntFunction<BestResponse> responses) {
    List<Indicator> gains = new ArrayList<>();
    StringJoiner words = new StringJoiner(", ", "; alone, ", "");
    for (int agent = 0; agent < agents.size(); agent++) {
      BestResponse bestResponse = responses.apply(agent);
      String name = agents.get(agent);
      double gain = Math.max(0, bestResponse.achievable() - rewards.get(agent));
      double atMost = Math.max(gain, bestResponse.upperBound() - rewards.get(agent));
      gains.add(Indicator.amount(name + GAIN, name + "'s gain", gain));
      gains.add(Indicator.amount(name + GAIN + "AtMost", name + "'s gain at most", atMost));
      String form = atMost - gain < 5e-4 ? "%s could gain %.3f" : "%s could gain %.3f to %.3f";
      words.add(String.format(Locale.ROOT, form, name, gain, atMost));
    }
    return amended(words.toString(), gains, bound, false);
  }
}
