package echelon.internal.models.network.exact;

import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.models.network.rules.OrderRules;
import echelon.internal.models.network.rules.RuleFamily;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings.Topic;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The benchmarks of firms that stand in one line and backlog, for what each is told. */
public final class SerialChain {
  private final Layout layout;
  private final Network network;
  private final List<Integer> stages;
  private final Deadline deadline;

  /** How late each stage learns of demand, from a channel or from the orders that it gets. */
  private final int[] delays;

  private final boolean[] listens;

  public SerialChain(Layout layout, Deadline deadline) {
    this.layout = layout;
    this.deadline = deadline;
    network = layout.network;
    ClarkScarf.conditions(network);
    stages = network.topology().downstreamFirst();
    delays = new int[stages.size()];
    listens = new boolean[stages.size()];
    for (int stage = 1; stage < delays.length; stage++) {
      int byOrders = delays[stage - 1] + network.supply(stages.get(stage - 1)).orderDelay() + 1;
      int byChannel =
          network
              .demandToldTo(stages.get(stage))
              .filter(Network.Report::canBeTrue)
              .mapToInt(Network.Report::delay)
              .min()
              .orElse(byOrders);
      listens[stage] = byChannel < byOrders;
      delays[stage] = Math.min(byChannel, byOrders);
    }
  }

  private boolean allToldAtOnce() {
    return Arrays.stream(delays).allMatch(delay -> delay == 0);
  }

  private Conditions withoutSetups() {
    return Conditions.of(network, ClarkScarf.THEOREM);
  }

  public Benchmark teamOptimum() {
    withoutSetups();
    ClarkScarf solution = new ClarkScarf(network, new int[stages.size()], deadline);
    IntFunction<Policy> policies =
        allToldAtOnce()
            ? levels(solution)::policy
            : firm -> planner(solution, stages.indexOf(firm));
    return Benchmark.of(
        Method.EXACT,
        solution.rewards(),
        stages.size() == 1
            ? "the newsvendor's level for the lead time, " + solution.levels[0]
            : "one planner sees everything (Clark and Scarf)"
                + listed("echelon", stage -> solution.levels[stage]),
        policies);
  }

  public Benchmark decentralized() {
    withoutSetups()
        .require(
            allToldAtOnce()
                || network.reports().stream()
                    .noneMatch(report -> report.canBeTrue() && report.about() != Topic.DEMAND),
            "channels about demand only, since stock and position tell of it too");
    ClarkScarf solution = new ClarkScarf(network, delays, deadline);
    return Benchmark.of(
        Method.EXACT,
        solution.rewards(),
        allToldAtOnce()
            ? "every firm is told the demand at once, so together they reach the optimum"
            : "the best that a team can do with what each firm is told (Chen)"
                + listed("local", solution::localLevel),
        levels(solution)::policy);
  }

  public OrderRules baseStock() {
    return levels(new ClarkScarf(network, delays, deadline));
  }

  private String listed(String kind, IntUnaryOperator level) {
    return stages.size() > Network.FEW
        ? ""
        : IntStream.range(0, stages.size())
            .mapToObj(stage -> String.valueOf(level.applyAsInt(stage)))
            .collect(Collectors.joining(", ", "; " + kind + " levels ", " from the last firm up"));
  }

  private OrderRules levels(ClarkScarf solution) {
    List<OrderRules.Level> levels = new ArrayList<>();
    for (int link = 0; link < network.links(); link++) {
      int stage = stages.indexOf(network.topology().buyer(link));
      int local = solution.localLevel(stage);
      int level = listens[stage] ? solution.levels[stage] : local;
      levels.add(new OrderRules.Level(level, listens[stage], local, network.link(link)));
    }
    return OrderRules.proven(layout, RuleFamily.BASE_STOCK, levels, solution.rewards());
  }

  /** What each entry of the state counts for in a stage's echelon position. */
  private float[] echelonSigns(int stage) {
    float[] byRow = new float[layout.rows()];
    for (int lower = 0; lower <= stage; lower++) {
      int firm = stages.get(lower);
      Layout.LinkRows link = layout.incoming(firm).get(0);
      byRow[layout.firm(firm).stock()] = 1;
      link.inTransit().forEach(row -> byRow[row] = 1);
      if (lower == stage) {
        Arrays.fill(byRow, link.travelling(), link.order(), 1);
      }
    }
    if (stage + 1 < stages.size()) {
      byRow[layout.firm(stages.get(stage + 1)).backlog()] = 1;
    }
    byRow[layout.firm(stages.get(0)).backlog()] = -1;
    int[] rows = layout.state().rows();
    float[] signs = new float[rows.length];
    for (int i = 0; i < rows.length; i++) {
      signs[i] = byRow[rows[i]];
    }
    return signs;
  }

  /** Orders up to a stage's level on its echelon position, which it reads from the state. */
  private Policy planner(ClarkScarf solution, int stage) {
    float[] signs = echelonSigns(stage);
    int limit = network.supply(stages.get(stage)).limit();
    return new Policy() {
      @Override
      public void act(float[] state, int[] action) {
        double wanted = solution.levels[stage];
        for (int i = 0; i < signs.length; i++) {
          wanted -= signs[i] * state[i];
        }
        action[0] = (int) Math.max(0, Math.min(wanted, limit));
      }

      @Override
      public Sight sight() {
        return Sight.STATE;
      }
    };
  }
}
