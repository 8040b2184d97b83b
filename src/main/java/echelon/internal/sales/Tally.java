package echelon.internal.sales;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The rows of one demand, summed by the number of their date. */
final class Tally {
  /** Enough to tell a list of items from free text. */
  static final int MOST_VALUES = 200;

  /** What is known of a date. If its rows differ, the later constant wins. */
  enum State {
    ABSENT,
    LEFT_OUT,
    BLANK,
    SOLD
  }

  /** Its values in the columns that split the file, as first written. */
  final List<String> labels;

  /** The values seen in each of {@link Columns#unpicked}. */
  final List<Set<String>> values;

  long rows;
  long blank;
  long firstBlank;
  long leftOut;
  long returns;

  /** How many rows fell on a date that had one already. */
  long repeats;

  /** The first row with a fraction, as a message would name it. */
  String fraction = "";

  long fractionLine;

  private static final State[] STATES = State.values();
  private byte[] states = new byte[0];
  private double[] sums = new double[0];
  private double[] known = new double[0];
  private int size;

  Tally(List<String> labels, int unpicked) {
    this.labels = labels;
    values = Stream.<Set<String>>generate(LinkedHashSet::new).limit(unpicked).toList();
  }

  void mark(int date, State state) {
    if (date >= states.length) {
      states = Arrays.copyOf(states, date + date / 2 + 16);
      sums = Arrays.copyOf(sums, states.length);
    }
    states[date] = (byte) Math.max(states[date], Arrays.binarySearch(STATES, state));
    size = Math.max(size, date + 1);
  }

  /** Adds a row's values in the known columns. */
  void know(int date, double[] row) {
    int stride = row.length + 1;
    if ((date + 1) * stride > known.length) {
      known = Arrays.copyOf(known, (date + date / 2 + 16) * stride);
    }
    for (int i = 0; i < stride; i++) {
      known[date * stride + i] += i < row.length ? row[i] : 1;
    }
  }

  /** For a date, the sum of each of so many known columns, and then the number of rows. */
  double[] known(int date, int columns) {
    int first = Math.min(date * (columns + 1), known.length);
    return Arrays.copyOfRange(known, first, first + columns + 1);
  }

  void add(int date, double units) {
    rows++;
    repeats += state(date) == State.SOLD ? 1 : 0;
    mark(date, State.SOLD);
    sums[date] += units;
  }

  /** One more than the highest date that it has. */
  int size() {
    return size;
  }

  State state(int date) {
    return date < size ? STATES[states[date]] : State.ABSENT;
  }

  double sum(int date) {
    return date < size ? sums[date] : 0;
  }
}
