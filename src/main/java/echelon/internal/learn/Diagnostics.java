package echelon.internal.learn;

import echelon.internal.io.StateStream;
import echelon.internal.play.Moments;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A learner's vital signs, averaged since they were last taken. */
public final class Diagnostics {
  /** The names of what {@link #take} returns. */
  public static final List<String> NAMES =
      List.of("criticLoss", "actorLoss", "entropy", "temperature");

  private final Moments[] signs =
      Stream.generate(Moments::new).limit(NAMES.size()).toArray(Moments[]::new);

  /**
   * Records one update.
   *
   * @throws DivergedException if a loss is not finite
   */
  void record(double criticLoss, double actorLoss, double entropy, double temperature) {
    recordCritic(criticLoss);
    signs[1].add(finite(actorLoss));
    signs[2].add(entropy);
    signs[3].add(temperature);
  }

  void recordCritic(double loss) {
    signs[0].add(finite(loss));
  }

  private static double finite(double loss) {
    if (!Double.isFinite(loss)) {
      throw new DivergedException("its loss is not a finite number");
    }
    return loss;
  }

  /** The means since the last call; NaN if there was no update. */
  public List<Double> take() {
    return Arrays.stream(signs).map(Moments::takeMean).toList();
  }

  void sync(StateStream stream) throws IOException {
    for (Moments sign : signs) {
      sign.sync(stream);
    }
  }
}
