package echelon.internal.bridge;

import echelon.core.Policy;
import echelon.core.Scoring;
import echelon.core.Sight;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.play.BatchPlayer;
import echelon.internal.play.Batchable;
import echelon.internal.play.SequentialPlayer;
import echelon.internal.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Rows in a model's own SIMD batches, for a caller who plays one agent. */
public final class BatchedEpisodes extends Episodes {
  private static final int SIZE = BatchEnvironment.SIZE;

  private final Batchable.Lockstep[] batches;
  private final byte end;
  private final List<BatchPlayer> others = new ArrayList<>();
  private final float[] chosen;
  private final long[] seeds = new long[SIZE];

  BatchedEpisodes(
      Scenario scenario, Batchable model, Map<Integer, Supplier<Policy>> policies, int count) {
    super(scenario.agents(), policies, count);
    batches =
        Stream.generate(model::newBatch)
            .limit((count + SIZE - 1) / SIZE)
            .toArray(Batchable.Lockstep[]::new);
    end = scenario.scoring().per() == Scoring.Per.PERIOD ? TRUNCATED : TERMINATED;
    chosen = new float[actions.length / count * SIZE];
    for (int batch = 0; batch < batches.length; batch++) {
      for (int agent : policies.keySet()) {
        int first = batch * SIZE;
        others.add(
            new SequentialPlayer(
                batches[batch],
                agent,
                lane ->
                    Objects.requireNonNull(partners[Math.min(first + lane, count - 1)][agent])));
      }
    }
  }

  private int lanes(int batch) {
    return Math.min(SIZE, count - batch * SIZE);
  }

  @Override
  void start() {
    for (int batch = 0; batch < batches.length; batch++) {
      for (int lane = 0; lane < lanes(batch); lane++) {
        seeds[lane] = next(batch * SIZE + lane);
      }
      batches[batch].reset(seeds, lanes(batch));
      show(batch);
    }
  }

  @Override
  void advance(boolean restart) {
    if (ends[0] != GOES_ON) {
      Arrays.fill(rewards, 0);
      Arrays.fill(ends, GOES_ON);
      start();
      return;
    }
    others.forEach(BatchPlayer::act);
    int going = 0;
    for (int batch = 0; batch < batches.length; batch++) {
      place(batch);
      going = batches[batch].step();
      batches[batch].collect(played[0], rewards, batch * SIZE);
      show(batch);
    }
    Arrays.fill(ends, going == 0 ? end : GOES_ON);
  }

  private void place(int batch) {
    int heads = actions.length / count;
    for (int lane = 0, at = batch * SIZE * heads; lane < lanes(batch); lane++) {
      for (int head = 0; head < heads; head++) {
        chosen[head * SIZE + lane] = actions[at++];
      }
    }
    batches[batch].act(played[0], chosen);
  }

  private void show(int batch) {
    float[] rows = batches[batch].observe(played[0], Sight.OWN);

    int features = observations.length / count;
    for (int lane = 0, at = batch * SIZE * features; lane < lanes(batch); lane++) {
      for (int i = 0; i < features; i++) {
        observations[at++] = rows[i * SIZE + lane];
      }
    }
  }
}
