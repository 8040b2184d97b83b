package echelon.internal.models.network.rules;

import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.sim.Positions;
import echelon.internal.models.network.spec.Heuristics;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.Topology;
import echelon.internal.play.Estimate;
import echelon.internal.play.Sample;
import echelon.internal.random.RandomStream;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nd4j.shade.guava.base.Suppliers;

/**
 * A pattern search on a rule's parameters, with every candidate on the same episodes. It finds a
 * local optimum, and stops after a fixed amount of work.
 *
 * <p>A move changes one link's level, alone or against its supplier's, or its lot or cap. Alike
 * firms move together. A store's level hardly touches anyone else, so all stores are refitted at
 * once, each by its own result.
 */
final class RuleDescent {
  private static final long SEED = RandomStream.derive(0, "base-stock search");
  private static final double MOST_PERIODS = 2e5;

  /** A candidate plays each date of a history about so often. */
  private static final double PASSES = 8;

  /** In firms times periods: one candidate's episodes, and those of all candidates. */
  private static final double WORK_EACH = 2e6;

  private static final double WORK = 1.2e9;

  /**
   * A candidate is dropped if it trails by so many standard errors on this part of the episodes.
   */
  private static final double HOPELESS = 2;

  private static final int ROUGH = 12;

  /** Whole units are too coarse for a cap where demand is a few units a period. */
  private static final double CAP_STEP = 0.25;

  /** The links that share their parameters. */
  final List<int[]> groups;

  /** For each firm, those that its echelon position covers. */
  final BitSet[] covered;

  private final Layout layout;
  private final Network network;
  private final Topology topology;
  private final Heuristics guesses;
  private final Deadline deadline;
  private final RuleSimulation simulation;
  private final int episodes;
  private final int roughEpisodes;
  private final Map<List<OrderRules.Level>, Trial> played = new HashMap<>();
  private double work;

  /** Each firm's mean score, and the total in each episode. */
  record Result(List<Double> scores, Sample totals, double total) {}

  /** Some rules on the first few episodes and on all, each played when first wanted. */
  record Trial(Supplier<Result> rough, Supplier<Result> full) {}

  /** Parameters and how they do. */
  record Candidate(RuleParameters parameters, Trial trial) {
    double total() {
      return trial.full().get().total();
    }

    /** This one, unless the other is better. A few episodes are enough to reject most. */
    Candidate or(Candidate other) {
      Estimate early = other.trial.rough().get().totals().minus(trial.rough().get().totals());
      boolean hopeless = early.mean() + HOPELESS * early.stderr() <= 0 && Double.isFinite(total());
      return !hopeless && other.total() - total() > 1e-9 * Math.abs(other.total()) ? other : this;
    }

    /** This one, unless the other is better by more than sampling error. */
    Candidate unlessClearly(Candidate other) {
      Estimate gain = other.trial.full().get().totals().minus(trial.full().get().totals());
      return gain.mean() > gain.margin() && other.total() > total() ? other : this;
    }
  }

  /** What moves: some groups of links, in some phases. Steady levels have only phase 0. */
  record Scope(List<int[]> groups, List<Integer> phases) {}

  RuleDescent(Layout layout, Deadline deadline) {
    this.layout = layout;
    this.deadline = deadline;
    network = layout.network;
    topology = network.topology();
    guesses = new Heuristics(network);
    simulation = new RuleSimulation(layout);
    // There are many more levels to try by weekday, and a history has only so many dates to show.
    double periods =
        Math.min(MOST_PERIODS, WORK_EACH / network.firms())
            / (network.calendar().isSteady() ? 1 : 4);
    episodes =
        simulation.episodesFor(
            Math.min(periods, network.windows().map(own -> PASSES * own.end()).orElse(periods)));
    roughEpisodes = simulation.episodesFor((double) episodes * network.settings().length() / ROUGH);
    covered = IntStream.range(0, network.firms()).mapToObj(network::covered).toArray(BitSet[]::new);
    List<Integer> kinds = network.firstOfKind();
    Map<String, List<Integer>> alike = new LinkedHashMap<>();
    for (int link = 0; link < network.links(); link++) {
      String key = kinds.get(topology.buyer(link)) + " " + topology.label(link, true);
      alike.computeIfAbsent(key, any -> new ArrayList<>()).add(link);
    }
    groups =
        alike.values().stream()
            .map(links -> links.stream().mapToInt(link -> link).toArray())
            .toList();
  }

  boolean stopped() {
    return work > WORK || deadline.passed();
  }

  OrderRules rules(Candidate found) {
    return found.parameters().rules(layout, covered, stopped());
  }

  /** Plays the numbers of some rules as the start of a search in a family. */
  Candidate play(OrderRules rules, RuleFamily family) {
    return play(RuleParameters.of(rules, family, rules.phases()));
  }

  Candidate play(RuleParameters parameters) {
    OrderRules rules = parameters.rules(layout, covered, false);
    Supplier<Result> rough = Suppliers.memoize(() -> simulate(rules, roughEpisodes));
    Supplier<Result> full = Suppliers.memoize(() -> simulate(rules, episodes));
    Trial trial = played.computeIfAbsent(rules.levels(), any -> new Trial(rough, full));
    return new Candidate(parameters, trial);
  }

  private Result simulate(OrderRules rules, int count) {
    work += (double) count * network.settings().length() * network.firms();
    Sample sample = simulation.play(rules, count, SEED);
    return new Result(
        sample.agents().stream().map(Estimate::mean).toList(),
        sample.summed(),
        simulation.drifted() ? Double.NEGATIVE_INFINITY : sample.total().mean());
  }

  /** A candidate with a change on each link of a group; the same once the search is stopped. */
  Candidate moved(Candidate from, int[] group, ObjIntConsumer<RuleParameters> change) {
    RuleParameters parameters = from.parameters().copy();
    Arrays.stream(group).forEach(link -> change.accept(parameters, link));
    return stopped() ? from : play(parameters);
  }

  /**
   * The sizes of moves, as shares of a link's spread, from the largest down to 0 for single units.
   */
  double[] scales(double largest) {
    double widest =
        IntStream.range(0, network.links()).mapToDouble(guesses::spread).max().orElseThrow();
    return DoubleStream.concat(
            DoubleStream.iterate(largest, scale -> scale * widest >= 1, scale -> scale / 2),
            DoubleStream.of(0))
        .toArray();
  }

  /** Makes ever smaller moves, until none helps. */
  Candidate descend(Candidate start, Scope scope) {
    Candidate best = start;
    for (double scale : scales(1)) {
      best = descend(best, scope, scale);
    }
    return best;
  }

  /** Makes moves of this size, or of 1 if that is more, until none helps. */
  Candidate descend(Candidate start, Scope scope, double scale) {
    Candidate best = start;
    for (double before = Double.NaN; Double.compare(best.total(), before) != 0 && !stopped(); ) {
      before = best.total();
      best = best.or(refitStores(best, scope, scale));
      for (int[] group : scope.groups()) {
        for (int sign : new int[] {1, -1}) {
          if (!isSeparable(buyer(group))) {
            best = moveLevel(best, scope, group, scale, sign * stride(group, scale));
          }
          best = moveLotOrCap(best, scope, group, scale, sign);
        }
      }
    }
    return best;
  }

  int buyer(int[] group) {
    return topology.buyer(group[0]);
  }

  /**
   * Whether a firm passes on just its demand at any level, so that its level affects no other. A
   * history is too noisy to show such effects.
   */
  private boolean isSeparable(int firm) {
    return isStore(firm)
        && (network.history().isPresent()
            || (!network.finite()
                && network.firm(firm).backlogs()
                && !network.firm(firm).discards()));
  }

  private boolean isStore(int firm) {
    return topology.stage(firm) == 0 && topology.incoming(firm).count() == 1;
  }

  private int stride(int[] group, double scale) {
    return stride(guesses.spread(group[0]), scale);
  }

  private static int stride(double size, double scale) {
    return (int) Math.max(1, Math.round(scale * size));
  }

  private void raise(RuleParameters parameters, Scope scope, int link, int change) {
    scope.phases().forEach(phase -> parameters.locals[phase * network.links() + link] += change);
  }

  private Candidate raised(Candidate from, Scope scope, int[] links, int change) {
    return moved(from, links, (parameters, link) -> raise(parameters, scope, link, change));
  }

  private Candidate moveLevel(Candidate from, Scope scope, int[] group, double scale, int change) {
    Candidate alone = raised(from, scope, group, change);
    Candidate best = from.or(alone);
    if (best.equals(from) && topology.stage(buyer(group)) > 0) {
      best = best.or(refitStores(alone, scope, scale / 2));
    }
    int supplier = topology.supplier(group[0]);
    if (best.equals(from) && supplier != Topology.OUTSIDE) {
      int[] above = topology.incoming(supplier).toArray();
      best = best.or(raised(alone, scope, above, -change * group.length));
    }
    if (best.equals(from) && topology.incoming(buyer(group)).count() > 1) {
      int[] others =
          Arrays.stream(group)
              .flatMap(own -> topology.intoBuyerOf(own).filter(link -> link != own))
              .toArray();
      best = best.or(raised(alone, scope, others, change));
      best = best.or(raised(alone, scope, others, -change));
    }
    return best;
  }

  /** A lot moves at its lower end, s, or at its upper end, S. */
  private Candidate moveLotOrCap(Candidate from, Scope scope, int[] group, double scale, int sign) {
    RuleParameters now = from.parameters();
    int first = group[0];
    Candidate best = from;
    if (scope.phases().size() * network.links() < now.locals.length) {
      return best; // Lots and caps are the same in every phase.
    }
    if (now.family != RuleFamily.BASE_STOCK && network.link(first).setupCost() > 0) {
      int step = sign * stride(Math.max(guesses.spread(first), now.lots[first] / 4.0), scale);
      Candidate lower = moved(from, group, (parameters, link) -> parameters.lots[link] += step);
      best = best.or(lower).or(raised(lower, scope, group, step));
    }
    if (now.family == RuleFamily.DUAL_INDEX && new Positions(layout).isCapped(first)) {
      double step =
          sign * CAP_STEP * stride(network.volumes().spread(buyer(group)) / 2 / CAP_STEP, scale);
      best = best.or(moved(from, group, (parameters, link) -> parameters.caps[link] += step));
    }
    return best;
  }

  /** Tries all stores a step higher and a step lower, and gives each what it did best with. */
  private Candidate refitStores(Candidate from, Scope scope, double scale) {
    Function<Candidate, Result> result =
        candidate -> (scale > 0 ? candidate.trial().rough() : candidate.trial().full()).get();
    Candidate higher = movedStores(from, scope, scale, group -> 1);
    Candidate lower = movedStores(from, scope, scale, group -> -1);
    ToIntFunction<int[]> better =
        group -> {
          double up = gain(group, result.apply(higher), result.apply(from));
          double down = gain(group, result.apply(lower), result.apply(from));
          return Math.max(up, down) > 0 ? Double.compare(up, down) : 0;
        };
    return movedStores(from, scope, scale, better);
  }

  private double gain(int[] group, Result after, Result before) {
    return Arrays.stream(group)
        .map(topology::buyer)
        .mapToDouble(firm -> after.scores().get(firm) - before.scores().get(firm))
        .sum();
  }

  private Candidate movedStores(
      Candidate from, Scope scope, double scale, ToIntFunction<int[]> direction) {
    RuleParameters parameters = from.parameters().copy();
    for (int[] group : scope.groups()) {
      int change = isStore(buyer(group)) ? direction.applyAsInt(group) * stride(group, scale) : 0;
      Arrays.stream(group).forEach(link -> raise(parameters, scope, link, change));
    }
    return stopped() ? from : play(parameters);
  }
}
