package echelon.internal.study;

import echelon.internal.io.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a study's results say: each cell's figures, and which differences are real. */
public final class Analysis {
  private static final int MAX_USUAL_METRICS = 8;

  /** Training has a figure for each firm, and perhaps its deviation gain. */
  private static final int MAX_TRAINING_METRICS = 64;

  private final Results results;
  private final Study study;
  private final Grid grid;
  private final List<String> headline = new ArrayList<>();
  private final List<String> notes;
  private final List<Summary> summaries = new ArrayList<>();
  private final List<Comparison> comparisons = new ArrayList<>();

  /** A metric in a cell, over its seeds. */
  public record Summary(
      int cell, String metric, int seeds, Statistics.Figure mean, Statistics.Figure iqm) {}

  /**
   * A cell less its reference, paired by seed.
   *
   * @param adjusted the p-value after Holm's correction over the whole study
   * @param improves the chance that a run of the cell beats one of the reference
   */
  public record Comparison(
      int cell,
      String metric,
      int seeds,
      Statistics.Figure difference,
      double p,
      double adjusted,
      double improves) {
    public boolean significant() {
      return adjusted < Statistics.LEVEL;
    }

    Comparison withAdjusted(double holm) {
      return new Comparison(cell, metric, seeds, difference, p, holm, improves);
    }
  }

  /** A metric's mean at one level of an axis, and its difference from the first level's. */
  public record Effect(String metric, int axis, int level, double mean, double effect) {}

  /** In how many of a group's runs a metric is above a value. */
  public record Count(String metric, String group, double above, long count, int runs) {}

  public Analysis(Results results) {
    this.results = results;
    study = results.study();
    grid = study.grid();
    notes = new ArrayList<>(results.notes());
    List<String> wanted = study.spec.metrics();
    wanted.forEach(metric -> Names.match(metric, results.metrics()).ifPresent(headline::add));
    if (results.finished() > 0) {
      MetricCheck.unknown(study.spec, results.metrics())
          .forEach(metric -> notes.add("No run has the metric " + metric));
    }
    if (headline.isEmpty()) {
      headline.addAll(usualMetrics());
    }
    for (String metric : headline) {
      for (int cell = 0; cell < grid.size(); cell++) {
        double[] values = results.values(cell, metric);
        if (values.length > 0) {
          Statistics.Figure iqm = Statistics.interquartileMean(values);
          summaries.add(new Summary(cell, metric, values.length, Statistics.mean(values), iqm));
        }
      }
    }
    if (study.seeds().size() > 1 || !study.spec.reference().fields().isEmpty()) {
      compare();
    }
  }

  private List<String> usualMetrics() {
    List<String> all = results.metrics();
    Stream<String> usual =
        switch (study.spec.task()) {
          case TRAIN ->
              Stream.of(
                      Stream.of("learned.total", "learned.gap"),
                      results.agents().stream().map(agent -> "learned." + agent),
                      all.stream().filter(metric -> metric.endsWith(".deviationGain")))
                  .flatMap(part -> part)
                  .filter(all::contains);
          case SOLVE, COMPARE -> all.stream().filter(metric -> metric.endsWith(".total"));
          case NEGOTIATE, SEARCH -> all.stream();
        };
    List<String> wanted = usual.toList();
    int most = study.spec.task() == StudySpec.Task.TRAIN ? MAX_TRAINING_METRICS : MAX_USUAL_METRICS;
    if (wanted.size() > most) {
      notes.add(
          "Only %s of the %s usual metrics are summarised and tested, and %s is the first left out. List those that you want in \"metrics\"."
              .formatted(most, wanted.size(), wanted.get(most)));
    }
    return wanted.stream().limit(most).toList();
  }

  private void compare() {
    List<Comparison> raw = new ArrayList<>();
    // A gap only restates its total, and testing both would make Holm's correction stricter.
    for (String metric : headline) {
      if (results.kind(metric) != Metric.Kind.GAP
          || !headline.contains(metric.replaceFirst("gap$", "total"))) {
        IntStream.range(0, grid.size())
            .filter(cell -> grid.referenceOf(cell) != cell)
            .forEach(cell -> compare(cell, metric).ifPresent(raw::add));
      }
    }
    double[] adjusted = Statistics.holm(raw.stream().mapToDouble(Comparison::p).toArray());
    for (int i = 0; i < adjusted.length; i++) {
      comparisons.add(raw.get(i).withAdjusted(adjusted[i]));
    }
  }

  private Optional<Comparison> compare(int cell, String metric) {
    int reference = grid.referenceOf(cell);
    int shift = (reference - cell) * study.seeds().size();
    IntToDoubleFunction paired =
        run ->
            Statistics.difference(results.value(run, metric), results.value(run + shift, metric));
    double[] differences =
        results.runsOf(cell).mapToDouble(paired).filter(Double::isFinite).toArray();
    if (differences.length == 0) {
      return Optional.empty();
    }
    double above =
        Statistics.chanceAbove(results.values(cell, metric), results.values(reference, metric));
    return Optional.of(
        new Comparison(
            cell,
            metric,
            differences.length,
            Statistics.mean(differences),
            Statistics.pValue(differences),
            Double.NaN,
            results.kind(metric).lowerIsBetter() ? 1 - above : above));
  }

  public Results results() {
    return results;
  }

  /** The metrics that are analysed. */
  public List<String> headline() {
    return headline;
  }

  public List<Summary> summaries() {
    return summaries;
  }

  public List<Comparison> comparisons() {
    return comparisons;
  }

  public List<String> notes() {
    return notes;
  }

  /** The main effects on the first metric, where there are several axes. */
  public List<Effect> effects() {
    List<Effect> effects = new ArrayList<>();
    if (grid.names().size() < 2 || headline.isEmpty()) {
      return effects;
    }
    for (int axis = 0; axis < grid.names().size(); axis++) {
      double first = meanAt(axis, 0);
      for (int level = 0; level < grid.levels(axis).size(); level++) {
        double mean = meanAt(axis, level);
        effects.add(new Effect(headline.get(0), axis, level, mean, mean - first));
      }
    }
    return effects;
  }

  private double meanAt(int axis, int level) {
    return Arrays.stream(results.values(runsAt(axis, level), headline.get(0)))
        .average()
        .orElse(Double.NaN);
  }

  private IntStream runsAt(int axis, int level) {
    return IntStream.range(0, study.runs())
        .filter(run -> axis < 0 || grid.level(study.cell(run), axis) == level);
  }

  public List<Count> counts() {
    List<Count> counts = new ArrayList<>();
    for (StudySpec.Tally tally : study.spec.tallies()) {
      String metric = Names.match(tally.metric(), results.metrics()).orElse(tally.metric());
      Optional<String> by = tally.by().flatMap(name -> Names.match(name, grid.names()));
      int axis = by.map(grid.names()::indexOf).orElse(-1);
      List<String> groups = axis < 0 ? List.of("all") : grid.levels(axis);
      for (int level = 0; level < groups.size(); level++) {
        double[] values = results.values(runsAt(axis, level), metric);
        for (double above : tally.above()) {
          long count = Arrays.stream(values).filter(value -> value > above).count();
          counts.add(new Count(metric, groups.get(level), above, count, values.length));
        }
      }
    }
    return counts;
  }
}
