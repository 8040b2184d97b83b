package echelon.internal.pomdp.file;

import echelon.internal.pomdp.SparseRow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The R statements of a file. An entry that none covers is 0. */
final class Rewards {
  private final Tokens tokens;
  private final Allowance allowance;
  private final Dimension actions;
  private final Dimension states;
  private final Dimension observations;
  private final Statements<Reward> statements =
      new Statements<>(reward -> reward.cell().equals(Cell.ALL));

  /** An end state and an observation; either may be a wildcard. */
  private record Cell(int end, int observation) {
    static final Cell ALL = new Cell(Dimension.ANY, Dimension.ANY);
  }

  private record Reward(Cell cell, double value) {}

  Rewards(
      Tokens tokens,
      Allowance allowance,
      Dimension actions,
      Dimension states,
      Dimension observations) {
    this.tokens = tokens;
    this.allowance = allowance;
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

  private void readRow(int action, int state, int end) {
    String expected = "a number for each of the " + observations.count() + " observations";
    for (int observation = 0; observation < observations.count(); observation++) {
      add(action, state, new Cell(end, observation), expected);
    }
  }

  private void add(int action, int state, Cell cell, String expected) {
    Reward reward = new Reward(cell, tokens.number(expected));
    allowance.keep(80, tokens.line());
    statements.add(action, state, tokens.line(), reward);
  }

  /** Each action's expected value in each state, as the file has it. */
  DoubleStream resolve(List<SparseRow> transitions, List<SparseRow> sensing) {
    return IntStream.range(0, transitions.size())
        .mapToDouble(
            row -> {
              int action = row / states.count();
              Map<Cell, Statements.Entry<Reward>> latest = new HashMap<>();
              for (Statements.Entry<Reward> entry :
                  statements.about(action, row % states.count())) {
                allowance.spend(16, entry.line());
                if (entry.content().cell().equals(Cell.ALL)) {
                  latest.clear();
                }
                latest.put(entry.content().cell(), entry);
              }
              return Set.of(Cell.ALL).containsAll(latest.keySet())
                  ? valueAt(latest, 0, 0)
                  : expected(
                      latest,
                      transitions.get(row),
                      sensing.subList(action * states.count(), sensing.size()));
            });
  }

  private double expected(
      Map<Cell, Statements.Entry<Reward>> latest, SparseRow ends, List<SparseRow> sensing) {
    boolean byObservation =
        latest.keySet().stream().anyMatch(cell -> cell.observation() != Dimension.ANY);
    SparseRow any = SparseRow.of(new double[] {1});
    double sum = 0;
    for (int i = 0; i < ends.columns().length; i++) {
      int end = ends.columns()[i];
      SparseRow seen = byObservation ? sensing.get(end) : any;
      allowance.spend(8L * seen.columns().length, tokens.line());
      for (int j = 0; j < seen.columns().length; j++) {
        sum += ends.values()[i] * seen.values()[j] * valueAt(latest, end, seen.columns()[j]);
      }
    }
    return sum;
  }

  private static double valueAt(
      Map<Cell, Statements.Entry<Reward>> latest, int end, int observation) {
    Statements.Entry<Reward> last = null;
    for (int someEnd : new int[] {end, Dimension.ANY}) {
      for (int someObservation : new int[] {observation, Dimension.ANY}) {
        Statements.Entry<Reward> entry = latest.get(new Cell(someEnd, someObservation));
        last = last == null || (entry != null && entry.order() > last.order()) ? entry : last;
      }
    }
    return last == null ? 0 : last.content().value();
  }
}
