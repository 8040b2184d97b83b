package echelon.internal.play;

import echelon.internal.state.StateStream;
import java.io.IOException;

/** A running mean and variance, by Welford's method. NaN until there is enough data. */
public final class Moments {
  private long count;
  private double mean;
  private double squares;

  public void add(double value) {
    double deviation = value - mean;
    mean += deviation / (double) ++count;
    squares += deviation * (value - mean);
  }

  public long count() {
    return count;
  }

  public double mean() {
    return count == 0 ? Double.NaN : mean;
  }

  public double variance() {
    return count < 2 ? Double.NaN : squares / (double) (count - 1);
  }

  /** The mean so far, after which counting starts afresh. */
  public double takeMean() {
    double result = mean();
    clear();
    return result;
  }

  public void clear() {
    count = 0;
    mean = 0;
    squares = 0;
  }

  public void sync(StateStream stream) throws IOException {
    count = stream.sync(count);
    mean = stream.sync(mean);
    squares = stream.sync(squares);
  }
}
