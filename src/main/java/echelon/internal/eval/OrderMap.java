package echelon.internal.eval;

import echelon.core.Environment;
import echelon.core.Feature;
import echelon.core.Step;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.Moments;
import echelon.internal.scenario.Scenario;
import echelon.internal.sim.TraceLayout.PolicyMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * An agent's mean order by its own stock and a neighbour's, in the states that its joint policy
 * visits.
 */
public record OrderMap(String policies, Map<Cell, Double> orders) {
  private static final int EPISODES = 500;
  private static final int DAYS = 20_000;

  /** A pair of stocks. */
  public record Cell(int own, int other) {}

  static OrderMap of(JointPolicy policies, Scenario scenario, PolicyMap layout) {
    Environment environment = scenario.newEnvironment();
    int order = environment.infoNames().indexOf(layout.agent() + "Order");
    List<String> state = environment.stateFeatures().stream().map(Feature::name).toList();
    int own = state.indexOf(layout.agent() + "Stock");
    int other = state.indexOf(layout.other() + "Stock");
    Map<Cell, Moments> seen = new HashMap<>();
    EpisodeRunner runner = policies.runner(scenario);
    Cell[] opening = new Cell[1];
    Consumer<Step> note =
        step -> opening[0] = new Cell((int) step.state()[own], (int) step.state()[other]);
    Consumer<Step> book =
        step -> seen.computeIfAbsent(opening[0], any -> new Moments()).add(step.info()[order]);
    for (int episode = 0; episode < scenario.episodesWithin(EPISODES, DAYS); episode++) {
      runner.play(episode, note, book.andThen(note));
    }
    return new OrderMap(
        policies.name(),
        seen.entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().mean())));
  }
}
