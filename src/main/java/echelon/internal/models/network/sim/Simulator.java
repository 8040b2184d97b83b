package echelon.internal.models.network.sim;

import echelon.core.ActionHead;
import echelon.core.Scoring;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Lanes;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A network in motion, on one episode or a batch. The environment, the base-stock search and
 * dynamic programming all run this. Serves one thread, and allocates nothing once made.
 */
public final class Simulator {
  final Layout layout;
  public final Lanes lanes;
  public final Accounts accounts;

  /** The first of two rows for each link, and one more, that are left to the caller. */
  public final int spare;

  /** For each lane, which of the {@code Week.days} the coming period is. */
  public final int[] weekdays;

  private final RandomEvents events;
  private final LaneProgram start;
  private final LaneProgram step;
  private final int[] stateRows;
  private final int[][] actionRows;
  private final Optional<Valuation> valuation;
  private final Scoring scoring;
  private int period;

  /** For episodes of this length. The caller seeds the events. */
  Simulator(Layout layout, int width, RandomEvents events, Scoring scoring) {
    this(layout, width, events, scoring, lanes -> Valuation.of(layout, lanes));
  }

  /** For a caller that sets the state itself, and so needs each period's cash and no valuation. */
  public static Simulator ofCash(Layout layout, RandomEvents events) {
    return new Simulator(
        layout, 1, events, layout.network.settings().scoring(), lanes -> Optional.empty());
  }

  private Simulator(
      Layout layout,
      int width,
      RandomEvents events,
      Scoring scoring,
      Function<Lanes, Optional<Valuation>> valuer) {
    this.scoring = scoring;
    this.layout = layout;
    this.events = events;
    weekdays = new int[width];
    Network network = layout.network;

    stateRows = layout.stateRows();
    actionRows =
        Arrays.stream(layout.firms)
            .map(firm -> firm.actions.stream().mapToInt(row -> row).toArray())
            .toArray(int[][]::new);
    List<Accounts.Entry> entries = Accounts.entries(layout);
    spare = layout.rows() + entries.size();
    lanes = new Lanes(spare + 2 * network.links() + 1, width);
    valuation = valuer.apply(lanes);
    accounts = new Accounts(entries, network.firms(), lanes, layout.rows(), valuation);

    Channels channels = new Channels(layout, lanes, events);
    start = new LaneProgram(lanes);
    new Flows(layout, lanes, events, start).start();
    channels.start(start);
    step = new LaneProgram(lanes);
    channels.choose(step);
    new Flows(layout, lanes, events, step).period();
    channels.tell(step);
    accounts.post(layout, step);
  }

  public void reset() {
    period = 0;
    accounts.clear();
    lanes.clear(layout.rows());
    lanes.fill(layout.one, 1);
    for (int index = 0; index < layout.firms.length; index++) {
      Firm firm = layout.network.firm(index);
      Layout.FirmRows at = layout.firms[index];
      lanes.fill(at.stock, firm.initialStock());
      lanes.fill(at.position, firm.initialStock());
      lanes.fill(at.capacity, firm.capacity().orElse(0));
      // A caller that only ever places orders has honest firms.
      List<ActionHead> heads = layout.agents.get(index).actions();
      for (int head = 0; head < heads.size(); head++) {
        lanes.fill(actionRows[index][head], heads.get(head).honestChoice());
      }
    }
    start.run();
    valuation.ifPresent(Valuation::open);
    showWeekday();
  }

  private void showWeekday() {
    if (layout.firms[0].weekday != Layout.NONE) {
      markWeekday(0);
      events.weekdays(period, weekdays);
      markWeekday(1);
    }
  }

  private void markWeekday(float mark) {
    for (Layout.FirmRows at : layout.firms) {
      for (int lane = 0; lane < weekdays.length; lane++) {
        lanes.set(at.weekday + weekdays[lane], lane, mark);
      }
    }
  }

  /** Plays the actions that stand in their rows. */
  public void step() {
    if (period++ == scoring.warmUp()) {
      valuation.ifPresent(Valuation::endWarmUp);
    }
    step.run();
    accounts.posted();
    showWeekday();
  }

  public boolean over() {
    return period >= scoring.periods();
  }

  /** Writes one lane's {@link Layout#stateFeatures}, and returns {@code into}. */
  float[] state(int lane, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = i < stateRows.length ? lanes.get(stateRows[i], lane) : period;
    }
    return into;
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
