package echelon.internal.eval;

import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Bound;
import echelon.internal.benchmark.Method;
import echelon.internal.play.Estimate;
import echelon.internal.play.Sample;
import echelon.internal.scenario.Scenario;
import echelon.internal.sim.Indicator;
import echelon.internal.solve.Interval;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Policies side by side. All values are rewards here; {@link Scoring#shown} turns them into costs.
 *
 * @param episodes how many episodes each simulated value rests on
 */
public record Scoreboard(
    Scenario scenario, List<Row> rows, int episodes, long seed, List<String> notes) {
  public static final String LEARNED = "learned";

  /**
   * One line-up.
   *
   * @param simulation present if it was simulated, even where its value is known exactly
   * @param bounds as users see them: on the total if the method is bounded, and else on the
   *     discounted optimum that the policies were planned for
   * @param limit on every policy of its kind
   */
  public record Row(
      String name,
      Method method,
      List<Double> agents,
      String detail,
      List<Indicator> figures,
      Optional<Simulation> simulation,
      Optional<Interval> bounds,
      Optional<Bound> limit) {
    public double total() {
      return agents.stream().mapToDouble(value -> value).sum();
    }

    /** The uncertainty of {@link #total}, if it has any. */
    public Optional<Estimate> estimate() {
      return simulation
          .filter(any -> method == Method.SIMULATED)
          .map(found -> found.sample().total());
    }
  }

  /** What simulating a line-up showed. */
  public record Simulation(Sample sample, List<Indicator> indicators) {}

  Scoreboard withNote(String note) {
    return new Scoreboard(
        scenario, rows, episodes, seed, Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  public Optional<Row> row(String name) {
    return rows.stream().filter(row -> row.name().equals(name)).findFirst();
  }

  /**
   * What gaps are measured from: the optimum if it is known, and else the best benchmark, if any.
   */
  public Optional<Row> reference() {
    return row(Benchmark.TEAM_OPTIMUM)
        .or(
            () ->
                rows.stream()
                    .filter(row -> scenario.benchmarkNames().contains(row.name()))
                    .max(Comparator.comparingDouble(Row::total)));
  }

  /**
   * A row's shortfall from the reference, as a share of its size; not finite if that is 0 or
   * missing.
   */
  public double gap(Row row) {
    return shortfall(row, reference().map(Row::total).orElse(Double.NaN));
  }

  /** The first row with a limit. Between the two lies the best that a learner could reach. */
  public Optional<Row> bracket() {
    return rows.stream().filter(row -> row.limit().isPresent()).findFirst();
  }

  /** The learned line-up's shortfalls from the two ends of the {@link #bracket}, as in a gap. */
  public Optional<Interval> learnedBracketGap() {
    return row(LEARNED)
        .flatMap(
            learned ->
                bracket()
                    .map(
                        found ->
                            new Interval(
                                shortfall(learned, found.total()),
                                shortfall(learned, found.limit().orElseThrow().reward()))));
  }

  private static double shortfall(Row row, double best) {
    return (best - row.total()) / Math.abs(best);
  }

  /** The row that others are paired with: the learned line-up, or else the reference. */
  public Optional<Row> subject() {
    return row(LEARNED).or(this::reference).filter(row -> row.simulation().isPresent());
  }

  /** The subject's lead over a row, paired episode by episode, if both were simulated. */
  public Optional<Estimate> lead(Row row) {
    return subject()
        .filter(subject -> !subject.name().equals(row.name()))
        .flatMap(Row::simulation)
        .flatMap(own -> row.simulation().map(other -> own.sample().minus(other.sample())));
  }
}
