package echelon.internal.eval;

import echelon.core.AgentSpec;
import echelon.core.Step;
import echelon.internal.io.Csv;
import echelon.internal.io.Names;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.Moments;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.EnvironmentFactory;
import echelon.internal.scenario.HistoryBacktest;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.Scenario;
import echelon.internal.store.PolicyMapping;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Warns of networks that are shown observations unlike those of the run that trained them. What a
 * network does then is arbitrary, and says nothing about the scenario.
 *
 * <p>The run's own joint policy is played again in its own scenario, so this works for any stored
 * run.
 */
record DistributionShift(Scenario scenario, EnvironmentFactory environments, JointPolicy policies) {
  private static final int EPISODES = 2_000;
  private static final int DAYS = 30_000;

  /**
   * A value is new if it lies outside the range seen in training by over this share of that range.
   */
  private static final double MARGIN = 0.1;

  /** New values on fewer days than this share are ignored. */
  private static final double TOLERATED = 0.02;

  /** At most one warning, which names the first such agent. */
  Optional<String> warning() {
    Map<String, List<PolicySource>> bySnapshot = new LinkedHashMap<>();
    for (PolicySource source : policies.sources()) {
      if (!atHome(source)) {
        String snapshot = source.folder().path() + " " + source.day();
        bySnapshot.computeIfAbsent(snapshot, any -> new ArrayList<>()).add(source);
      }
    }
    return bySnapshot.values().stream().map(this::check).flatMap(Optional::stream).findFirst();
  }

  private boolean atHome(PolicySource source) {
    return !policies.mixed()
        // Later dates bring new values, and the backtest shows what those cost.
        && (environments.equals(scenario) || environments instanceof HistoryBacktest)
        && source.spec().scenario().toString().equals(Models.node(scenario).toString());
  }

  /** The sources all have one snapshot. */
  private Optional<String> check(List<PolicySource> sources) {
    PolicySource first = sources.get(0);
    Scenario home = first.spec().openScenario();
    PolicyMapping mapping = new PolicyMapping(new Benchmarks(home));
    JointPolicy trained =
        JointPolicy.ofRun(
            mapping, first.folder(), first.spec(), Optional.of(first.day()), Map.of());
    List<AgentSpec> agents = scenario.agents();
    List<String> homeNames = home.agentNames();
    List<KnownRange> ranges = new ArrayList<>();
    for (PolicySource source : sources) {
      AgentSpec agent = agents.get(source.agent());
      for (int input = 0; input < agent.observations().size(); input++) {
        ranges.add(new KnownRange(source.agent(), homeNames.indexOf(agent.name()), input));
      }
    }
    watch(trained, home, step -> ranges.forEach(range -> range.learn(step)));
    watch(policies, environments, step -> ranges.forEach(range -> range.test(step)));
    return ranges.stream()
        .filter(range -> range.outside.mean() > TOLERATED)
        .max(Comparator.comparingDouble(range -> range.outside.mean()))
        .map(range -> describe(agents.get(range.agent), range));
  }

  /** One input of one agent, which had the position {@code atHome} in its own run. */
  private record KnownRange(
      int agent, int atHome, int input, DoubleSummaryStatistics met, Moments outside) {
    KnownRange(int agent, int atHome, int input) {
      this(agent, atHome, input, new DoubleSummaryStatistics(), new Moments());
    }

    void learn(Step step) {
      met.accept(step.observation(atHome)[input]);
    }

    void test(Step step) {
      float value = step.observation(agent)[input];
      double margin = MARGIN * (met.getMax() - met.getMin());
      outside.add(value < met.getMin() - margin || value > met.getMax() + margin ? 1 : 0);
    }
  }

  /** Passes the watcher every step on which agents decide. */
  private void watch(JointPolicy players, EnvironmentFactory where, Consumer<Step> watcher) {
    EpisodeRunner runner = players.runner(where);
    int episodes = where.episodesWithin(EPISODES, (int) (DAYS / scenario.solvable().effort()));
    for (int episode = 0; episode < episodes; episode++) {
      runner.play(
          RandomStream.derive(0, episode),
          watcher,
          step -> {
            if (!step.done()) {
              watcher.accept(step);
            }
          });
    }
  }

  private static String describe(AgentSpec agent, KnownRange range) {
    return Names.format(
        "Warning: on %.0f%% of days, %s observes a value of \"%s\" that it does not meet in the run"
            + " that trained it (there: %s). Its score shows how it copes with a surprise, not what"
            + " the change is worth; to measure that, train with the change.",
        100 * range.outside.mean(),
        agent.name(),
        agent.observations().get(range.input).name(),
        range.met.getMin() == range.met.getMax()
            ? "always " + rounded(range.met.getMin())
            : rounded(range.met.getMin()) + " to " + rounded(range.met.getMax()));
  }

  private static String rounded(double value) {
    return Csv.number(Math.round(100 * value) / 100.0);
  }
}
