package echelon.internal.eval;

import echelon.internal.io.Names;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.EnvironmentFactory;
import echelon.internal.scenario.Scenario;
import echelon.internal.sim.BeliefPolicy;
import echelon.internal.sim.TraceLayout.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One joint policy's episode, day by day. */
public final class Trace {
  private final String name;
  private final String detail;
  private final List<Column> columns;
  private final List<double[]> days = new ArrayList<>();
  private final int agents;

  /** Plays the first of the episodes that a scoreboard with this seed would. */
  Trace(JointPolicy policies, Scenario scenario, EnvironmentFactory environments, long seed) {
    name = policies.name();
    detail = policies.detail();
    columns = new ArrayList<>(scenario.traceLayout().columns());
    List<String> info = scenario.newEnvironment().infoNames();
    int[] sources = columns.stream().mapToInt(column -> info.indexOf(column.key())).toArray();
    String measure = Names.of(scenario.scoring().measure());
    scenario
        .agentNames()
        .forEach(agent -> columns.add(Column.of(agent + "." + measure, agent + " " + measure)));
    agents = columns.size() - sources.length;
    EpisodeRunner runner = policies.runner(environments);
    runner.play(
        RandomStream.derive(Scorer.episodesOf(seed), 0),
        step -> {
          if (runner.policy(0) instanceof BeliefPolicy believer) {
            believer.annotate(step.info());
          }
          days.add(
              DoubleStream.concat(
                      Arrays.stream(sources).mapToDouble(source -> step.info()[source]),
                      Arrays.stream(step.scores()).map(scenario.scoring()::shown))
                  .toArray());
        });
  }

  public String name() {
    return name;
  }

  public String detail() {
    return detail;
  }

  /** The model's columns, then each agent's reward or cost. */
  public List<Column> columns() {
    return columns;
  }

  public int days() {
    return days.size();
  }

  /** A column's value on each day; NaN for none. */
  public double[] values(Column column) {
    int index = columns.indexOf(column);
    return days.stream().mapToDouble(day -> day[index]).toArray();
  }

  /** All agents' reward or cost on a day. */
  public double total(int day) {
    return Arrays.stream(days.get(day), columns.size() - agents, columns.size()).sum();
  }

  public double total() {
    return IntStream.range(0, days()).mapToDouble(this::total).sum();
  }
}
