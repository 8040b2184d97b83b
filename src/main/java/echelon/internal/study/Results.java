package echelon.internal.study;

import echelon.internal.benchmark.OrderLevel;
import echelon.internal.eval.LearningCurve;
import echelon.internal.io.Names;
import echelon.internal.play.Estimate;
import echelon.internal.store.PolicySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The numbers of a study's finished runs, read from its folder. */
public final class Results {
  private final Study study;
  private final Map<String, Metric.Kind> kinds = new LinkedHashMap<>();

  /** Each metric's value in each run; NaN where there is none. */
  private final Map<String, double[]> values = new HashMap<>();

  private final List<Curve> curves = new ArrayList<>();
  private final List<String> folders = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<String, SortedSet<Integer>> cellsByNote = new LinkedHashMap<>();
  private final Map<String, Integer> makers = new TreeMap<>();
  private final Map<Integer, List<OrderLevel>> levels = new HashMap<>();
  private List<String> agents = List.of();

  /** A cell's learning curve: the mean over its seeds, and Student's 95% margin. */
  public record Curve(List<Double> days, List<Double> means, List<Double> margins) {}

  public Results(Study study, StudyFolder folder) {
    this.study = study;
    notes.addAll(study.notes());
    Map<String, StudyFolder.Stored> finished = folder.finished(study);
    List<LearningCurve> ofCell = new ArrayList<>();
    for (int run = 0; run < study.runs(); run++) {
      StudyFolder.Stored stored = finished.get(study.key(run));
      folders.add(stored == null ? "" : stored.folder().getFileName().toString());
      if (stored != null) {
        RunResult result = RunResult.read(stored.folder());
        add(run, result);
        if (!result.days().isEmpty()) {
          ofCell.add(
              new LearningCurve(result.days(), result.curve())
                  .through(result.curve().size() - 1, value(run, "learned.total")));
        }
      }
      if (study.cell(run + 1) > study.cell(run)) {
        curves.add(curve(ofCell));
        ofCell.clear();
      }
    }
    cellsByNote.forEach(
        (note, cells) -> {
          String which = Names.andMore(study.grid().describe(cells.first()), cells.size());
          notes.add(cells.size() == study.grid().size() ? note : which + ": " + note);
        });
    if (makers.size() > 1) {
      StringJoiner builds = new StringJoiner(", ");
      makers.forEach((build, runs) -> builds.add(runs + " by " + build));
      notes.add(
          "The runs were made by different builds of Echelon, which may explain a difference: %s. Redo the older ones."
              .formatted(builds));
    }
  }

  private void add(int run, RunResult result) {
    if (study.isCatalogue()) {
      // A description of each item's sales would bury the findings.
      List<String> descriptions = result.job().descriptions();
      result.notes().stream()
          .filter(note -> !descriptions.contains(note))
          .forEach(
              note ->
                  cellsByNote.computeIfAbsent(note, any -> new TreeSet<>()).add(study.cell(run)));
    } else {
      notes.addAll(result.notes());
    }
    levels.putIfAbsent(study.cell(run), result.levels());
    makers.merge(
        result.madeBy().isEmpty() ? "an unrecorded build" : result.madeBy(), 1, Integer::sum);
    if (agents.isEmpty() && result.job() instanceof Job.Train train) {
      agents = train.run().seats().stream().map(PolicySpec::agent).toList();
    }
    for (Metric metric : result.metrics()) {
      kinds.putIfAbsent(metric.name(), metric.kind());
      values.computeIfAbsent(metric.name(), any -> nothing())[run] = metric.value();
    }
  }

  private double[] nothing() {
    return DoubleStream.generate(() -> Double.NaN).limit(study.runs()).toArray();
  }

  private static Curve curve(List<LearningCurve> runs) {
    List<Double> days = runs.isEmpty() ? List.of() : runs.get(0).days();
    int points = runs.stream().mapToInt(run -> run.scores().size()).min().orElse(0);
    List<Estimate> estimates =
        IntStream.range(0, points)
            .mapToObj(
                i -> Estimate.of(runs.stream().mapToDouble(run -> run.scores().get(i)).toArray()))
            .toList();
    return new Curve(
        days.subList(0, points),
        estimates.stream().map(Estimate::mean).toList(),
        estimates.stream().map(Estimate::margin).toList());
  }

  public Study study() {
    return study;
  }

  public int finished() {
    return (int) folders.stream().filter(folder -> !folder.isEmpty()).count();
  }

  /** The name of a run's folder; empty if it is not finished. */
  public String folder(int run) {
    return folders.get(run);
  }

  public List<String> metrics() {
    return List.copyOf(kinds.keySet());
  }

  public Metric.Kind kind(String metric) {
    return kinds.getOrDefault(metric, Metric.Kind.AMOUNT);
  }

  /** The agents of a training study. */
  public List<String> agents() {
    return agents;
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** How many runs each build of Echelon made. */
  public Map<String, Integer> makers() {
    return makers;
  }

  /** The base-stock levels; none unless the cell was backtested. */
  public List<OrderLevel> levels(int cell) {
    return levels.getOrDefault(cell, List.of());
  }

  public Curve curve(int cell) {
    return curves.get(cell);
  }

  /** NaN if the run has no such value. */
  public double value(int run, String metric) {
    double[] all = values.get(metric);
    return all == null ? Double.NaN : all[run];
  }

  /** The values that these runs have. */
  double[] values(IntStream runs, String metric) {
    return runs.mapToDouble(run -> value(run, metric)).filter(Double::isFinite).toArray();
  }

  double[] values(int cell, String metric) {
    return values(runsOf(cell), metric);
  }

  /** The cells in which some run has the metric. */
  public IntStream cellsWith(String metric) {
    return IntStream.range(0, study.grid().size()).filter(cell -> values(cell, metric).length > 0);
  }

  IntStream runsOf(int cell) {
    return IntStream.range(cell * study.seeds().size(), (cell + 1) * study.seeds().size());
  }

  /** Over a cell's seeds; NaN if none has the metric. */
  public double mean(int cell, String metric) {
    return Arrays.stream(values(cell, metric)).average().orElse(Double.NaN);
  }
}
