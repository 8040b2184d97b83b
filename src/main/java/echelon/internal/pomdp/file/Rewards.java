package echelon.internal.pomdp.file;

import echelon.internal.pomdp.SparseRow;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;

/** The R statements of a file. An entry that no statement covers is 0. */
final class Rewards {
  private final Tokens tokens;
  private final Dimension actions;
  private final Dimension states;
  private final Dimension observations;
  private final Map<Cell, Entries> byActionAndState = new HashMap<>();
  private int count;

  /** A value, and the position of its statement, since later ones override earlier ones. */
  private record Reward(int order, double value) {}

  /** The rewards given for one action and state, by end state and observation. */
  private static final class Entries {
    final Map<Cell, Reward> rewards = new HashMap<>();
    boolean byEnd;
    boolean byObservation;

    void put(Cell cell, Reward reward) {
      if (cell.equals(Cell.ALL)) {
        rewards.clear();
      }
      rewards.put(cell, reward);
      byEnd |= cell.first() != Dimension.ANY;
      byObservation |= cell.second() != Dimension.ANY;
    }
  }

  Rewards(Tokens tokens, Dimension actions, Dimension states, Dimension observations) {
    this.tokens = tokens;
    this.actions = actions;
    this.states = states;
    this.observations = observations;
  }

  /** Reads what follows the letter and its colon. */
  void read() {
    int action = actions.read();
    tokens.expect(":", "and a start state after the action of an R line");
    int state = states.read();
    if (!tokens.take(":")) {
      for (int end = 0; end < states.count(); end++) {
        readRow(action, state, end);
      }
      return;
    }
    int end = states.read();
    if (tokens.take(":")) {
      add(action, state, new Cell(end, observations.read()), "a number");
    } else {
      readRow(action, state, end);
    }
  }

  /** Like {@link #read}, for an MDP, whose lines have no observation. */
  void readWithoutObservations() {
    int action = actions.read();
    if (!tokens.take(":")) {
      for (int state = 0; state < states.count(); state++) {
        readEnds(action, state);
      }
      return;
    }
    int state = states.read();
    if (!tokens.take(":")) {
      readEnds(action, state);
      return;
    }
    int end = states.read();
    if (tokens.take(":")) {
      tokens.expect("*", "in a file without \"observations:\"");
    }
    add(action, state, new Cell(end, Dimension.ANY), "a number");
  }

  private void readEnds(int action, int state) {
    for (int end = 0; end < states.count(); end++) {
      add(action, state, new Cell(end, Dimension.ANY), "a number for each end state");
    }
  }

  private void readRow(int action, int state, int end) {
    String expected = "a number for each of the " + observations.count() + " observations";
    for (int observation = 0; observation < observations.count(); observation++) {
      add(action, state, new Cell(end, observation), expected);
    }
  }

  private void add(int action, int state, Cell cell, String expected) {
    Reward reward = new Reward(count++, tokens.number(expected));
    tokens.budget.keep(
        byActionAndState.containsKey(new Cell(action, state)) ? 80 : 250, tokens.line());
    byActionAndState
        .computeIfAbsent(new Cell(action, state), any -> new Entries())
        .put(cell, reward);
  }

  /** Each action's expected value in each state, with the file's sign. */
  DoubleStream resolve(List<SparseRow> transitions, List<SparseRow> sensing) {
    double[] values = new double[transitions.size()];
    for (int row = 0; row < values.length; row++) {
      int action = row / states.count();
      List<Cell> patterns = new Cell(action, row % states.count()).patterns();
      List<Entries> given =
          patterns.stream().map(byActionAndState::get).filter(Objects::nonNull).toList();
      values[row] =
          expected(
              given,
              transitions.get(row),
              sensing.subList(action * states.count(), sensing.size()));
    }
    return Arrays.stream(values);
  }

  private double expected(List<Entries> given, SparseRow ends, List<SparseRow> sensing) {
    boolean byObservation = given.stream().anyMatch(entries -> entries.byObservation);
    if (!byObservation && given.stream().noneMatch(entries -> entries.byEnd)) {
      return valueAt(given, Cell.ALL);
    }
    SparseRow any = SparseRow.of(new double[] {1});
    double sum = 0;
    for (int i = 0; i < ends.columns().length; i++) {
      int end = ends.columns()[i];
      SparseRow seen = byObservation ? sensing.get(end) : any;
      tokens.budget.spend(8L * seen.columns().length, tokens.line());
      for (int j = 0; j < seen.columns().length; j++) {
        sum +=
            ends.values()[i] * seen.values()[j] * valueAt(given, new Cell(end, seen.columns()[j]));
      }
    }
    return sum;
  }

  private static double valueAt(List<Entries> given, Cell cell) {
    Reward last = new Reward(-1, 0);
    for (Cell pattern : cell.patterns()) {
      for (Entries entries : given) {
        Reward reward = entries.rewards.getOrDefault(pattern, last);
        last = reward.order() > last.order() ? reward : last;
      }
    }
    return last.value();
  }
}
