package echelon.internal.models.factoryretailer;

import static echelon.internal.models.factoryretailer.Dynamics.FACTORY;
import static echelon.internal.models.factoryretailer.Dynamics.RETAILER;

import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.benchmark.BestResponse;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.Pipeline;
import echelon.internal.sim.Sharing;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.JointRule;
import echelon.internal.solve.ObservationFunction;
import echelon.internal.solve.horizon.HorizonBestResponse;
import echelon.internal.solve.search.HorizonCoordination;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** One firm's best response to a partner that plays a rule or a table. */
final class BestResponseSearch {
  private static final int SILENCE = -1;

  private final ChainSettings settings;
  private final ChainModel model;
  private final ChainLayout layout;
  private final Sharing sharing;
  private final Deadline deadline;

  /** Evaluates a policy at a solver's state, by building the observation that it would see. */
  private final class Player {
    private final int agent;
    private final Policy policy;
    private final ChainLayout.Observation seen;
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
              .map(firm -> model.inventories(firm).axes(layout, policy.sight()))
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
      for (int firm = RETAILER; firm <= FACTORY; firm++) {
        if (planner || firm == agent) {
          Pipeline.Entries at = layout.stock(firm, policy.sight());
          model.inventories(firm).show(model.inventory(state, firm), axes.get(firm), at, view);
        }
        if (planner) {
          view[layout.stateDaysShort + firm] = model.daysShort(state, firm);
        }
      }
      if (!planner && agent == RETAILER) {
        view[seen.message] = Math.max(0, message);
      }
      policy.act(view, action);
      return action[0];
    }
  }

  BestResponseSearch(ChainModel model, Sharing sharing, Deadline deadline) {
    this.model = model;
    this.sharing = sharing;
    this.deadline = deadline;
    settings = model.settings;
    layout = model.layout;
  }

  /** The search starts from the agent's own policy if that is tabular, else from {@code start}. */
  BestResponse find(int agent, IntFunction<Policy> players, Policy start) {
    Policy own = players.apply(agent);
    Player partner = new Player(1 - agent, players.apply(1 - agent));
    Player self = new Player(agent, BestResponse.isTabular(own) ? own : start);
    boolean chosen = sharing.chosen();
    Player factory = agent == FACTORY ? self : partner;
    boolean truthful = sharing == Sharing.TRUTH || (chosen && factory.tellsTruth());
    boolean noisy = sharing == Sharing.LIE && (partner.listens() || self.listens());
    double upperBound = upperBound(partner, truthful, partner.listens() && (chosen || noisy));
    if (noisy && agent == FACTORY) {
      return new BestResponse(OptionalDouble.empty(), Double.NEGATIVE_INFINITY, upperBound);
    }
    Player retailer = agent == RETAILER ? self : partner;
    JointRule current =
        (day, state) ->
            model.action(
                retailer.order(day, state, told(state, truthful)),
                factory.order(day, state, SILENCE));
    boolean known = BestResponse.isTabular(own) && !noisy;
    OptionalDouble value =
        known ? OptionalDouble.of(model.evaluate(current)[agent]) : OptionalDouble.empty();
    return new BestResponse(value, bestTable(agent, current, truthful), upperBound);
  }

  /**
   * If {@code varied}, the partner may hear any message, whether random or chosen by the factory.
   */
  private double upperBound(Player partner, boolean truthful, boolean varied) {
    int messages = varied ? settings.factory().capacity() + 1 : 1;
    return HorizonBestResponse.value(
        model.transitions,
        settings.days(),
        1 - partner.agent,
        (day, state, chances) -> {
          for (int said = 0; said < messages; said++) {
            chances[partner.order(day, state, varied ? said : told(state, truthful))] +=
                1.0 / messages;
          }
        },
        varied && sharing.chosen());
  }

  private int told(int state, boolean truthful) {
    return truthful ? model.stock(state, FACTORY) : SILENCE;
  }

  private double bestTable(int agent, JointRule start, boolean informed) {
    ObservationFunction observed =
        new ObservationFunction(
            model, (firm, state) -> firm == agent ? model.view(state, firm, informed) : state);
    int[][][] tables = new int[settings.days()][][];
    Arrays.setAll(
        tables,
        day -> observed.tabulate((firm, state) -> model.order(start.action(day, state), firm)));
    new HorizonCoordination(model.transitions, observed, settings.days(), false, deadline)
        .respond(tables, agent);
    return model.evaluate((day, state) -> observed.action(tables[day], state))[agent];
  }
}
