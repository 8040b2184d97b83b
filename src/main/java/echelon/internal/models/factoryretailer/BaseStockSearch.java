package echelon.internal.models.factoryretailer;

import static echelon.internal.models.factoryretailer.Dynamics.FACTORY;
import static echelon.internal.models.factoryretailer.Dynamics.RETAILER;

import echelon.core.Environment;
import echelon.internal.data.Demand;
import echelon.internal.data.DemandProcess;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.random.RandomStream;
import echelon.internal.sim.BaseStock;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.JointRule;
import echelon.internal.solve.horizon.BackwardInduction;
import echelon.internal.solve.horizon.HorizonEvaluator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Looks for the pair of base-stock levels that earns the team most. */
final class BaseStockSearch {
  /** The search stops after this many state visits, which take about ten seconds. */
  private static final long MAX_WORK = 100_000_000;

  private static final int SIMULATED_DAYS = 15_000;
  private static final double TIE = 1e-9;

  private final ChainSettings settings;
  private final Demand demand;
  private final ChainLayout layout;
  private final Deadline deadline;
  private Levels best;
  private double bestTotal = Double.NEGATIVE_INFINITY;

  /** The retailer's and the factory's level. */
  record Levels(int retailer, int factory) {
    List<BaseStock> rules(ChainLayout layout) {
      return List.of(
          BaseStock.of(layout.agents.get(RETAILER), retailer, Speech.TRUTH.code()),
          BaseStock.of(layout.agents.get(FACTORY), factory, Speech.TRUTH.code()));
    }

    JointRule jointRule(ChainModel model) {
      BaseStock first = rules(model.layout).get(RETAILER);
      BaseStock second = rules(model.layout).get(FACTORY);
      return (day, state) ->
          model.action(
              first.order(0, model.position(state, RETAILER)),
              second.order(0, model.position(state, FACTORY)));
    }
  }

  /** The best levels found, and whether every other pair was ruled out. */
  record Found(Levels levels, boolean proven) {}

  /** Returns the team's total under some levels, or empty if it does not exceed the floor. */
  @FunctionalInterface
  private interface Judge {
    OptionalDouble totalAbove(double floor, Levels levels);
  }

  BaseStockSearch(ChainSettings settings, Demand demand, Deadline deadline) {
    this.settings = settings;
    this.demand = demand;
    this.deadline = deadline;
    layout = new ChainLayout(settings, demand);
    best = new Levels(guess(RETAILER), guess(FACTORY));
  }

  private int guess(int agent) {
    return Math.min(highest(agent), demand.quantile(0.99) + onTheWay(settings, demand, agent));
  }

  /** The mean amount in a firm's pipeline. */
  static int onTheWay(ChainSettings settings, Demand demand, int agent) {
    return (int) Math.round(settings.firm(agent).leadTime() * demand.mean());
  }

  /** The best levels so far; before any search, a guess. */
  Levels best() {
    return best;
  }

  /** At this level or above, a firm always places its maximum order. */
  private int highest(int agent) {
    return layout.observations.get(agent).position().size() - 1 + settings.firm(agent).maxOrder();
  }

  /** Tries every pair, dropping each as soon as the optimal values show that it cannot win. */
  Found exact(ChainModel model, HorizonEvaluator evaluator, BackwardInduction optimum) {
    Judge judge = (floor, levels) -> evaluator.totalAbove(floor, levels.jointRule(model), optimum);
    Deadline stop = () -> deadline.passed() || evaluator.work() > MAX_WORK;
    climb(judge, 1, stop);
    for (int retailer = 0; retailer <= highest(RETAILER); retailer++) {
      for (int factory = 0; factory <= highest(FACTORY); factory++) {
        if (stop.passed()) {
          return new Found(best, false);
        }
        consider(judge, new Levels(retailer, factory));
      }
    }
    return new Found(best, true);
  }

  /** A local search by simulation. It has its own seed, so the scoreboard's episodes are fresh. */
  Levels simulated() {
    Environment environment =
        new ChainEnvironment(settings, layout, DemandProcess.of(demand, Optional.empty()));
    int episodes = Math.max(2, SIMULATED_DAYS / settings.days());
    long seed = RandomStream.derive(0, "base-stock search");
    Judge judge =
        (floor, levels) -> {
          EpisodeRunner runner =
              new EpisodeRunner(environment, settings.scoring(), List.copyOf(levels.rules(layout)));
          double total = runner.simulate(episodes, seed).total().mean();
          return total > floor ? OptionalDouble.of(total) : OptionalDouble.empty();
        };
    climb(judge, Integer.highestOneBit(demand.max() / 4 + 1), deadline);
    return best;
  }

  /** A pattern search: moves to a better neighbour, or else halves the stride. */
  private void climb(Judge judge, int firstStride, Deadline stop) {
    consider(judge, best);
    int stride = firstStride;
    while (stride > 0 && !stop.passed()) {
      Levels from = best;
      for (int up = -stride; up <= stride; up += stride) {
        for (int across = -stride; across <= stride; across += stride) {
          int retailer = Math.max(0, from.retailer() + up);
          consider(judge, new Levels(retailer, Math.max(0, from.factory() + across)));
        }
      }
      stride = best.equals(from) ? stride / 2 : stride;
    }
  }

  private void consider(Judge judge, Levels levels) {
    OptionalDouble total = judge.totalAbove(bestTotal + TIE, levels);
    if (total.isPresent()) {
      best = levels;
      bestTotal = total.getAsDouble();
    }
  }
}
