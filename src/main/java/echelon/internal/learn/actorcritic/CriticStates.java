package echelon.internal.learn.actorcritic;

import echelon.internal.play.Moments;
import echelon.internal.state.StateStream;
import java.io.IOException;

/**
 * The true states of a rollout, for a centralised critic (Yu et al. 2022, "The surprising
 * effectiveness of PPO in cooperative multi-agent games"). The actor never sees them, so the
 * trained policy is as decentralized as any other.
 */
public final class CriticStates {
  /** A rare event is scaled to no more than this many spreads. */
  private static final float LARGEST = 5;

  private final Rollout rollout;
  final int size;
  final float[] before;
  final float[] after;

  /**
   * The scales come from the first rollout, since declared bounds are far wider than what occurs.
   */
  private final float[] means;

  private final float[] spreads;

  CriticStates(Rollout rollout, int size) {
    this.rollout = rollout;
    this.size = size;
    before = new float[Math.multiplyExact(rollout.capacity(), size)];
    after = new float[before.length];
    means = new float[size];
    spreads = new float[size];
  }

  /** To be called for each sub-environment before the learner acts. */
  public void before(int env, float[] state) {
    System.arraycopy(state, 0, before, (rollout.size() + env) * size, size);
  }

  /** To be called before the learner observes an outcome. */
  public void after(float[] state) {
    System.arraycopy(state, 0, after, rollout.size() * size, size);
  }

  void fitOnce() {
    for (int entry = 0; entry < size; entry++) {
      if (spreads[entry] == 0) {
        Moments seen = new Moments();
        for (int row = 0; row < rollout.size(); row++) {
          seen.add(before[row * size + entry]);
        }
        means[entry] = (float) seen.mean();
        spreads[entry] = seen.variance() > 0 ? (float) Math.sqrt(seen.variance()) : 1;
      }
    }
  }

  float scaled(float[] states, int row, int entry) {
    return Math.max(
        -LARGEST, Math.min((states[row * size + entry] - means[entry]) / spreads[entry], LARGEST));
  }

  /** To be called after the rollout's sync, which restores its size. */
  void sync(StateStream stream) throws IOException {
    stream.sync(before, rollout.size() * size);
    stream.sync(after, rollout.size() * size);
    stream.sync(means, size);
    stream.sync(spreads, size);
  }
}
