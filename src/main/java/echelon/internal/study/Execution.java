package echelon.internal.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.nd4j.shade.guava.collect.Lists;

/** Carries out the runs of a study that its folder does not have yet. */
public final class Execution {
  private final Study study;
  private final List<Integer> pending = new ArrayList<>();
  private boolean metricsChecked;

  /** Hears of each run as it ends, one at a time. */
  @FunctionalInterface
  public interface Listener {
    /** {@code failure} is empty if all went well. */
    void ended(int run, String failure);

    default void warn(String warning) {}
  }

  /** Runs that are the same job, as when a seed decides nothing, are done once. */
  public Execution(Study study, Set<String> finished, Shard shard) {
    this.study = study;
    Set<String> known = new HashSet<>(finished);
    for (int run = 0; run < study.runs(); run++) {
      if (known.add(study.key(run)) && shard.holds(run)) {
        pending.add(run);
      }
    }
  }

  public int pending() {
    return pending.size();
  }

  /** Returns the reason for each failed run. These runs are tried again by the next execution. */
  public SortedMap<Integer, String> run(
      Runner runner, StudyFolder.Writer writer, Listener listener) {
    SortedMap<Integer, String> failures = new TreeMap<>();
    Runner.Receiver receiver =
        (position, result) -> {
          int run = pending.get(position);
          if (result.failure().isEmpty()) {
            writer.store(study.key(run), result.files());
          }
          synchronized (failures) {
            if (!result.failure().isEmpty()) {
              failures.put(run, result.failure());
            } else if (!study.scores() && !metricsChecked) {
              metricsChecked = true;
              warnOfMetrics(RunResult.of(result), listener);
            }
            listener.ended(run, result.failure());
          }
        };
    if (!pending.isEmpty()) {
      // A lazy view, since the jobs of a large study would not all fit in memory.
      runner.run(
          Lists.transform(pending, run -> study.job(run).json()), writer.scratch(), receiver);
    }
    return failures;
  }

  /** A solver's metrics are known only after its first run, so they are checked then. */
  private void warnOfMetrics(RunResult first, Listener listener) {
    List<String> known = first.metrics().stream().map(Metric::name).toList();
    MetricCheck.unknown(study.spec, known)
        .forEach(metric -> listener.warn("Warning: the first run has no metric " + metric));
  }
}
