package echelon.internal.models.network;

import echelon.core.BadInputException;
import echelon.core.Scoring;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.BenchmarkCache;
import echelon.internal.benchmark.OrderLevel;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.benchmark.Solver;
import echelon.internal.play.Estimate;
import echelon.internal.play.Sample;
import echelon.internal.random.RandomStream;
import echelon.internal.sim.BaseStock;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Interval;
import echelon.internal.solve.Sums;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Picks for each benchmark the strongest method whose conditions a network meets. */
final class NetworkSolver implements Solver, Solver.Comparing {
  private static final String STEADY = "steady-" + BaseStock.NAME;
  private static final String SEARCH = "base-stock search";
  private static final long SEED = RandomStream.derive(0, "network estimates");

  /** In firms times periods. */
  private static final double ESTIMATE = 8e6;

  private final Layout layout;
  private final Network network;
  private final Deadline deadline;
  private BenchmarkCache cache = new BenchmarkCache("", Optional.empty());
  private @Nullable BaseStockLevels levels;
  private @Nullable BaseStockLevels steady;

  /** What a search for levels found. */
  record Searched(List<BaseStockLevels.Level> levels, boolean cutShort) {}

  NetworkSolver(Layout layout, Deadline deadline) {
    this.layout = layout;
    this.deadline = deadline;
    network = layout.network;
  }

  static List<String> names(Network network) {
    List<String> names = new ArrayList<>(List.of(Benchmark.TEAM_OPTIMUM));
    if (network.firms() > 1 && network.topology().isSerial()) {
      names.add(Benchmark.DECENTRALIZED);
    }
    names.addAll(ForecastGame.names(network));
    names.add(BaseStock.NAME);
    if (!network.week().isSteady()) {
      names.add(STEADY);
    }
    return names;
  }

  @Override
  public Benchmark solve(String name) {
    return switch (name) {
      case Benchmark.TEAM_OPTIMUM -> teamOptimum();
      case Benchmark.DECENTRALIZED -> new SerialChain(layout, deadline).decentralized();
      case BaseStock.NAME -> levels().benchmark();
      case STEADY -> steady().benchmark();
      default -> new ForecastGame(layout).solve(name);
    };
  }

  private boolean losesSalesAlone() {
    return network.links() == 1 && !network.firm(0).backlogs();
  }

  private Benchmark teamOptimum() {
    if (new Sourcing(network).shortfall().isPresent()) {
      throw new BadInputException("backlog grows without end");
    }
    List<Supplier<Benchmark>> methods = new ArrayList<>();
    if (losesSalesAlone()) {
      methods.add(() -> new LostSales(layout, deadline).optimum());
    } else if (network.links() == 1 && network.link(0).setupCost() > 0) {
      methods.add(() -> ZhengFedergruen.solve(layout, deadline));
    } else if (network.topology().isSerial()) {
      methods.add(() -> new SerialChain(layout, deadline).teamOptimum());
    }
    methods.add(() -> DynamicProgram.solve(layout, deadline));
    if (WarehouseBound.fits(network)) {
      methods.add(this::warehouseBound);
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

  private Benchmark warehouseBound() {
    double[] rewards = WarehouseBound.rewards(network);
    Estimate reached = simulate().total();
    Interval range =
        new Interval(
            Math.min(reached.mean() - 4 * reached.stderr(), Sums.of(rewards)), Sums.of(rewards));
    return Benchmark.bounded(
        rewards,
        network.settings().scoring().measure() == Scoring.Measure.COST ? range.negated() : range,
        "not solved; shown is a proven bound, in which stock moves freely between the stores;"
            + " the other end is base-stock, with four standard errors");
  }

  /** The best base-stock levels, on episodes that did not choose them. */
  Sample simulate() {
    BaseStockSimulation simulation = new BaseStockSimulation(layout);
    return simulation.play(
        levels().levels(), simulation.episodesFor(ESTIMATE / network.firms()), SEED);
  }

  BaseStockLevels levels() {
    if (levels == null) {
      levels =
          network.week().isSteady()
              ? steady()
              : searched(
                  SEARCH + " by weekday", () -> BaseStockSearch.byWeekday(steady(), deadline));
    }
    return levels;
  }

  /** The best levels that are the same in every period. */
  private BaseStockLevels steady() {
    if (steady == null) {
      steady =
          exactLevels()
              .orElseGet(() -> searched(SEARCH, () -> BaseStockSearch.find(layout, deadline)));
    }
    return steady;
  }

  @Override
  public List<OrderLevel> orderLevels() {
    return levels().listed();
  }

  @Override
  public void useCache(BenchmarkCache offered) {
    cache = offered;
  }

  private BaseStockLevels searched(String name, Supplier<BaseStockLevels> search) {
    Optional<Searched> earlier = cache.load(name, Searched.class);
    if (earlier.isPresent()) {
      return new BaseStockLevels(
          layout, earlier.get().levels(), Optional.empty(), earlier.get().cutShort());
    }
    BaseStockLevels found = search.get();
    if (!deadline.passed()) {
      cache.store(name, new Searched(found.levels(), found.cutShort()), Searched.class);
    }
    return found;
  }

  private Optional<BaseStockLevels> exactLevels() {
    try {
      if (losesSalesAlone()) {
        return Optional.of(new LostSales(layout, deadline).baseStock());
      }
      return network.topology().isSerial()
          ? Optional.of(new SerialChain(layout, deadline).baseStock())
          : Optional.empty();
    } catch (BadInputException unfit) {
      return Optional.empty();
    }
  }

  @Override
  public List<ResultTable> findings() {
    return List.of(levels().table());
  }

  @Override
  public Optional<Description> describe(String name) {
    return Optional.of(name)
        .filter(List.of(BaseStock.NAME, STEADY)::contains)
        .map(any -> (name.equals(STEADY) ? steady() : levels()).table())
        .map(table -> new Description(List.of(table), () -> table));
  }

  @Override
  public List<ResultTable> compare() {
    return new ChannelValues(network, deadline).tables();
  }
}
