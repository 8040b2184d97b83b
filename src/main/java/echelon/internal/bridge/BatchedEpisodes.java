package echelon.internal.bridge;

import echelon.core.Policy;
import echelon.core.Scoring;
import echelon.core.Sight;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.play.Batchable;
import echelon.internal.scenario.Scenario;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Rows in a model's own SIMD batches, for a caller who plays one agent. */
public final class BatchedEpisodes extends Episodes {
  private static final int SIZE = BatchEnvironment.SIZE;

  private final Batchable.Lockstep[] batches;
  private final byte end;
  private final int[][] joint;
  private final float[][] chosen;
  private final long[] seeds = new long[SIZE];

  BatchedEpisodes(
      Scenario scenario, Batchable model, Map<Integer, Supplier<Policy>> policies, int count) {
    super(scenario.agents(), policies, count);
    batches =
        Stream.generate(model::newBatch)
            .limit((count + SIZE - 1) / SIZE)
            .toArray(Batchable.Lockstep[]::new);
    end = scenario.scoring().per() == Scoring.Per.PERIOD ? TRUNCATED : TERMINATED;
    joint = scenario.newEnvironment().newActions();
    chosen =
        Arrays.stream(joint).map(heads -> new float[heads.length * SIZE]).toArray(float[][]::new);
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
    int going = 0;
    for (int batch = 0; batch < batches.length; batch++) {
      for (int agent = 0; agent < joint.length; agent++) {
        choose(batch, agent);
      }
      going = batches[batch].step();
      batches[batch].collect(played[0], rewards, batch * SIZE);
      show(batch);
    }
    Arrays.fill(ends, going == 0 ? end : GOES_ON);
  }

  private void choose(int batch, int agent) {
    int[] action = joint[agent];
    for (int lane = 0, row = batch * SIZE; lane < lanes(batch); lane++, row++) {
      Policy partner = partners[row][agent];
      if (partner != null) {
        partner.act(batches[batch].view(lane, agent, partner.sight()), action);
      }
      for (int head = 0; head < action.length; head++) {
        chosen[agent][head * SIZE + lane] =
            partner == null ? actions[row * action.length + head] : action[head];
      }
    }
    batches[batch].act(agent, chosen[agent]);
  }

  private void show(int batch) {
    float[] rows = batches[batch].observe(played[0], Sight.OWN);
    int from = batches[batch].offset(played[0], Sight.OWN);
    int features = observations.length / count;
    for (int lane = 0, at = batch * SIZE * features; lane < lanes(batch); lane++) {
      for (int i = 0; i < features; i++) {
        observations[at++] = rows[from + i * SIZE + lane];
      }
    }
  }
}
