package echelon.internal.models.network.rules;

import echelon.internal.data.Windows;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.Topology;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.random.RandomStream;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.Well19937c;

/**
 * Tunes the {@link ForecastLevel}s of a network by simulation: on all training dates of a history,
 * and else on fixed episodes. It finds a local optimum.
 *
 * <p>Firms that differ in their sales alone share their numbers, as do all series of a catalogue.
 * Numbers for each series alone would fit its noise.
 */
public final class ForecastSearch {
  private static final long SEED = RandomStream.derive(0, "forecast search");

  /** Without a history, a candidate plays so many periods, divided among the firms. */
  private static final double WORK_EACH = 2e5;

  private static final int SUPPLIERS_WARM_UP = 80;
  private static final int TRIALS_A_NUMBER = 100;
  private static final int MOST_TRIALS = 1_500;

  /** A number of a level: where it starts, its unit, and its bounds. */
  private enum Term {
    FAST(0.25, 0.25, 0, 1),
    /**
     * Shifts in demand are rare and dear, so a history without one must not stop the rule from
     * reacting.
     */
    SLOW(0.25, 0.25, 0, 0.7),
    /**
     * The sum of the weights. An echelon needs more than its forecast, and a second supplier less.
     */
    TOTAL(1, 0.03, 0, 3),
    SAFETY(1, 0.2, -20, 20),
    ADJUSTMENT(0, 0.4, -2, 2),
    CONSTANT(0, 0.3, -1, 1),
    LOTS(1, 0.25, 0, 4);

    private final double start;
    private final double unit;
    private final double least;
    private final double most;

    Term(double start, double unit, double least, double most) {
      this.start = start;
      this.unit = unit;
      this.least = least;
      this.most = most;
    }
  }

  /** One number of the links that are like the first. */
  private record Coordinate(int firstLink, Term term) {}

  private final Layout layout;
  private final Network network;
  private final Deadline deadline;
  private final RuleSimulation simulation;
  private final int episodes;

  /** For each link, the first that shares its numbers. */
  private final List<Integer> firstLinks = new ArrayList<>();

  private OrderRules best;
  private double bestTotal = Double.NEGATIVE_INFINITY;

  public ForecastSearch(Layout layout, Deadline deadline) {
    this.layout = layout;
    this.deadline = deadline;
    network = layout.network;
    Optional<Windows.Cut> dates =
        network
            .windows()
            .map(
                own ->
                    Windows.Cut.into(
                        Windows.Whole.of(own.panel(), false, warmUp(own)), BatchEnvironment.SIZE));
    simulation = new RuleSimulation(layout, dates.map(Windows.class::cast));
    episodes =
        dates
            .map(Windows.Cut::episodes)
            .orElseGet(() -> simulation.episodesFor(WORK_EACH / network.firms()));
    Topology topology = network.topology();
    List<Integer> alike = network.firstAlikeButForSales();
    Map<String, Integer> first = new HashMap<>();
    for (int link = 0; link < network.links(); link++) {
      first.putIfAbsent(alike.get(topology.buyer(link)) + " " + topology.label(link, true), link);
      firstLinks.add(first.get(alike.get(topology.buyer(link)) + " " + topology.label(link, true)));
    }
    best = rules(Map.of(), false);
  }

  /**
   * The best rules on each firm's own books. Where firms have several suppliers, each starts as the
   * main one in turn.
   */
  public OrderRules onOwnBooks() {
    return search(false);
  }

  /**
   * The same with every firm that is told demand on its echelon position, unless the rules {@code
   * ignoring} that do better.
   */
  public OrderRules withChannels(OrderRules ignoring) {
    OrderRules told = search(true);
    // What an echelon position costs may show only in the long run, as when a store shuts and keeps
    // its stock.
    Optional<Windows.Whole> whole = network.windows().map(own -> own.allDates(false));
    RuleSimulation longRun = new RuleSimulation(layout, whole.map(Windows.class::cast));
    int count = whole.map(own -> own.panel().copies()).orElse(episodes);
    boolean better =
        longRun.play(told, count, SEED).total().mean()
            > longRun.play(ignoring, count, SEED).total().mean();
    return better && bestTotal > Double.NEGATIVE_INFINITY ? told : ignoring;
  }

  /**
   * A supplier's forecasts start from stand-ins for its orders, which must have faded before a rule
   * is judged.
   */
  private int warmUp(Windows usual) {
    return network.firms() == 1
        ? usual.warmUp()
        : Math.max(usual.warmUp(), Math.min(SUPPLIERS_WARM_UP, usual.end() / 4));
  }

  private OrderRules search(boolean told) {
    List<Coordinate> coordinates =
        firstLinks.stream()
            .distinct()
            .flatMap(
                link ->
                    Arrays.stream(Term.values())
                        .filter(term -> moves(link, term))
                        .map(term -> new Coordinate(link, term)))
            .toList();
    int suppliers =
        IntStream.range(0, network.firms())
            .map(firm -> network.fastestFirst(firm).size())
            .max()
            .orElseThrow();
    for (int main = 0; main < suppliers; main++) {
      descend(coordinates, main, told);
    }
    return best.cutShortIf(deadline.passed());
  }

  private boolean moves(int link, Term term) {
    return switch (term) {
      case FAST, SLOW, TOTAL, SAFETY, CONSTANT -> true;
      case ADJUSTMENT -> network.history().isPresent();
      case LOTS -> network.link(link).setupCost() > 0;
    };
  }

  private boolean onEchelon(int link, boolean told) {
    return told && !network.covered(network.topology().buyer(link)).isEmpty();
  }

  /**
   * CMA-ES (Hansen and Ostermeier 2001, "Completely derandomized self-adaptation in evolution
   * strategies"), which is not put off by whole units or by numbers that stand in for each other.
   */
  private void descend(List<Coordinate> coordinates, int main, boolean told) {
    Function<ToDoubleFunction<Coordinate>, double[]> inUnits =
        value ->
            coordinates.stream()
                .mapToDouble(at -> value.applyAsDouble(at) / at.term().unit)
                .toArray();
    MultivariateFunction loss =
        point -> {
          Map<Coordinate, Double> numbers = new HashMap<>();
          for (int i = 0; i < point.length; i++) {
            Term term = coordinates.get(i).term();
            numbers.put(
                coordinates.get(i),
                Math.max(term.least, Math.min(point[i] * term.unit, term.most)));
          }
          return deadline.passed() ? 0 : -play(rules(numbers, told));
        };
    double[] steps = inUnits.apply(at -> at.term().unit);
    int population = 4 + (int) (3 * Math.log(steps.length));
    new CMAESOptimizer(
            Math.min(MOST_TRIALS, TRIALS_A_NUMBER * steps.length) / population,
            Double.NEGATIVE_INFINITY,
            true,
            0,
            0,
            new Well19937c(SEED),
            false,
            null)
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(loss),
            GoalType.MINIMIZE,
            new InitialGuess(inUnits.apply(at -> start(at, main))),
            new CMAESOptimizer.Sigma(steps),
            new CMAESOptimizer.PopulationSize(population),
            SimpleBounds.unbounded(steps.length));
  }

  /** A supplier other than the main one starts unused. */
  private double start(Coordinate at, int main) {
    List<Integer> links = network.fastestFirst(network.topology().buyer(at.firstLink()));
    boolean idle = links.indexOf(at.firstLink()) != Math.min(main, links.size() - 1);
    return idle && (at.term() == Term.TOTAL || at.term() == Term.SAFETY) ? 0 : at.term().start;
  }

  private double play(OrderRules rules) {
    double total = simulation.play(rules, episodes, SEED).total().mean();
    if (total > bestTotal && !simulation.drifted()) {
      bestTotal = total;
      best = rules;
    }
    return total;
  }

  private OrderRules rules(Map<Coordinate, Double> numbers, boolean told) {
    List<OrderRules.Level> levels = new ArrayList<>();
    for (int link = 0; link < network.links(); link++) {
      int first = firstLinks.get(link);
      ToDoubleFunction<Term> number =
          term -> numbers.getOrDefault(new Coordinate(first, term), term.start);
      double fast = number.applyAsDouble(Term.FAST);
      double slow = number.applyAsDouble(Term.SLOW);
      List<Double> weights =
          Stream.of(fast, 1 - fast - slow, slow)
              .map(share -> share * number.applyAsDouble(Term.TOTAL))
              .toList();
      ForecastLevel level =
          new ForecastLevel(
              weights,
              number.applyAsDouble(Term.SAFETY),
              number.applyAsDouble(Term.ADJUSTMENT),
              number.applyAsDouble(Term.CONSTANT),
              moves(link, Term.LOTS) ? number.applyAsDouble(Term.LOTS) : 0);
      levels.add(
          new OrderRules.Level(
              0, onEchelon(link, told), 0, 1, network.link(link).limit(), Optional.of(level)));
    }
    return new OrderRules(layout, RuleFamily.FORECAST, levels, false);
  }
}
