package echelon.internal.eval;

import echelon.core.Scoring;
import echelon.internal.io.Names;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.EnvironmentFactory;
import echelon.internal.scenario.Scenario;
import echelon.internal.sim.BeliefPolicy;
import echelon.internal.sim.TraceLayout;
import echelon.internal.sim.TraceLayout.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nd4j.shade.guava.collect.Iterables;

/** One joint policy's episode: a row a day, whose last columns are the agents' scores. */
public record Trace(
    String name, String detail, List<Column> columns, List<double[]> rows, int agents) {

  /** Plays the first of the episodes that a scoreboard with this seed would. */
  static Trace of(JointPolicy policies, Scenario scenario, EnvironmentFactory where, long seed) {
    List<Column> columns = new ArrayList<>(scenario.traceLayout().columns());
    List<String> info = scenario.newEnvironment().infoNames();
    int[] sources = columns.stream().mapToInt(column -> info.indexOf(column.key())).toArray();
    String measure = Names.of(scenario.scoring().measure());
    for (String agent : scenario.agentNames()) {
      columns.add(Column.of(agent + "." + measure, agent + " " + measure));
    }
    List<double[]> rows = new ArrayList<>();
    EpisodeRunner runner = policies.runner(where);
    runner.play(
        RandomStream.derive(Scorer.episodesOf(seed), 0),
        step -> {
          if (runner.policy(0) instanceof BeliefPolicy policy) {
            policy.annotate(step.info());
          }
          DoubleStream shown = Arrays.stream(sources).mapToDouble(source -> step.info()[source]);
          DoubleStream scores = Arrays.stream(step.scores()).map(scenario.scoring()::shown);
          rows.add(DoubleStream.concat(shown, scores).toArray());
        });
    return new Trace(policies.name(), policies.detail(), columns, rows, scenario.agents().size());
  }

  public int days() {
    return rows.size();
  }

  /** A column's value on each day; NaN for none. */
  public double[] values(String key) {
    int index = Iterables.indexOf(columns, column -> column.key().equals(key));
    return rows.stream().mapToDouble(day -> day[index]).toArray();
  }

  /** Each day's real date; none without a history. */
  public List<String> dates() {
    return columns.stream()
        .filter(column -> column.key().equals(TraceLayout.DATE) && !column.words().isEmpty())
        .flatMap(
            column ->
                Arrays.stream(values(column.key()))
                    .mapToObj(date -> column.words().get((int) date)))
        .toList();
  }

  /** All agents' reward or cost on a day. */
  public double total(int day) {
    return Arrays.stream(rows.get(day), columns.size() - agents, columns.size()).sum();
  }

  /** The score that a scoreboard gives the episode. */
  public double score(Scoring scoring) {
    return scoring.weight()
        * IntStream.range(scoring.warmUp(), days()).mapToDouble(this::total).sum();
  }

  public double total() {
    return IntStream.range(0, days()).mapToDouble(this::total).sum();
  }
}
