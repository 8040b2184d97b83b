package echelon.internal.eval;

import echelon.internal.scenario.Benchmarks;
import echelon.internal.store.Metrics;
import echelon.internal.store.RunFolder;
import echelon.internal.store.RunSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A run's scores over its training, to be drawn against the benchmarks. A run is always tested on
 * the same few episodes, whose sampling error moves the whole curve up or down. So the curve is
 * shifted until its last policy stands where a full evaluation puts it.
 */
public record LearningCurve(List<Double> days, List<Double> scores) {
  /** As measured on the run's test episodes, with their sampling error. */
  public static LearningCurve measured(Metrics metrics) {
    return new LearningCurve(
        Arrays.stream(metrics.column(Metrics.DAY)).boxed().toList(),
        Arrays.stream(metrics.column(Metrics.EVALUATION)).boxed().toList());
  }

  /** With the point at {@code index} moved to {@code evaluated}. */
  public LearningCurve through(int index, double evaluated) {
    double exogenous = scores.get(index) - evaluated;
    return new LearningCurve(days, scores.stream().map(score -> score - exogenous).toList());
  }

  /** Evaluates the run's latest checkpoint, in its own scenario. */
  public static LearningCurve of(RunFolder folder, Metrics metrics) {
    RunSpec spec = folder.readSpec();
    Benchmarks benchmarks = new Benchmarks(spec.openScenario());
    JointPolicy latest = JointPolicy.ofRun(benchmarks, folder);
    double evaluated =
        new Scorer(benchmarks, Optional.empty(), 0, 1).simulate(latest).sample().total().mean();
    long day = folder.snapshotDay(Optional.empty());
    LearningCurve raw = measured(metrics);
    int earlier = (int) raw.days.stream().filter(each -> each < (double) day).count();
    return earlier < raw.days.size()
        ? raw.through(earlier, benchmarks.scenario().scoring().shown(evaluated))
        : raw;
  }
}
