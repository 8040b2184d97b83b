package echelon.internal.models.network.sim;

import echelon.internal.lanes.LaneOperation;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Lanes;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.PastDemand;
import echelon.internal.models.network.spec.Volumes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Exponential smoothing with a share for each phase of the calendar, written into a program.
 *
 * <p>A period's index is its phase's share times its {@link DemandIndex}. A level is the smoothed
 * demand over the smoothed index. So it needs no first value, a closed day does it no harm, and a
 * period whose demand is unknown leaves it as it was.
 */
final class Smoothing {
  /** One for each of the {@link Forecast#SPEEDS}. */
  private static final List<Double> RATES = List.of(0.4, 0.1, 0.02);

  private static final double ERROR_RATE = 0.04;

  /** For each time that a phase comes round. */
  private static final double SHARE_RATE = 0.07;

  /**
   * A share is drawn towards 1 by this part of the level, and by so many units, which matter to a
   * slow mover.
   */
  private static final double PRIOR_LEVELS = 0.02;

  private static final double PRIOR_UNITS = 0.2;

  /** Before an episode, forecasts are run over at most so many periods of the history. */
  static final int MEMORY = 182;

  private static final double TINY = 1e-9;

  private final Layout layout;
  private final Network network;
  private final RandomEvents events;
  private final LaneProgram program;
  private final Simulator.Units units;
  private final Map<Double, Integer> constants = new HashMap<>();

  /** Results on their way. */
  private final int figure;

  private final int open;
  private final int gain;
  private final int level;
  private final int sum;
  private final int factor;
  private final int adjusted;

  /** A ratio of two smoothed sums. */
  private record Ratio(int above, int below) {}

  /**
   * The rows that a forecast keeps between periods.
   *
   * @param shares the coming period's phase first
   * @param index of the coming period, and its {@link DemandIndex} alone
   */
  private record State(List<Ratio> levels, Ratio error, List<Ratio> shares, int index, int lift) {
    static State of(int first, int phases) {
      List<Ratio> all =
          IntStream.range(1, Forecast.SPEEDS.size() + 2 + phases)
              .mapToObj(i -> new Ratio(first + 2 * i, first + 2 * i + 1))
              .toList();
      return new State(
          all.subList(0, Forecast.SPEEDS.size()),
          all.get(Forecast.SPEEDS.size()),
          all.subList(Forecast.SPEEDS.size() + 1, all.size()),
          first,
          first + 1);
    }
  }

  Smoothing(Layout layout, RandomEvents events, LaneProgram program, Simulator.Units units) {
    this.units = units;
    this.layout = layout;
    this.events = events;
    this.program = program;
    network = layout.network;
    figure = program.newRow();
    open = program.newRow();
    gain = program.newRow();
    level = program.newRow();
    sum = program.newRow();
    factor = program.newRow();
    adjusted = program.newRow();
  }

  /** How many rows a forecast keeps. */
  static int rows(Network network) {
    return 2 * (Forecast.SPEEDS.size() + 2 + network.calendar().phases());
  }

  private State state(Forecast at) {
    return State.of(at.state, network.calendar().phases());
  }

  private int constant(double value) {
    return constants.computeIfAbsent(value, program::constant);
  }

  private void read(Forecast at, Function<PastDemand.Tables, float[][]> table, int ahead, int row) {
    PastDemand past = network.history().orElseThrow();
    program.apply(
        new TableRead(events, () -> table.apply(past.of(at.firm, !at.onEchelon)), ahead, row));
  }

  /** Learns from a period of the history before the episode. */
  void recall(Forecast at) {
    read(at, PastDemand.Tables::units, 0, figure);
    read(at, PastDemand.Tables::open, 0, open);
    forecastNext(at, 0);
    learn(at);
  }

  /**
   * Makes the first forecasts. Without a history, they start from the long run's mean and spread.
   */
  void start(Forecast at) {
    State state = state(at);
    if (network.history().isEmpty()) {
      Volumes volumes = network.volumes();
      state.levels().forEach(ratio -> set(ratio, volumes.mean(at.firm)));
      set(state.error(), Math.sqrt(2 / Math.PI) * volumes.spread(at.firm));
    }
    forecast(at, 0);
  }

  private void set(Ratio ratio, double value) {
    program.copy(ratio.above(), constant(value));
    program.copy(ratio.below(), constant(1));
  }

  /** Learns from the period just played, and forecasts the next ones. */
  void period(Forecast at) {
    program.sum(
        figure,
        at.figures.isEmpty()
            ? new int[] {Layout.ZERO}
            : at.figures.stream().mapToInt(row -> row).toArray());
    if (network.history().isPresent()) {
      read(at, PastDemand.Tables::open, 0, open);
    } else {
      program.copy(open, Layout.ONE);
    }
    // While an episode's pipelines fill, orders and sales say nothing of the demand.
    int filled = network.volumes().throughputTime() + 1;
    final class Filled extends LaneOperation.Source {
      Filled() {
        super(gain);
      }

      @Override
      protected void run(Lanes lanes, int period) {
        lanes.fill(gain, period < filled ? 0 : 1);
      }
    }
    if (network.topology().outgoing(at.firm).findAny().isPresent()) {
      program.apply(new Filled());
      program.multiply(open, open, gain);
    }
    program.copy(at.made, at.next);
    learn(at);
    forecast(at, 1);
  }

  private void learn(Forecast at) {
    State state = state(at);
    for (int speed = 0; speed < Forecast.SPEEDS.size(); speed++) {
      smooth(state.levels().get(speed), RATES.get(speed), figure, state.index());
    }
    distance(sum, figure, at.next);
    smooth(state.error(), ERROR_RATE, sum, state.index());
    if (state.shares().size() > 1) {
      divide(level, state.levels().get(Forecast.MEDIUM));
      program.multiply(level, level, state.lift());
      Ratio share = state.shares().get(0);
      smooth(share, SHARE_RATE, figure, level);
      program.copy(level, share.above());
      program.copy(sum, share.below());
      int moved = 2 * (state.shares().size() - 1);
      for (int row = share.above(); row < share.above() + moved; row++) {
        program.copy(row, row + 2);
      }
      program.copy(share.above() + moved, level);
      program.copy(share.below() + moved, sum);
    }
    if (!at.recent.isEmpty()) {
      // The forecast stands in for a figure that is unknown.
      program.shift(at.recent.get(0), at.recent.size() - 1);
      program.subtract(sum, figure, at.next);
      program.multiply(sum, sum, open);
      program.add(at.recent.get(at.recent.size() - 1), at.next, sum);
    }
  }

  private void smooth(Ratio ratio, double rate, int above, int below) {
    program.multiply(gain, open, constant(rate));
    approach(ratio.above(), above);
    approach(ratio.below(), below);
  }

  private void approach(int row, int target) {
    program.subtract(Layout.SCRATCH, target, row);
    program.multiply(Layout.SCRATCH, Layout.SCRATCH, gain);
    program.add(row, row, Layout.SCRATCH);
  }

  /** Writes |a - b|. */
  private void distance(int to, int a, int b) {
    program.min(Layout.SCRATCH, a, b);
    program.add(to, a, b);
    program.subtract(to, to, Layout.SCRATCH);
    program.subtract(to, to, Layout.SCRATCH);
  }

  private void divide(int to, Ratio ratio) {
    program.add(Layout.SCRATCH, ratio.below(), constant(TINY));
    program.divide(to, ratio.above(), Layout.SCRATCH);
  }

  /** Leaves the medium level in its row, and in {@code gain} the prior of the shares. */
  private void forecastNext(Forecast at, int coming) {
    State state = state(at);
    divide(level, state.levels().get(Forecast.MEDIUM));
    program.multiply(gain, level, constant(PRIOR_LEVELS));
    program.add(gain, gain, constant(PRIOR_UNITS));
    index(at, coming, 0, state.lift(), state.index());
    scaled(at, at.next, level, state.index());
  }

  /**
   * Writes the {@link DemandIndex} and the whole index of the period so many after the coming one.
   */
  private void index(Forecast at, int coming, int later, int lift, int to) {
    if (network.history().isPresent()) {
      read(at, tables -> tables.index().get(), coming + later, lift);
    } else {
      program.copy(lift, constant(1));
    }
    List<Ratio> shares = state(at).shares();
    program.copy(to, lift);
    if (shares.size() > 1) {
      program.add(Layout.SCRATCH, shares.get(later % shares.size()).above(), gain);
      program.multiply(to, to, Layout.SCRATCH);
      program.add(Layout.SCRATCH, shares.get(later % shares.size()).below(), gain);
      program.divide(to, to, Layout.SCRATCH);
    }
  }

  private void scaled(Forecast at, int to, int size, int index) {
    program.multiply(to, size, index);
    program.min(to, to, constant(at.most));
  }

  private void forecast(Forecast at, int coming) {
    State state = state(at);
    forecastNext(at, coming);
    divide(figure, state.error());
    program.sum(at.scale, level, figure);
    program.min(at.scale, at.scale, constant(at.most));
    program.add(at.scale, at.scale, constant(1));
    program.copy(sum, Layout.ZERO);
    program.copy(adjusted, Layout.ZERO);
    for (int periods = 1; periods <= at.longest().periods(); periods++) {
      index(at, coming, periods - 1, open, factor);
      program.add(sum, sum, factor);
      distance(open, open, constant(1));
      program.add(adjusted, adjusted, open);
      for (Forecast.Lead lead : at.leads) {
        if (lead.periods() == periods) {
          cover(at, lead);
        }
      }
    }
    program.copy(level, at.longest().first() + Forecast.MEDIUM);
    if (units == Simulator.Units.WHOLE) {
      program.round(level, level);
    }
    program.subtract(at.safetyStock, layout.firm(at.firm).orderPosition(at.onEchelon), level);
  }

  /** The indices of a lead's periods stand in {@code sum}, and the error in {@code figure}. */
  private void cover(Forecast at, Forecast.Lead lead) {
    for (int speed = 0; speed < Forecast.SPEEDS.size(); speed++) {
      divide(level, state(at).levels().get(speed));
      scaled(at, lead.first() + speed, level, sum);
    }
    program.multiply(level, figure, constant(1 / Math.sqrt(lead.periods())));
    scaled(at, lead.error(), level, sum);
    divide(level, state(at).levels().get(Forecast.MEDIUM));
    scaled(at, lead.adjustment(), level, adjusted);
  }
}
