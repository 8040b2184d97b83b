package echelon.internal.learn.policy;

import echelon.internal.lanes.LaneOperation;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Lanes;
import echelon.internal.lanes.Tape;
import echelon.internal.nn.Architecture;
import echelon.internal.nn.LaneBackpropagation;
import echelon.internal.nn.LaneMlp;
import echelon.internal.nn.Weights;
import echelon.internal.play.LanePolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A trained policy as steps of a lane program, with no rounding. A reverse pass leaves the gradient
 * of its weights here. Serves one thread.
 */
public final class TapedPolicy extends LaneOperation {
  private final LaneMlp network;
  private final LaneBackpropagation backpropagation;

  /** Each period's inputs. */
  private final float[][] recorded;

  private final int[] inputs;

  /** Those rows as the network takes them. */
  private final int[] normalised;

  private final int[] outputs;

  /**
   * Writes the steps that play a policy's heads from {@code firstHead} on, which must all be
   * continuous.
   */
  public TapedPolicy(TrainedPolicy policy, int firstHead, LanePolicy.Place place) {
    LaneProgram program = place.step();
    Architecture architecture = policy.weights().architecture();
    network = new LaneMlp(architecture);
    backpropagation = new LaneBackpropagation(network);
    recorded = new float[place.periods()][architecture.inputs() * LaneMlp.LANES];
    network.load(policy.weights());
    List<Integer> seen = place.observation();
    inputs =
        IntStream.range(0, architecture.inputs())
            .map(i -> i < seen.size() ? seen.get(i) : program.newRow())
            .toArray();
    outputs = IntStream.generate(program::newRow).limit(architecture.outputs()).toArray();
    normalised = policy.normalisation().map(own -> own.inputs(program, inputs)).orElse(inputs);
    program.apply(this);
    policy.normalisation().ifPresent(own -> own.levels(program, inputs, outputs));
    List<Integer> present = new ArrayList<>(seen);
    for (int i = 0; i < policy.heads().size(); i++) {
      Head head = policy.heads().get(i);
      boolean own = i >= firstHead && i - firstHead < place.actions().size();
      int order = own ? place.actions().get(i - firstHead) : program.newRow();
      program.orderUpTo(
          order, outputs[head.readout().end() - 1], inputs[head.stockInput().orElseThrow()]);
      program.min(order, order, program.constant(head.choices() - 1));
      present.add(order);
    }
    remember(place, present);
  }

  /** Keeps the past periods in the order of a {@link FrameStack}. */
  private void remember(LanePolicy.Place place, List<Integer> present) {
    int observed = place.observation().size();
    int zero = place.start().constant(0);
    for (int i = inputs.length - 1; i >= observed; i--) {
      int past = i - observed;
      int entry = past % present.size();
      place.start().copy(inputs[i], entry < observed ? inputs[entry] : zero);
      place.step().copy(inputs[i], past == entry ? present.get(entry) : inputs[i - present.size()]);
    }
  }

  /** Plays other weights of the same shape from now on. */
  public void load(Weights weights) {
    network.load(weights);
  }

  /** To be called before a reverse pass whose gradient is wanted. */
  public void clearGradient() {
    backpropagation.clear();
  }

  /** After that pass: writes the gradient of the weights. */
  public void gradient(float[] into) {
    backpropagation.gradient(into);
  }

  @Override
  protected void run(Lanes lanes, int period) {
    float[] levels = network.forward(lanes.gather(normalised, recorded[period]), 0);
    for (int i = 0; i < outputs.length; i++) {
      lanes.write(outputs[i], levels, i);
    }
  }

  @Override
  protected void reverse(Tape tape) {
    int[] ofOutputs = Arrays.stream(outputs).map(tape::adjoint).toArray();
    int[] ofInputs = Arrays.stream(normalised).map(tape::adjoint).toArray();
    float[] gathered = new float[outputs.length * LaneMlp.LANES];
    final class Backpropagation extends LaneOperation {
      @Override
      protected void run(Lanes lanes, int period) {
        lanes.accumulate(
            ofInputs,
            backpropagation.backward(recorded[period], lanes.gather(ofOutputs, gathered)));
      }
    }
    tape.apply(new Backpropagation());
    Arrays.stream(outputs).forEach(tape::discard);
  }
}
