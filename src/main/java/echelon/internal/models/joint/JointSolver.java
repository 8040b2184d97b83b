package echelon.internal.models.joint;

import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.BestResponse;
import echelon.internal.benchmark.Method;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.benchmark.Solver;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.random.RandomStream;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.DecisionTable.Axis;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Interval;
import echelon.spi.Indicator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nd4j.shade.guava.base.Suppliers;

/** The joint optimum, NDP, and the two baselines. */
final class JointSolver implements Solver {
  static final String ALONE = "alone";
  static final String NDP = "ndp";
  static final String UNCOORDINATED = "uncoordinated";
  static final List<String> NAMES = List.of(Benchmark.TEAM_OPTIMUM, NDP, UNCOORDINATED, ALONE);

  private static final double MAX_PLAN_ENTRIES = 3e8;

  private final JointReplenishment scenario;
  private final JointSettings settings;
  private final List<Store> stores;
  private final Deadline deadline;
  private final Optional<JointSpace> space;
  private final Supplier<List<ReorderPlan>> alone;
  private final Supplier<Ndp> ndp;

  JointSolver(JointReplenishment scenario, Deadline deadline) {
    this.scenario = scenario;
    this.deadline = deadline;
    settings = scenario.settings;
    stores = scenario.stores;
    space = JointSpace.of(settings, stores, store -> store.top + 1);
    alone = Suppliers.memoize(() -> paying(settings.setupCost()));
    ndp = Suppliers.memoize(() -> new Ndp(scenario, this::cost, deadline));
  }

  private List<ReorderPlan> paying(double setupCost) {
    return stores.stream().map(store -> ReorderPlan.paying(day -> setupCost, store)).toList();
  }

  private static double[] rewards(double[] costs) {
    return Arrays.stream(costs).map(cost -> 0 - cost).toArray();
  }

  private static double[] costs(List<ReorderPlan> plans) {
    return plans.stream().mapToDouble(ReorderPlan::cost).toArray();
  }

  @Override
  public Benchmark solve(String name) {
    return switch (name) {
      case NDP -> learned();
      case UNCOORDINATED ->
          separate(
              sharedCosts(), "each plans alone, but orders on the same day share the set-up cost");
      case ALONE -> separate(costs(alone.get()), "each plans for and pays the whole set-up cost");
      default -> optimum();
    };
  }

  private Benchmark optimum() {
    double[] least = costs(paying(settings.setupCost() / stores.size()));
    double lower = Arrays.stream(least).sum();
    Optional<JointSpace.Orders> orders = space.flatMap(joint -> joint.optimum(deadline));
    if (orders.isEmpty()) {
      return Benchmark.bounded(
          rewards(least),
          new Interval(lower, Arrays.stream(sharedCosts()).sum()),
          "not solved; this is a lower bound, with every set-up cost split among all retailers");
    }
    JointSpace joint = space.orElseThrow();
    List<DecisionTable> tables =
        IntStream.range(0, stores.size())
            .mapToObj(i -> joint.table(scenario.layout, orders.get(), i))
            .toList();
    Indicator bound =
        Indicator.amount("lowerBound", "cost if every order paid an even share", lower);
    return Benchmark.ofTables(
            Method.EXACT,
            rewards(joint.evaluate(orders.get())),
            "one planner sees every stock",
            tables)
        .with(List.of(bound));
  }

  private Benchmark separate(double[] costs, String detail) {
    List<DecisionTable> tables = new ArrayList<>();
    for (ReorderPlan plan : alone.get()) {
      JointLayout.Observation seen = scenario.layout.observations.get(tables.size());
      List<Axis> axes =
          List.of(seen.schema.axis(seen.stock), new Axis("day", seen.day, settings.days()));
      tables.add(DecisionTable.of(Sight.OWN, axes, 0, at -> plan.level(at[1], 1, at[0]) - at[0]));
    }
    return Benchmark.ofTables(Method.EXACT, rewards(costs), detail, tables);
  }

  /** Retailers who plan alone order independently, so this is exact for any number of them. */
  private double[] sharedCosts() {
    List<double[]> chances =
        alone.get().stream()
            .map(plan -> plan.store.orderChances((day, step) -> plan.level(day, 1, step)))
            .toList();
    double[] costs = costs(alone.get());
    for (int i = 0; i < costs.length; i++) {
      for (int day = 0; day < settings.days(); day++) {
        double fullCost =
            Math.pow(settings.discount(), day) * chances.get(i)[day] * settings.setupCost();
        costs[i] -= fullCost * (1 - meanShare(chances, i, day));
      }
    }
    return costs;
  }

  /** The share of a truck that a retailer expects to pay, if the others order independently. */
  static double meanShare(List<double[]> chances, int retailer, int day) {
    double[] others = new double[chances.size() + 1];
    others[0] = 1;
    for (int j = 0; j < chances.size(); j++) {
      double chance = j == retailer ? 0 : chances.get(j)[day];
      for (int count = j; chance > 0 && count >= 0; count--) {
        others[count + 1] += chance * others[count];
        others[count] *= 1 - chance;
      }
    }
    return IntStream.range(0, others.length)
        .mapToDouble(count -> others[count] / (count + 1))
        .sum();
  }

  private boolean ndpFits() {
    return (stores.size() + 1.0) * settings.days() * stores.stream().mapToInt(Store::steps).sum()
        <= MAX_PLAN_ENTRIES;
  }

  private double cost(Coalition coalition) {
    if (space.isPresent()) {
      return Arrays.stream(exactCosts(coalition)).sum();
    }
    List<Policy> policies =
        IntStream.range(0, stores.size()).mapToObj(coalition.policies(scenario.layout)).toList();
    return -new EpisodeRunner(scenario.newEnvironment(), scenario.scoring(), policies)
        .simulate(checkEpisodes(), RandomStream.derive(settings.ndp().seed(), "ndp cost"))
        .total()
        .mean();
  }

  private int checkEpisodes() {
    return Math.max(2, settings.ndp().runs());
  }

  private double[] exactCosts(Coalition coalition) {
    return space.orElseThrow().evaluate(space.orElseThrow().following(coalition.plans));
  }

  private Benchmark learned() {
    if (!ndpFits()) {
      throw Solver.tooLarge("the NDP plans would not fit in memory");
    }
    Ndp loop = ndp.get();
    String detail = "threshold plans by neuro-dynamic programming, played by consensus";
    Coalition coalition = loop.coalition();
    IntFunction<Policy> policies = coalition.policies(scenario.layout);
    Benchmark plans =
        space.isEmpty()
            ? Benchmark.simulated(detail, policies)
            : Benchmark.of(Method.BEST_FOUND, rewards(exactCosts(coalition)), detail, policies);
    return plans.with(loop.figures()).cutShortIf(!loop.finished());
  }

  @Override
  public List<ResultTable> findings() {
    if (!ndpFits()) {
      return List.of();
    }
    if (space.isEmpty() || deadline.passed()) {
      String costs =
          space.isPresent()
              ? "Costs are exact."
              : "Costs are means of the same " + checkEpisodes() + " episodes.";
      return List.of(ndp.get().history(costs));
    }
    List<ReorderPlan> plans = ndp.get().coalition().plans;
    double[] costs = exactCosts(ndp.get().coalition());
    ResultTable table =
        new ResultTable(
            "deviation",
            "What one retailer could gain by leaving its NDP plan",
            List.of("retailer", "cost", "best response", "gain"));
    for (int i = 0; i < costs.length; i++) {
      double best = space.get().bestResponse(space.get().planning(plans, i), i);
      table.row().text(settings.names().get(i)).amounts(3, costs[i], best, costs[i] - best);
    }
    table.note("The best response sees every stock, so a real retailer gains at most this much.");
    return List.of(ndp.get().history("Costs are exact."), table);
  }

  @Override
  public Optional<BestResponse> bestResponse(int agent, IntFunction<Policy> players) {
    return new JointBestResponse(scenario, agent, players).find();
  }

  @Override
  public Optional<Description> describe(String name) {
    return switch (name) {
      case NDP ->
          ndpFits()
              ? Optional.of(PlanTables.of(settings, ndp.get().coalition().plans))
              : Optional.empty();
      case ALONE, UNCOORDINATED -> Optional.of(PlanTables.of(settings, alone.get()));
      default -> Optional.empty();
    };
  }
}
