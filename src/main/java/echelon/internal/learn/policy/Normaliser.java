package echelon.internal.learn.policy;

import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Lanes;
import java.util.stream.IntStream;

/**
 * Applies a {@link Normalisation} to arrays, in which entry {@code i} of a lane is at {@code i *
 * width + lane}. Serves one thread.
 */
public final class Normaliser {
  private final Lanes lanes;
  private final LaneProgram before;
  private final LaneProgram after;
  private final int[] inputRows;
  private final int[] outputRows;
  private final float[] inputs;
  private final float[] levels;

  public Normaliser(Normalisation normalisation, int width) {
    int[] raw = IntStream.range(0, normalisation.scales().size()).toArray();
    outputRows = IntStream.range(raw.length, raw.length + normalisation.levels().size()).toArray();
    lanes = new Lanes(raw.length + outputRows.length, width);
    before = new LaneProgram(lanes);
    inputRows = normalisation.inputs(before, raw);
    after = new LaneProgram(lanes);
    normalisation.levels(after, raw, outputRows);
    inputs = new float[raw.length * width];
    levels = new float[outputRows.length * width];
  }

  /** The network's inputs, valid until the next call. */
  public float[] inputs(float[] raw) {
    System.arraycopy(raw, 0, lanes.values(), 0, inputs.length);
    before.run(0);
    return lanes.gather(inputRows, inputs);
  }

  /** The levels that its outputs on the last inputs stand for. */
  float[] levels(float[] outputs) {
    System.arraycopy(outputs, 0, lanes.values(), inputs.length, levels.length);
    after.run(0);
    return lanes.gather(outputRows, levels);
  }
}
