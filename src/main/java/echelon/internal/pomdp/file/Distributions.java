package echelon.internal.pomdp.file;

import echelon.internal.io.Csv;
import echelon.internal.pomdp.SparseRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The T or O statements of a file, which give a distribution for each action and state. */
final class Distributions {
  static final double TOLERANCE = 1e-4;

  private final Tokens tokens;
  private final String letter;
  private final Dimension actions;
  private final Dimension states;
  private final Dimension columns;
  private int count;

  /** Keyed by action and state. Wildcards stay unexpanded, so memory follows the file's length. */
  private final Map<Cell, List<Statement>> statements = new HashMap<>();

  /** {@code order} is its position among the table's statements; later ones override. */
  private record Statement(int order, int line, Fill fill) {}

  private sealed interface Fill {}

  private record One(int column, double probability) implements Fill {}

  private record All(double probability) implements Fill {}

  private record Row(SparseRow probabilities) implements Fill {}

  private record Identity() implements Fill {}

  private record Restart() implements Fill {}

  Distributions(
      Tokens tokens, String letter, Dimension actions, Dimension states, Dimension columns) {
    this.tokens = tokens;
    this.letter = letter;
    this.actions = actions;
    this.states = states;
    this.columns = columns;
  }

  /** Reads what follows the letter and its colon. */
  void read() {
    int action = actions.read();
    if (!tokens.take(":")) {
      readMatrix(action);
      return;
    }
    int state = states.read();
    if (tokens.take(":")) {
      int column = columns.read();
      double probability = tokens.probability("a probability");
      boolean all = column == Dimension.ANY;
      add(action, state, all ? new All(probability) : new One(column, probability));
    } else if (tokens.take("uniform")) {
      add(action, state, new All(1.0 / columns.count()));
    } else if (letter.equals("T") && tokens.take("reset")) {
      add(action, state, new Restart());
    } else {
      add(action, state, readRow());
    }
  }

  private void readMatrix(int action) {
    if (tokens.take("uniform")) {
      add(action, Dimension.ANY, new All(1.0 / columns.count()));
    } else if (tokens.take("identity")) {
      if (columns.count() != states.count()) {
        throw tokens.error("identity needs as many observations as states");
      }
      add(action, Dimension.ANY, new Identity());
    } else {
      for (int state = 0; state < states.count(); state++) {
        add(action, state, readRow());
      }
    }
  }

  /** Makes the observation equal to the end state, for every action. */
  void addIdentity() {
    add(Dimension.ANY, Dimension.ANY, new Identity());
  }

  private Row readRow() {
    SparseRow row = readNumbers(tokens, columns.count());
    tokens.budget.keep(12.0 * row.columns().length, tokens.line());
    return new Row(row);
  }

  /** Reads this many probabilities, without checking their sum. */
  static SparseRow readNumbers(Tokens tokens, int count) {
    IntStream.Builder places = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    String expected = count + " probabilities in this row";
    for (int column = 0; column < count; column++) {
      double probability = tokens.probability(expected);
      if (probability > 0) {
        places.add(column);
        values.add(probability);
      }
    }
    return new SparseRow(places.build().toArray(), values.build().toArray());
  }

  private void add(int action, int state, Fill fill) {
    tokens.budget.keep(64, tokens.line());
    List<Statement> same =
        statements.computeIfAbsent(new Cell(action, state), any -> new ArrayList<>(1));
    if (!(fill instanceof One)) {
      same.clear();
    }
    same.add(new Statement(count++, tokens.line(), fill));
  }

  /** The statements about one row, earliest first. */
  private List<Statement> about(int action, int state) {
    List<Statement> found = new ArrayList<>();
    for (Cell pattern : new Cell(action, state).patterns()) {
      found.addAll(statements.getOrDefault(pattern, List.of()));
    }
    found.sort(Comparator.comparingInt(Statement::order));
    return found;
  }

  /** Builds every row, and checks that it sums to 1. */
  List<SparseRow> resolve(SparseRow start) {
    List<SparseRow> rows = new ArrayList<>();
    double[] dense = new double[columns.count()];
    BitSet filled = new BitSet();
    for (int action = 0; action < actions.count(); action++) {
      for (int state = 0; state < states.count(); state++) {
        int line = tokens.line();
        for (Statement entry : about(action, state)) {
          line = entry.line();
          tokens.budget.spend(8L + apply(entry.fill(), state, start, dense, filled), line);
        }
        int[] places = filled.stream().filter(column -> dense[column] > 0).toArray();
        tokens.budget.keep(12.0 * places.length, line);
        tokens.budget.spend(filled.length() / Long.SIZE, line);
        double[] values = Arrays.stream(places).mapToDouble(column -> dense[column]).toArray();
        String name =
            letter + ": " + actions.labels.name(action) + " : " + states.labels.name(state);
        rows.add(normalised(new SparseRow(places, values), name, tokens, line));
        filled.clear();
      }
    }
    return rows;
  }

  /** Returns how many entries were written. Entries not in {@code filled} are stale. */
  private static int apply(Fill fill, int state, SparseRow start, double[] dense, BitSet filled) {
    if (fill instanceof One one) {
      dense[one.column()] = one.probability();
      filled.set(one.column());
      return 1;
    }
    filled.clear();
    if (fill instanceof All all) {
      int count = all.probability() > 0 ? dense.length : 0;
      Arrays.fill(dense, 0, count, all.probability());
      filled.set(0, count);
      return count;
    }
    if (fill instanceof Identity) {
      return apply(new One(state, 1), state, start, dense, filled);
    }
    SparseRow row = fill instanceof Row given ? given.probabilities() : start;
    for (int i = 0; i < row.columns().length; i++) {
      dense[row.columns()[i]] = row.values()[i];
      filled.set(row.columns()[i]);
    }
    return row.columns().length;
  }

  /** Does not rescale a row that is off only by rounding, so written files read back exactly. */
  static SparseRow normalised(SparseRow row, String name, Tokens tokens, int line) {
    double sum = Arrays.stream(row.values()).sum();
    double error = Math.abs(sum - 1);
    if (error > TOLERANCE + 1e-12) {
      throw tokens.error(
          line, "the probabilities of " + name + " add up to " + Csv.number(sum) + ", not 1");
    }
    return error < 1e-14
        ? row
        : new SparseRow(row.columns(), Arrays.stream(row.values()).map(p -> p / sum).toArray());
  }
}
