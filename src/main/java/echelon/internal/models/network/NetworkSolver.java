package echelon.internal.models.network;

import echelon.core.BadInputException;
import echelon.core.Scoring;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.BenchmarkCache;
import echelon.internal.benchmark.OrderLevel;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.Autoregressive;
import echelon.internal.data.DemandDistribution;
import echelon.internal.data.Markov;
import echelon.internal.models.network.exact.AutoregressiveBound;
import echelon.internal.models.network.exact.DualSourcing;
import echelon.internal.models.network.exact.DynamicProgram;
import echelon.internal.models.network.exact.ForecastGame;
import echelon.internal.models.network.exact.LostSales;
import echelon.internal.models.network.exact.RegimeLevels;
import echelon.internal.models.network.exact.SerialChain;
import echelon.internal.models.network.exact.WarehouseBound;
import echelon.internal.models.network.exact.ZhengFedergruen;
import echelon.internal.models.network.rules.OrderRules;
import echelon.internal.models.network.rules.RuleFamily;
import echelon.internal.models.network.rules.RuleTable;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.Sourcing;
import echelon.internal.play.Estimate;
import echelon.internal.play.Sample;
import echelon.internal.sim.BaseStock;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Interval;
import echelon.internal.solve.Sums;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Picks for each benchmark the strongest method whose conditions a network meets. */
final class NetworkSolver implements Solver, Solver.Comparing {
  private static final String STEADY = "steady-" + BaseStock.NAME;

  private final Layout layout;
  private final Network network;
  private final Deadline deadline;
  private BestRules rules;
  private Consumer<String> progress = step -> {};

  NetworkSolver(Layout layout, Deadline deadline) {
    this.layout = layout;
    this.deadline = deadline;
    network = layout.network;
    rules = BestRules.of(layout, deadline, BenchmarkCache.NONE);
  }

  static List<String> names(Network network) {
    List<String> names = new ArrayList<>();
    // A history has no distribution, and so no optimum.
    if (network.history().isEmpty()) {
      names.add(Benchmark.TEAM_OPTIMUM);
      if (network.firms() > 1 && network.topology().isSerial()) {
        names.add(Benchmark.DECENTRALIZED);
      }
    }
    names.addAll(ForecastGame.names(network));
    RuleFamily.of(network).forEach(family -> names.add(family.row));
    if (BestRules.followWeekdays(network)) {
      names.add(STEADY);
    }
    return names;
  }

  @Override
  public Benchmark solve(String name) {
    return switch (name) {
      case Benchmark.TEAM_OPTIMUM -> teamOptimum();
      case Benchmark.DECENTRALIZED -> new SerialChain(layout, deadline).decentralized();
      default ->
          rules(name)
              .map(OrderRules::benchmark)
              .orElseGet(() -> new ForecastGame(layout).solve(name));
    };
  }

  private Optional<RuleFamily> family(String name) {
    return RuleFamily.of(network).stream().filter(family -> family.row.equals(name)).findAny();
  }

  private Optional<OrderRules> rules(String name) {
    return name.equals(STEADY)
        ? Optional.of(rules.steady(RuleFamily.BASE_STOCK))
        : family(name).map(rules::of);
  }

  @Override
  public boolean isSimulated(String name) {
    return name.equals(STEADY)
        || family(name).filter(family -> rules.exact(family).isEmpty()).isPresent();
  }

  private Benchmark teamOptimum() {
    if (new Sourcing(network).shortfall().isPresent()) {
      throw new BadInputException("backlog grows without end");
    }
    List<Supplier<Benchmark>> methods = new ArrayList<>();
    Optional<DemandDistribution> only = network.onlyDemand();
    if (only.orElse(null) instanceof Markov regimes) {
      methods.add(() -> regimes(regimes));
    } else if (only.orElse(null) instanceof Autoregressive ar1) {
      methods.add(() -> autoregressive(ar1));
    } else if (network.links() == 1 && !network.firm(0).backlogs()) {
      methods.add(() -> new LostSales(layout, deadline).optimum());
    } else if (network.links() == 1 && network.link(0).setupCost() > 0) {
      methods.add(() -> ZhengFedergruen.solve(layout, deadline));
    } else if (network.topology().isSerial()) {
      methods.add(() -> new SerialChain(layout, deadline).teamOptimum());
    } else if (network.firms() == 1 && network.links() == 2) {
      methods.add(() -> new DualSourcing(layout, deadline).optimum());
    }
    methods.add(() -> DynamicProgram.solve(layout, deadline));
    if (WarehouseBound.fits(network)) {
      methods.add(
          () -> bounded(WarehouseBound.rewards(network), "stock moves freely between the stores"));
    }
    Set<String> reasons = new LinkedHashSet<>();
    for (Supplier<Benchmark> method : methods) {
      try {
        return method.get();
      } catch (BadInputException unfit) {
        reasons.add(String.valueOf(unfit.getMessage()));
      }
    }
    throw new BadInputException(String.join("; and ", reasons));
  }

  private Benchmark regimes(Markov demand) {
    RegimeLevels levels = new RegimeLevels(layout, demand);
    RegimeLevels.Solution best = levels.solve(deadline);
    return demand.seen()
        ? levels.optimum(best)
        : bounded(new double[] {best.profit()}, "the firm sees the regime");
  }

  private Benchmark autoregressive(Autoregressive demand) {
    AutoregressiveBound bound = new AutoregressiveBound(layout, demand);
    return bounded(
        new double[] {bound.profit()},
        "orders may be negative",
        rules.simulate(any -> bound.policy()),
        "its policy without those");
  }

  private Benchmark bounded(double[] rewards, String relaxation) {
    RuleFamily family = RuleFamily.of(network).get(0);
    return bounded(rewards, relaxation, rules.simulate(rules.of(family)), family.row);
  }

  /** The optimum lies between what a relaxed problem allows and what some policy {@code played}. */
  private Benchmark bounded(double[] rewards, String relaxation, Sample played, String policy) {
    Estimate reached = played.total();
    Interval range =
        new Interval(
            Math.min(reached.mean() - 4 * reached.stderr(), Sums.of(rewards)), Sums.of(rewards));
    return Benchmark.bounded(
        rewards,
        network.settings().scoring().measure() == Scoring.Measure.COST ? range.negated() : range,
        "not solved; shown is a proven bound, in which %s; the other end is %s, with four standard errors"
            .formatted(relaxation, policy));
  }

  BestRules rules() {
    return rules;
  }

  @Override
  public List<OrderLevel> orderLevels() {
    return family(BaseStock.NAME).map(rules::of).map(OrderRules::listed).orElse(List.of());
  }

  @Override
  public void useCache(BenchmarkCache offered) {
    rules = BestRules.of(layout, deadline, offered);
  }

  @Override
  public void reportTo(Consumer<String> listener) {
    progress = listener;
  }

  @Override
  public List<ResultTable> findings() {
    return RuleFamily.of(network).stream().sorted().map(rules::of).map(RuleTable::of).toList();
  }

  @Override
  public Optional<Description> describe(String name) {
    return rules(name)
        .map(RuleTable::of)
        .map(table -> new Description(List.of(table), () -> table));
  }

  @Override
  public List<ResultTable> compare() {
    return new ChannelValues(network, deadline, progress, false).tables();
  }

  @Override
  public List<ResultTable> backtest() {
    return network.history().isEmpty()
        ? Solver.Comparing.super.backtest()
        : new ChannelValues(network, deadline, progress, true).tables();
  }
}
