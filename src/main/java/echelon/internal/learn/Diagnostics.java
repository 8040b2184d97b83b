package echelon.internal.learn;

import echelon.internal.learn.policy.DivergedException;
import echelon.internal.play.Moments;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A learner's losses and other diagnostics, averaged since they were last taken. */
public final class Diagnostics {
  /** The diagnostics of SAC, PPO and DQN. */
  public static final List<String> LOSSES =
      List.of("criticLoss", "actorLoss", "entropy", "temperature");

  private final List<String> names;
  private final Moments[] values;

  public Diagnostics(List<String> names) {
    this.names = names;
    values = Stream.generate(Moments::new).limit(names.size()).toArray(Moments[]::new);
  }

  /** Records one update's {@link #LOSSES}. */
  public void record(double criticLoss, double actorLoss, double entropy, double temperature) {
    record(0, criticLoss);
    record(1, actorLoss);
    record(2, entropy);
    record(3, temperature);
  }

  /**
   * Records a value of one diagnostic, given by its position among the names.
   *
   * @throws DivergedException if it is not finite
   */
  public void record(int index, double value) {
    if (!Double.isFinite(value)) {
      throw new DivergedException("its " + names.get(index) + " is not a finite number");
    }
    values[index].add(value);
  }

  /** The means since the last call; NaN if there was no update. */
  public List<Double> take() {
    return Arrays.stream(values).map(Moments::takeMean).toList();
  }

  public void sync(StateStream stream) throws IOException {
    for (Moments value : values) {
      value.sync(stream);
    }
  }
}
