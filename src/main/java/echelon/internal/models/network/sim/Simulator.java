package echelon.internal.models.network.sim;

import echelon.core.Scoring;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Lanes;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * A network in motion, on one episode or a batch. The environment, the search for rules and dynamic
 * programming all run this. Serves one thread, and allocates nothing once made.
 */
public final class Simulator {
  public final Lanes lanes;
  public final Accounts accounts;

  private final int rows;
  private final int periods;
  private final RandomEvents events;

  /** Runs once for each period of the history before an episode. */
  private final LaneProgram recall;

  private final LaneProgram start;
  final LaneProgram step;
  private final int[][] actionRows;
  private int period;

  /** Whether goods can be divided. They can only while a learner follows the gradient. */
  enum Units {
    WHOLE,
    FRACTIONAL
  }

  /**
   * The caller seeds the events. With {@code cash}, scores leave out the change in {@link
   * Valuation}, which would be wrong for a caller that overwrites the state between periods.
   */
  public Simulator(Layout layout, int width, RandomEvents events, Scoring scoring, boolean cash) {
    this(layout, width, events, scoring, cash, Units.WHOLE);
  }

  Simulator(
      Layout layout, int width, RandomEvents events, Scoring scoring, boolean cash, Units units) {
    this.events = events;
    rows = layout.rows();
    periods = scoring.periods();
    lanes = new Lanes(rows, width);
    actionRows =
        IntStream.range(0, layout.network.firms()).mapToObj(layout::actions).toArray(int[][]::new);
    Optional<Valuation> valuation = cash ? Optional.empty() : Valuation.of(layout, lanes);
    accounts = new Accounts(layout, lanes, events, scoring.warmUp(), valuation);

    start = new LaneProgram(lanes);
    new Flows(layout, events, start, units).start();
    new Channels(layout, events, start).start();
    layout.dates().ifPresent(dates -> dates.write(start, events, 0));
    smooth(layout, start, units, Smoothing::start);
    recall = new LaneProgram(lanes);
    if (layout.dates().isPresent()) {
      smooth(layout, recall, units, Smoothing::recall);
    }
    // A caller that only ever places orders has honest firms.
    for (int firm = 0; firm < actionRows.length; firm++) {
      int[] honest = layout.honestActions(firm);
      for (int head = 0; head < honest.length; head++) {
        start.copy(actionRows[firm][head], start.constant(honest[head]));
      }
    }

    step = new LaneProgram(lanes);
    Channels channels = new Channels(layout, events, step);
    channels.choose();
    new Flows(layout, events, step, units).period();
    channels.tell();
    layout.dates().ifPresent(dates -> dates.write(step, events, 1));
    smooth(layout, step, units, Smoothing::period);
    accounts.post(step);
  }

  private void smooth(
      Layout layout, LaneProgram program, Units units, BiConsumer<Smoothing, Forecast> steps) {
    if (layout.network.forecasts()) {
      Smoothing smoothing = new Smoothing(layout, events, program, units);
      IntStream.range(0, layout.network.firms())
          .forEach(
              firm ->
                  layout.forecasts(firm).forEach(forecast -> steps.accept(smoothing, forecast)));
    }
  }

  public void reset() {
    period = 0;
    accounts.clear();
    lanes.clear(rows);
    for (int past = -Math.min(Smoothing.MEMORY, events.periodsBefore()); past < 0; past++) {
      recall.run(past);
    }
    start.run(period);
    accounts.open();
  }

  /** Plays the actions that stand in their rows. */
  public void step() {
    step.run(period++);
  }

  public boolean over() {
    return period >= periods;
  }

  /** Writes a firm's actions, which {@code actions} holds head by head and lane by lane. */
  void place(int firm, float[] actions) {
    for (int head = 0; head < actionRows[firm].length; head++) {
      lanes.write(actionRows[firm][head], actions, head);
    }
  }

  /** Writes every firm's actions in the first lane. */
  public void place(int[][] orders) {
    for (int firm = 0; firm < orders.length; firm++) {
      for (int head = 0; head < orders[firm].length; head++) {
        lanes.set(actionRows[firm][head], 0, orders[firm][head]);
      }
    }
  }
}
