package echelon.internal.models.network;

import echelon.core.BadInputException;
import echelon.internal.benchmark.BenchmarkCache;
import echelon.internal.models.network.exact.LostSales;
import echelon.internal.models.network.exact.SerialChain;
import echelon.internal.models.network.exact.ZhengFedergruen;
import echelon.internal.models.network.rules.OrderRules;
import echelon.internal.models.network.rules.RuleFamily;
import echelon.internal.models.network.rules.RuleSearch;
import echelon.internal.models.network.rules.RuleSimulation;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.spec.Network;
import echelon.internal.play.Sample;
import echelon.internal.random.RandomStream;
import echelon.internal.sim.Sharing;
import echelon.internal.solve.Deadline;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A network's best rules of each family, each found or fetched from the cache when first wanted.
 */
final class BestRules {
  private static final long SEED = RandomStream.derive(0, "network estimates");

  /** The work spent on estimating a value, in firms times periods. */
  private static final double ESTIMATE = 8e6;

  private final Layout layout;
  private final Network network;
  private final Deadline deadline;
  private final BenchmarkCache cache;

  /** The best rules of the same network without channels; empty if it has none. */
  private final Optional<BestRules> silent;

  private final Map<String, OrderRules> known = new HashMap<>();

  /** What a search found. */
  record Searched(List<OrderRules.Level> levels, boolean cutShort) {}

  BestRules(Layout layout, Deadline deadline, BenchmarkCache cache, Optional<BestRules> silent) {
    this.layout = layout;
    this.deadline = deadline;
    this.cache = cache;
    this.silent = silent;
    network = layout.network;
  }

  static BestRules of(Layout layout, Deadline deadline, BenchmarkCache cache) {
    Optional<BestRules> silent =
        layout.network.reports().isEmpty()
            ? Optional.empty()
            : Optional.of(
                of(new Layout(layout.network.sharing(any -> Sharing.NONE)), deadline, cache));
    return new BestRules(layout, deadline, cache, silent);
  }

  /** The best rules of a family, with levels by weekday if demand follows the weekday. */
  OrderRules of(RuleFamily family) {
    return find(family, !network.calendar().isSteady());
  }

  /** The best rules whose levels are the same in every period. */
  OrderRules steady(RuleFamily family) {
    return find(family, false);
  }

  /** Some rules' scores, on episodes that did not choose them. */
  Sample simulate(OrderRules rules) {
    RuleSimulation simulation = new RuleSimulation(layout);
    return simulation.play(
        rules.in(layout), simulation.episodesFor(ESTIMATE / network.firms()), SEED);
  }

  private synchronized OrderRules find(RuleFamily family, boolean byPhase) {
    String name =
        family.row
            + " search"
            + (byPhase ? " by weekday" : "")
            + (silent.isEmpty() ? "" : " with channels");
    OrderRules rules = known.get(name);
    if (rules == null) {
      rules = exact(family).orElseGet(() -> cached(name, family, byPhase));
      known.put(name, rules);
    }
    return rules;
  }

  /** The best rules of a family, where a theorem gives them. */
  Optional<OrderRules> exact(RuleFamily family) {
    boolean alone = network.links() == 1;
    try {
      if (family == RuleFamily.BASE_STOCK && alone && !network.firm(0).backlogs()) {
        return Optional.of(new LostSales(layout, deadline).baseStock());
      }
      if (family == RuleFamily.BASE_STOCK && network.topology().isSerial()) {
        return Optional.of(new SerialChain(layout, deadline).baseStock());
      }
      return family == RuleFamily.S_S && alone && network.firm(0).backlogs()
          ? Optional.of(ZhengFedergruen.rules(layout, deadline))
          : Optional.empty();
    } catch (BadInputException unfit) {
      return Optional.empty();
    }
  }

  private OrderRules cached(String name, RuleFamily family, boolean byPhase) {
    Optional<Searched> earlier = cache.load(name, Searched.class);
    if (earlier.isPresent()) {
      return new OrderRules(layout, family, earlier.get().levels(), earlier.get().cutShort());
    }
    OrderRules found =
        silent.isPresent()
            ? withChannels(silent.get().find(family, byPhase).in(layout))
            : search(family, byPhase);
    if (!deadline.passed()) {
      cache.store(name, new Searched(found.levels(), found.cutShort()), Searched.class);
    }
    return found;
  }

  private OrderRules search(RuleFamily family, boolean byPhase) {
    RuleSearch search = new RuleSearch(layout, deadline);
    if (byPhase) {
      return byPhase(search, steady(family));
    }
    return switch (family) {
      case BASE_STOCK -> search.baseStock();
      case S_S -> search.withLots(steady(simpler(family)));
      case DUAL_INDEX -> search.dualIndex(steady(simpler(family)));
    };
  }

  private RuleFamily simpler(RuleFamily family) {
    List<RuleFamily> families = RuleFamily.of(network);
    return families.get(families.indexOf(family) + 1);
  }

  /**
   * This search is slow. If the steady (s, S) pairs are just base-stock levels, it reuses theirs.
   */
  private OrderRules byPhase(RuleSearch search, OrderRules steady) {
    if (steady.family() == RuleFamily.S_S
        && steady.levels().equals(steady(RuleFamily.BASE_STOCK).levels())) {
      OrderRules same = of(RuleFamily.BASE_STOCK);
      return new OrderRules(layout, steady.family(), same.levels(), same.cutShort());
    }
    return search.byPhase(steady);
  }

  /** Information can be ignored, so the result is never worse than the rules that ignore it. */
  private OrderRules withChannels(OrderRules ignoring) {
    if (!network.hasEchelons()) {
      return ignoring;
    }
    RuleSearch search = new RuleSearch(layout, deadline);
    if (ignoring.phases() == 1) {
      return search.withChannels(ignoring).cutShortIf(ignoring.cutShort());
    }
    OrderRules steady = steady(ignoring.family());
    // An echelon position may pay with levels by weekday, even if not with steady ones.
    return search.better(
        ignoring,
        steady.usesChannels()
            ? byPhase(search, steady)
            : search.byPhase(search.onEchelons(steady)));
  }
}
