package echelon.internal.eval;

import echelon.internal.io.Names;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.play.Estimate;
import echelon.internal.play.Sample;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.Scenario;
import echelon.internal.store.PolicyFile;
import echelon.internal.store.PolicyMapping;
import echelon.internal.store.PolicySpec;
import echelon.internal.store.RunFolder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The other checkpoints of the run that a joint policy comes from.
 *
 * @param day that of the joint policy's own
 * @param learners the run's learner for each agent that one still plays
 */
public record Checkpoints(
    Scenario scenario, RunFolder folder, long day, Map<Integer, PolicySpec> learners) {
  /** A scoreboard tries this many earlier checkpoints, and divides its episodes among them. */
  private static final int SCREENED = 10;

  private static final int FEWEST_EPISODES = 5;

  /** A gain below this share of the total gets no note. */
  private static final double CLEAR = 0.002;

  /** A checkpoint, and by how much its total is higher than that of the joint policy's own. */
  private record Best(long day, Estimate gain, double total) {}

  /** The joint policy with its learners as they were on another day. */
  JointPolicy at(JointPolicy policies, long other) {
    JointPolicy changed = policies;
    for (Map.Entry<Integer, PolicySpec> learner : learners.entrySet()) {
      Path file = PolicyMapping.fileOf(folder, learner.getValue(), Optional.of(other));
      changed =
          changed.with(
              learner.getKey(), PolicyFile.read(file).playerFor(scenario, learner.getKey()));
    }
    return changed;
  }

  /** The joint policy as calibration left it, if that was kept and is not the one at hand. */
  Optional<JointPolicy> calibrated(JointPolicy policies) {
    return folder.isCalibrated() && day != RunFolder.CALIBRATED
        ? Optional.of(at(policies, RunFolder.CALIBRATED))
        : Optional.empty();
  }

  /** The day of the checkpoint with the highest total, calibration's included. */
  public long best(JointPolicy policies) {
    int episodes = Math.max(FEWEST_EPISODES, Scorer.usualEpisodes(scenario) / SCREENED * 2);
    return best(policies, folder.snapshotDays(), episodes, WorkerPool.cores()).day();
  }

  /** What to tell the user, if an earlier checkpoint is clearly better. */
  Optional<String> note(JointPolicy policies, int scoredEpisodes, int threads) {
    List<Long> earlier = folder.snapshotDays().stream().filter(other -> other < day).toList();
    if (earlier.isEmpty() || scoredEpisodes / SCREENED < FEWEST_EPISODES) {
      return Optional.empty();
    }
    List<Long> some =
        IntStream.range(0, SCREENED)
            .mapToObj(i -> earlier.get(i * earlier.size() / SCREENED))
            .toList();
    Best best = best(policies, some, scoredEpisodes / SCREENED, threads);
    // Twice the margin, since the best of several looks better than it is.
    boolean clear =
        best.gain().mean() > Math.max(2 * best.gain().margin(), CLEAR * Math.abs(best.total()));
    return Optional.of(
            Names.format(
                "An earlier checkpoint (%s) is better by %.3f +/- %.3f. To play the run's best,"
                    + " ask for the checkpoint \"best\".",
                describe(best.day()), best.gain().mean(), best.gain().margin()))
        .filter(any -> clear);
  }

  static String describe(long day) {
    return day == RunFolder.CALIBRATED ? Evaluation.CALIBRATED : Names.format("day %,d", day);
  }

  /** Chooses on episodes that no scoreboard plays. A tie goes to the joint policy's own day. */
  private Best best(JointPolicy policies, List<Long> others, int episodes, int threads) {
    Set<Long> distinct = new LinkedHashSet<>(List.of(day));
    distinct.addAll(others);
    if (folder.isCalibrated()) {
      distinct.add(RunFolder.CALIBRATED);
    }
    List<Long> days = List.copyOf(distinct);
    long seed = RandomStream.derive(0, "choosing a checkpoint");
    try (WorkerPool pool = new WorkerPool(Math.min(threads, days.size()))) {
      List<Sample> samples =
          pool.map(
              days.size(),
              i -> at(policies, days.get(i)).runner(scenario).simulate(episodes, seed));
      Sample best = Collections.max(samples, Comparator.comparingDouble(one -> one.total().mean()));
      return new Best(
          days.get(samples.indexOf(best)), best.minus(samples.get(0)), best.total().mean());
    }
  }
}
