package echelon.internal.models.factoryretailer;

import static echelon.internal.models.factoryretailer.Dynamics.FACTORY;
import static echelon.internal.models.factoryretailer.Dynamics.RETAILER;

import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.benchmark.Reply;
import echelon.internal.sim.DecisionTable;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Draws;
import echelon.internal.solve.HorizonCoordination;
import echelon.internal.solve.HorizonEvaluator;
import echelon.internal.solve.HorizonReply;
import echelon.internal.solve.JointRule;
import echelon.internal.solve.Views;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One firm's best answer to a partner that plays a rule or a table. */
final class ReplySearch {
  private static final int SILENCE = -1;

  private final ChainSettings settings;
  private final ChainModel model;
  private final Layout layout;
  private final Draws draws;
  private final Deadline deadline;

  /** A rule or a table, asked about the solvers' states. */
  private final class Player {
    private final int agent;
    private final Policy policy;
    private final Layout.Observation seen;
    private final float[] view;
    private final int[] action = new int[2];
    private final List<List<DecisionTable.Axis>> axes;

    Player(int agent, Policy policy) {
      this.agent = agent;
      this.policy = policy;
      seen = layout.observations.get(agent);
      view = new float[layout.state.features().size() + seen.schema.features().size()];
      axes =
          Stream.of(RETAILER, FACTORY)
              .map(node -> model.holdings(node).axes(layout, policy.sight()))
              .toList();
    }

    boolean listens() {
      return agent == RETAILER
          && policy.sight() == Sight.OWN
          && policy instanceof DecisionTable table
          && table.axes().stream().anyMatch(axis -> axis.input() == seen.message);
    }

    boolean tellsTruth() {
      order(0, model.start(), SILENCE);
      return action[1] == Speech.TRUTH.code();
    }

    int order(int day, int state, int message) {
      boolean planner = policy.sight() == Sight.STATE;
      view[planner ? layout.stateDay : seen.day] = day;
      for (int node = RETAILER; node <= FACTORY; node++) {
        if (planner || node == agent) {
          model
              .holdings(node)
              .show(
                  model.holding(state, node),
                  axes.get(node),
                  layout.stock(node, policy.sight()),
                  view);
        }
        if (planner) {
          view[layout.stateDaysShort + node] = model.daysShort(state, node);
        }
      }
      if (!planner && agent == RETAILER) {
        view[seen.message] = Math.max(0, message);
      }
      policy.act(view, action);
      return action[0];
    }
  }

  ReplySearch(ChainSettings settings, Draws draws, Deadline deadline) {
    this.settings = settings;
    this.draws = draws;
    this.deadline = deadline;
    model = (ChainModel) draws.model();
    layout = model.layout;
  }

  /** {@code start} is where the search for a table begins, unless the agent plays one already. */
  Reply find(int agent, Policy own, Policy other, Policy start) {
    Player partner = new Player(1 - agent, other);
    Player self = new Player(agent, Reply.isPlain(own) ? own : start);
    boolean chosen = settings.sharing().chosenByFactory();
    boolean truthful =
        settings.sharing() == ChainSettings.Sharing.TRUTH
            || (chosen && (agent == FACTORY ? self : partner).tellsTruth());
    boolean noisy =
        settings.sharing() == ChainSettings.Sharing.LIE && (partner.listens() || self.listens());
    double ceiling = ceiling(partner, truthful, partner.listens() && (chosen || noisy));
    if (noisy && agent == FACTORY) {
      return new Reply(OptionalDouble.empty(), Double.NEGATIVE_INFINITY, ceiling);
    }
    JointRule current =
        (day, state) -> {
          int first = (agent == RETAILER ? self : partner).order(day, state, told(state, truthful));
          return model.action(
              first, (agent == FACTORY ? self : partner).order(day, state, SILENCE));
        };
    return new Reply(
        Reply.isPlain(own) && !noisy
            ? OptionalDouble.of(value(current, agent))
            : OptionalDouble.empty(),
        bestTable(agent, current, truthful),
        ceiling);
  }

  /**
   * If messages are {@code varied}, the partner hears any: at random, or as the factory chooses.
   */
  private double ceiling(Player partner, boolean truthful, boolean varied) {
    int messages = varied ? settings.factory().capacity() + 1 : 1;
    return HorizonReply.value(
        draws,
        settings.days(),
        1 - partner.agent,
        (day, state, chances) -> {
          for (int said = 0; said < messages; said++) {
            chances[partner.order(day, state, varied ? said : told(state, truthful))] +=
                1.0 / messages;
          }
        },
        varied && settings.sharing().chosenByFactory());
  }

  private int told(int state, boolean truthful) {
    return truthful ? model.stock(state, FACTORY) : SILENCE;
  }

  private double value(JointRule rule, int agent) {
    return new HorizonEvaluator(draws, settings.days()).evaluate(rule)[agent];
  }

  private double bestTable(int agent, JointRule start, boolean informed) {
    Views views =
        new Views(
            model, (node, state) -> node == agent ? model.view(state, node, informed) : state);
    int[][][] tables =
        IntStream.range(0, settings.days())
            .mapToObj(
                day -> views.tabulate((node, state) -> model.order(start.action(day, state), node)))
            .toArray(int[][][]::new);
    new HorizonCoordination(draws, views, settings.days(), false, deadline).respond(tables, agent);
    return value((day, state) -> views.action(tables[day], state), agent);
  }
}
