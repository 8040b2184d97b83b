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
  private final Draws draws;
  private final Deadline deadline;

  /** A rule or a table, asked about the solvers' states. */
  private final class Player {
    private final int agent;
    private final Policy policy;
    private final float[] view;
    private final int[] action = new int[2];
    private final List<List<DecisionTable.Axis>> axes;

    Player(int agent, Policy policy) {
      this.agent = agent;
      this.policy = policy;
      view = new float[Layout.stateSize(settings) + Layout.pipeline(settings, RETAILER, Sight.OWN)];
      axes =
          Stream.of(RETAILER, FACTORY)
              .map(node -> model.holdings(node).axes(policy.sight()))
              .toList();
    }

    boolean listens() {
      return agent == RETAILER
          && policy.sight() == Sight.OWN
          && policy instanceof DecisionTable table
          && table.axes().stream().anyMatch(axis -> axis.input() == Layout.heard(settings) + 1);
    }

    boolean tellsTruth() {
      order(0, model.start(), SILENCE);
      return action[1] == Speech.TRUTH.code();
    }

    int order(int day, int state, int message) {
      boolean planner = policy.sight() == Sight.STATE;
      view[planner ? Layout.STATE_DAY : Layout.DAY] = day;
      for (int node = RETAILER; node <= FACTORY; node++) {
        if (planner || node == agent) {
          model
              .holdings(node)
              .show(model.holding(state, node), axes.get(node), policy.sight(), view);
        }
        if (planner) {
          view[Layout.STATE_STOCKOUT_DAYS + node] = model.daysShort(state, node);
        }
      }
      if (!planner && agent == RETAILER) {
        view[Layout.heard(settings) + 1] = Math.max(0, message);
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
