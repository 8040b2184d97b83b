package echelon.internal.sim;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/** Statistics on how a channel's messages compare with the truth. */
public final class Honesty implements Consumer<double[]> {
  /** The number of points on the curve of reported against true values. */
  public static final int POINTS = 12;

  /** With more bins, sampling noise would look like information. */
  private static final int BINS = 32;

  private static final double SILENCE = Double.NEGATIVE_INFINITY;

  private final int truthEntry;
  private final int spokeEntry;
  private final int saidEntry;
  private final Map<Message, long[]> counts = new HashMap<>();
  private long periods;

  private record Message(double truth, double said) {
    boolean spoken() {
      return said != SILENCE;
    }

    boolean truthful() {
      return said == truth;
    }

    double bias() {
      return said - truth;
    }
  }

  /** Takes the positions of three info entries. */
  public Honesty(int truthEntry, int spokeEntry, int saidEntry) {
    this.truthEntry = truthEntry;
    this.spokeEntry = spokeEntry;
    this.saidEntry = saidEntry;
  }

  @Override
  public void accept(double[] info) {
    double said = info[spokeEntry] == 0 ? SILENCE : info[saidEntry];
    counts.computeIfAbsent(new Message(info[truthEntry], said), any -> new long[1])[0]++;
    periods++;
  }

  /** Adds the statistics. The curve's points have no label, which keeps them out of tables. */
  public void addTo(OperatingFigures figures, String key, String label, boolean withCurve) {
    figures
        .watch(this)
        .share(key + "Silent", label + ": silent", () -> share(message -> !message.spoken()))
        .share(key + "Truthful", "  truthful", () -> share(Message::truthful))
        .share(key + "Lying", "  lying", () -> share(one -> one.spoken() && !one.truthful()))
        .amount(key + "Bias", "  mean bias", () -> mean(Message::spoken, Message::bias))
        .amount(key + "Information", "  bits about the truth", this::information);
    for (int i = 0; withCurve && i < POINTS; i++) {
      int point = i;
      figures
          .amount(key + "True" + point, "", () -> meanAt(point, Message::truth))
          .amount(key + "Said" + point, "", () -> meanAt(point, Message::said));
    }
  }

  private double sum(Predicate<Message> some, ToDoubleFunction<Message> figure) {
    return counts.entrySet().stream()
        .filter(entry -> some.test(entry.getKey()))
        .mapToDouble(entry -> figure.applyAsDouble(entry.getKey()) * (double) entry.getValue()[0])
        .sum();
  }

  private double share(Predicate<Message> some) {
    return sum(some, any -> 1) / (double) periods;
  }

  private double mean(Predicate<Message> some, ToDoubleFunction<Message> figure) {
    return sum(some, figure) / sum(some, any -> 1);
  }

  private double meanAt(int point, ToDoubleFunction<Message> figure) {
    ToIntFunction<Message> bin = bins(Message::truth, POINTS);
    return mean(message -> message.spoken() && bin.applyAsInt(message) == point, figure);
  }

  /** Gives each value its own bin if there are few, and otherwise bins by quantile. */
  private ToIntFunction<Message> bins(ToDoubleFunction<Message> figure, int most) {
    Map<Double, Long> values = new TreeMap<>();
    counts.forEach(
        (message, count) -> values.merge(figure.applyAsDouble(message), count[0], Long::sum));
    Map<Double, Integer> bins = new HashMap<>();
    long below = 0;
    for (Map.Entry<Double, Long> value : values.entrySet()) {
      int quantile = (int) (most * (2 * below + value.getValue()) / (2 * periods));
      bins.put(value.getKey(), values.size() <= most ? bins.size() : quantile);
      below += value.getValue();
    }
    return message -> bins.getOrDefault(figure.applyAsDouble(message), 0);
  }

  /** The mutual information between truth and message. Silence counts as a message. */
  private double information() {
    ToIntFunction<Message> truth = bins(Message::truth, BINS);
    ToIntFunction<Message> said = bins(Message::said, BINS);
    double joint = entropy(message -> BINS * truth.applyAsInt(message) + said.applyAsInt(message));
    return Math.max(0, entropy(truth) + entropy(said) - joint);
  }

  /** In bits, with Miller and Madow's correction for a finite sample. */
  private double entropy(ToIntFunction<Message> bin) {
    double[] shares = new double[BINS * BINS];
    counts.forEach((message, count) -> shares[bin.applyAsInt(message)] += (double) count[0]);
    double[] seen =
        Arrays.stream(shares)
            .filter(count -> count > 0)
            .map(count -> count / (double) periods)
            .toArray();
    return (Arrays.stream(seen).map(share -> -share * Math.log(share)).sum()
            + (seen.length - 1.0) / (double) (2 * periods))
        / Math.log(2);
  }
}
