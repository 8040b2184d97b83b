package echelon.internal.eval;

import echelon.internal.benchmark.Benchmark;
import echelon.internal.play.Estimate;
import echelon.internal.play.Sample;
import echelon.internal.scenario.HistoryBacktest;
import echelon.internal.scenario.Scenario;
import echelon.internal.solve.Interval;
import echelon.spi.Indicator;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Policies side by side. All values are rewards here; {@link Scoring#shown} turns them into costs.
 *
 * @param episodes how many episodes each simulated value rests on
 * @param history the dates that were played, if demand is a history
 */
public record Evaluation(
    Scenario scenario,
    List<Row> rows,
    int episodes,
    long seed,
    List<String> notes,
    Optional<HistoryBacktest> history) {
  public static final String LEARNED = "learned";
  public static final String CALIBRATED = "calibrated";

  /** A cost below this share of the total is rounding error. */
  private static final double NOTHING = 1e-9;

  /** One joint policy's result, with its simulation if there was one, even beside a known value. */
  public record Row(String name, Benchmark result, Optional<Simulation> simulation) {
    public double total() {
      return result.total();
    }

    /** The solver's figures, and then the operating figures. */
    public Stream<Indicator> figures() {
      return Stream.concat(
          result.figures().stream(),
          simulation.stream().flatMap(found -> found.indicators().stream()));
    }

    /** The uncertainty of {@link #total}, if it has any. */
    public Optional<Estimate> estimate() {
      return simulation.filter(any -> !result.isKnown()).map(found -> found.sample().total());
    }
  }

  /**
   * What simulating a joint policy showed.
   *
   * @param controllable the {@link Margin} on each episode's own demand, less its total
   * @param bySeries in a history, the total of each copy of the network
   */
  public record Simulation(
      Sample sample,
      List<Indicator> indicators,
      Optional<Estimate> controllable,
      List<Double> bySeries) {}

  Evaluation withNotes(List<String> more) {
    return new Evaluation(
        scenario,
        rows,
        episodes,
        seed,
        Stream.concat(notes.stream(), more.stream()).toList(),
        history);
  }

  public Optional<Row> row(String name) {
    return rows.stream().filter(row -> row.name().equals(name)).findFirst();
  }

  /** What gaps are measured from: the optimum if it is known, else any best benchmark. */
  public Optional<Row> reference() {
    Stream<Row> benchmarks =
        rows.stream().filter(row -> scenario.benchmarkNames().contains(row.name()));
    return row(Benchmark.TEAM_OPTIMUM)
        .or(() -> benchmarks.max(Comparator.comparingDouble(Row::total)));
  }

  /**
   * A row's shortfall from the reference, as a share of its size; not finite if that is 0 or
   * missing.
   */
  public double gap(Row row) {
    return shortfall(row, reference().map(Row::total).orElse(Double.NaN));
  }

  /** The cost that a row's policies can influence, where the model has a {@link Margin}. */
  public Optional<Estimate> controllable(Row row) {
    return row.estimate().isPresent()
        ? row.simulation().flatMap(Simulation::controllable)
        : scenario
            .margin()
            .map(margin -> new Estimate(margin.expected() - row.total(), 0, episodes));
  }

  /** The share by which a row's controllable cost exceeds the reference's, if that is above 0. */
  public Optional<Estimate> controllableGap(Row row) {
    Optional<Double> least =
        reference()
            .flatMap(this::controllable)
            .map(Estimate::mean)
            .filter(cost -> cost > NOTHING * Math.abs(row.total()));
    if (least.isEmpty()) {
      return Optional.empty();
    }
    Estimate own = controllable(row).orElseThrow();
    // Against a simulated reference, the paired difference carries the uncertainty.
    Row reference = reference().orElseThrow();
    double stderr =
        reference
            .estimate()
            .flatMap(any -> row.simulation())
            .map(played -> played.sample().minus(reference.simulation().orElseThrow().sample()))
            .orElse(own)
            .stderr();
    return Optional.of(
        new Estimate(own.mean() / least.get() - 1, stderr / least.get(), own.count()));
  }

  /**
   * The first row with a proven bound. The best that learners could reach lies between its value
   * and that bound.
   */
  public Optional<Row> bounded() {
    return rows.stream().filter(row -> row.result().bound().isPresent()).findFirst();
  }

  /** The learned policies' gaps to the value and to the bound of the {@link #bounded} row. */
  public Optional<Interval> learnedBoundGaps() {
    if (row(LEARNED).isEmpty() || bounded().isEmpty()) {
      return Optional.empty();
    }
    Row learned = row(LEARNED).get();
    Benchmark found = bounded().get().result();
    double bound = found.bound().orElseThrow().reward();
    return Optional.of(new Interval(shortfall(learned, found.total()), shortfall(learned, bound)));
  }

  private static double shortfall(Row row, double best) {
    return (best - row.total()) / Math.abs(best);
  }

  /** The row that others are paired with: the learned joint policy, or else the reference. */
  public Optional<Row> subject() {
    return row(LEARNED).or(this::reference).filter(row -> row.simulation().isPresent());
  }

  /** The subject's total minus a row's, paired episode by episode, if both were simulated. */
  public Optional<Estimate> difference(Row row) {
    return subject()
        .filter(subject -> !subject.name().equals(row.name()))
        .flatMap(Row::simulation)
        .flatMap(own -> row.simulation().map(other -> own.sample().minus(other.sample())));
  }

  /** In a history, by how much the learned policies do better than the reference in each series. */
  public List<Double> gainsBySeries() {
    Function<Optional<Row>, List<Double>> totals =
        row -> row.flatMap(Row::simulation).map(Simulation::bySeries).orElse(List.of());
    List<Double> own = totals.apply(row(LEARNED));
    List<Double> other = totals.apply(reference());
    return own.isEmpty() || other.isEmpty()
        ? List.of()
        : IntStream.range(0, own.size()).mapToObj(i -> own.get(i) - other.get(i)).toList();
  }
}
