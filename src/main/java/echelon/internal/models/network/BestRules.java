package echelon.internal.models.network;

import echelon.core.BadInputException;
import echelon.core.Environment;
import echelon.core.Policy;
import echelon.core.Scoring;
import echelon.internal.benchmark.BenchmarkCache;
import echelon.internal.data.Markov;
import echelon.internal.data.Windows;
import echelon.internal.models.network.exact.LostSales;
import echelon.internal.models.network.exact.RegimeLevels;
import echelon.internal.models.network.exact.SerialChain;
import echelon.internal.models.network.exact.ZhengFedergruen;
import echelon.internal.models.network.rules.ForecastSearch;
import echelon.internal.models.network.rules.OrderRules;
import echelon.internal.models.network.rules.RuleFamily;
import echelon.internal.models.network.rules.RuleSearch;
import echelon.internal.models.network.rules.RuleSimulation;
import echelon.internal.models.network.sim.InfoRows;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.sim.NetworkEnvironment;
import echelon.internal.models.network.spec.Network;
import echelon.internal.play.DatedScores;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.RealDates;
import echelon.internal.play.Sample;
import echelon.internal.random.RandomStream;
import echelon.internal.sim.Sharing;
import echelon.internal.solve.Deadline;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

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
    return find(family, family != RuleFamily.FORECAST && followWeekdays(network));
  }

  /**
   * Whether rules with constant levels have one for each weekday. In a history, that is left to the
   * forecast.
   */
  static boolean followWeekdays(Network network) {
    return !network.calendar().isSteady() && network.history().isEmpty();
  }

  /** The best rules whose levels are the same in every period. */
  OrderRules steady(RuleFamily family) {
    return find(family, false);
  }

  /** Some rules' scores, on episodes that did not choose them, or on a history's training dates. */
  Sample simulate(OrderRules rules) {
    Optional<Windows> windows = network.windows();
    if (windows.isPresent()) {
      return simulate(rules, windows.get().allDates(false));
    }
    RuleSimulation simulation = new RuleSimulation(layout);
    return simulation.play(
        rules.in(layout), simulation.episodesFor(ESTIMATE / network.firms()), SEED);
  }

  /** Some rules' scores on each of some real dates. */
  Sample simulate(OrderRules rules, Windows.Whole dates) {
    DatedScores scores = new DatedScores(dates, network.firms());
    runner(Optional.of(dates), rules.in(layout)::policy)
        .simulate(dates.panel().copies(), SEED, step -> scores.add(step.scores()));
    return scores.byDate();
  }

  /** The scores of policies that are no {@link OrderRules}. */
  Sample simulate(IntFunction<Policy> policies) {
    return runner(Optional.empty(), policies)
        .simulate((int) Math.ceil(ESTIMATE / 4 / network.settings().length()), SEED);
  }

  private EpisodeRunner runner(Optional<Windows> windows, IntFunction<Policy> policies) {
    Scoring usual = network.settings().scoring();
    Scoring scoring = windows.map(own -> RealDates.scoring(usual, own)).orElse(usual);
    Environment plain =
        new NetworkEnvironment(
            layout, new InfoRows(List.of(), List.of()), Optional.empty(), windows, scoring);
    return new EpisodeRunner(
        plain, scoring, IntStream.range(0, network.firms()).mapToObj(policies).toList());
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
      if (family == RuleFamily.BASE_STOCK
          && network.onlyDemand().orElse(null) instanceof Markov regimes) {
        return Optional.of(new RegimeLevels(layout, regimes).baseStock());
      }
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
        (silent.isPresent()
                ? withChannels(silent.get().find(family, byPhase))
                : search(family, byPhase))
            .in(layout);
    if (!deadline.passed()) {
      cache.store(name, new Searched(found.levels(), found.cutShort()), Searched.class);
    }
    return found;
  }

  private RuleSearch newSearch() {
    return new RuleSearch(new Layout(network.withoutForecasts()), deadline);
  }

  private OrderRules search(RuleFamily family, boolean byPhase) {
    if (byPhase) {
      return byPhase(newSearch(), steady(family));
    }
    return switch (family) {
      case BASE_STOCK -> newSearch().baseStock();
      case S_S -> newSearch().withLots(steady(simpler(family)));
      case DUAL_INDEX -> newSearch().dualIndex(steady(simpler(family)));
      case FORECAST -> new ForecastSearch(layout, deadline).onOwnBooks();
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
    if (ignoring.family() == RuleFamily.FORECAST) {
      return new ForecastSearch(layout, deadline).withChannels(ignoring.in(layout));
    }
    RuleSearch search = newSearch();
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
