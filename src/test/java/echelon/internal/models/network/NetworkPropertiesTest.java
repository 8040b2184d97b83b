package echelon.internal.models.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Feature;
import echelon.core.Policy;
import echelon.core.Scoring;
import echelon.core.Step;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.json.Bundled;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.Estimate;
import echelon.internal.play.Sample;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.Scenario;
import echelon.internal.sim.Margin;
import echelon.internal.solve.Deadline;
import echelon.internal.train.Trainer;
import echelon.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold in any network. {@code -Dnetworks=200} draws more of them. */
class NetworkPropertiesTest {
  private static final long DAYS = 6_000_000;
  private static final int EPISODES = 400;

  /** Among the first 200. There, the scoreboard must warn. */
  private static final List<Long> SLOW_TO_SETTLE = List.of(72L, 117L, 123L);

  static LongStream seeds() {
    // These few are quick, and have prices, lots, capacities, late messages and two suppliers.
    return Long.getLong("networks") == null
        ? LongStream.of(3, 11, 22, 23)
        : LongStream.range(0, Long.getLong("networks"));
  }

  static LongStream manySeeds() {
    return LongStream.range(0, Math.max(60, Long.getLong("networks", 0)));
  }

  private static Scenario changed(Node file, String... changes) {
    return Models.read(file.with(Change.all(List.of(changes), "test")));
  }

  private static Sample play(Scenario scenario, IntFunction<Policy> policies, int episodes) {
    List<Policy> players = IntStream.range(0, scenario.agents().size()).mapToObj(policies).toList();
    return new EpisodeRunner(scenario.newEnvironment(), scenario.scoring(), players)
        .simulate(episodes, 77);
  }

  private static IntFunction<Policy> train(Scenario scenario, long seed) {
    LearnerSettings settings =
        LearnerSettings.read(Models.settingsFor("network", Bundled.SETTINGS.open("es")));
    List<Supplier<Policy>> players =
        Trainer.train(scenario::newEnvironment, settings, Map.of(), DAYS, seed, 1, false);
    return agent -> players.get(agent).get();
  }

  /** The cost that a policy can influence, of which tolerances are shares. */
  private static double size(Scenario scenario, Sample sample) {
    return Math.abs(scenario.margin().map(Margin::expected).orElse(0.0) - sample.total().mean());
  }

  private static Scenario withLongRun(Node file) {
    Scenario scenario = Models.read(file);
    assumeTrue(
        scenario.solvable().longRunWarnings().isEmpty(), "Echelon says that it has no long run");
    return scenario;
  }

  private static Benchmarks benchmarks(Scenario scenario) {
    return new Benchmarks(scenario, Deadline.NONE, Optional.empty());
  }

  private static boolean hasChannels(Scenario scenario) {
    return !((NetworkSettings) scenario.settings()).channels().isEmpty();
  }

  private static void assertNoBetterThanTheOptimum(
      Benchmarks benchmarks, String name, Sample sample) {
    double slack = 4 * sample.total().stderr() + 0.01 * size(benchmarks.scenario(), sample);
    benchmarks
        .find(Benchmark.TEAM_OPTIMUM)
        .ifPresent(
            optimum ->
                assertThat(sample.total().mean())
                    .as("%s against the optimum", name)
                    .isLessThanOrEqualTo(optimum.total() + slack));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("seeds")
  void rulesLoseNothingByAChannelAndBeatNoOptimum(long seed) {
    Node file = PlausibleNetworks.draw(seed);
    Scenario told = withLongRun(file);
    Scenario silent = changed(file, "sharing=none");
    Benchmarks with = benchmarks(told);
    Benchmarks without = hasChannels(told) ? benchmarks(silent) : with;
    for (String rule : Benchmark.RULES.stream().filter(told.benchmarkNames()::contains).toList()) {
      Sample sample = play(told, with.get(rule)::policy, EPISODES);
      assertNoBetterThanTheOptimum(with, rule, sample);
      Estimate worth = sample.minus(play(silent, without.get(rule)::policy, EPISODES));
      assertThat(worth.mean())
          .as("worth to %s", rule)
          .isGreaterThanOrEqualTo(-3 * worth.stderr() - 1e-9);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("seeds")
  void learnersHoldInLongerEpisodesLoseNothingByAChannelAndBeatNoOptimum(
      long seed, @TempDir Path folder) throws IOException {
    Node file = PlausibleNetworks.draw(seed);
    Scenario told = withLongRun(file);
    IntFunction<Policy> learned = train(told, seed);
    Sample sample = play(told, learned, EPISODES);
    double size = size(told, sample);
    assertNoBetterThanTheOptimum(benchmarks(told), "learned", sample);
    if (told.scoring().per() == Scoring.Per.PERIOD) {
      Estimate here = sample.total();
      Scenario stretched =
          changed(Models.node(told), "periods=" + Math.min(100_000, 25 * told.scoring().periods()));
      Estimate longer = play(stretched, learned, 16).total();
      if (Math.abs(longer.mean() - here.mean())
          > 4 * Math.hypot(here.stderr(), longer.stderr()) + 0.02 * size) {
        // Scarce supply or a poor local optimum can make the start last for thousands of periods.
        assertThat(SLOW_TO_SETTLE)
            .as("networks whose learned score moves in longer episodes")
            .contains(seed);
        Path written = Files.writeString(folder.resolve("network.json"), file.toString());
        assertThat(
                Cli.ok(
                        "train",
                        written,
                        "--days",
                        DAYS,
                        "--seed",
                        seed,
                        "--episodes 1000 --out",
                        folder.resolve("run"))
                    .out())
            .contains("does not stand for the long run");
      }
    }
    if (hasChannels(told)) {
      Scenario silent = changed(file, "sharing=none");
      Estimate worth = sample.minus(play(silent, train(silent, seed), EPISODES));
      // Two short runs end a few percent apart, whatever they are told.
      assertThat(worth.mean())
          .as("worth to learners")
          .isGreaterThan(-3 * worth.stderr() - 0.05 * size);
    }
  }

  /** The true figure is worked out here from the reported stocks and flows alone. */
  @ParameterizedTest
  @MethodSource("manySeeds")
  void aTruthfulPromptEchelonPositionIsTheTrueOne(long seed) {
    Node file = PlausibleNetworks.draw(seed);
    int channels = ((NetworkSettings) Models.read(file).settings()).channels().size();
    Scenario scenario =
        changed(
            file,
            IntStream.range(0, channels)
                .mapToObj(i -> "channels." + i + ".delay=0")
                .toArray(String[]::new));
    Layout layout = ((SupplyNetwork) scenario.problem()).layout;
    Network network = layout.network;
    Environment environment = scenario.newEnvironment();
    Random random = new Random(seed);
    double[] discarded = new double[network.firms()];
    for (Step step = environment.reset(seed); !step.done(); ) {
      int[][] orders = environment.newActions();
      for (int firm = 0; firm < orders.length; firm++) {
        List<ActionHead> heads = scenario.agents().get(firm).actions();
        Arrays.setAll(orders[firm], head -> random.nextInt(Math.min(9, heads.get(head).choices())));
      }
      step = environment.step(orders);
      double[] info = step.info();
      ToDoubleFunction<String> entry =
          key ->
              environment.infoNames().contains(key)
                  ? info[environment.infoNames().indexOf(key)]
                  : 0;
      Arrays.setAll(
          discarded,
          firm -> discarded[firm] + entry.applyAsDouble(network.firm(firm).name() + ".discarded"));
      for (int firm = 0; firm < orders.length; firm++) {
        BitSet inside = network.covered(firm);
        if (!inside.isEmpty() && inside.stream().allMatch(below -> discarded[below] == 0)) {
          AgentSpec agent = scenario.agents().get(firm);
          assertThat((double) step.observation(firm)[agent.indexOf("echelonPosition")])
              .isEqualTo(
                  step.observation(firm)[agent.indexOf("position")]
                      + below(layout, firm, entry, environment, step));
        }
      }
    }
  }

  /**
   * The stock in a firm's echelon, with what is shipped or owed to it, less what customers wait
   * for.
   */
  private static double below(
      Layout layout, int firm, ToDoubleFunction<String> entry, Environment environment, Step step) {
    Network network = layout.network;
    List<String> state = environment.stateFeatures().stream().map(Feature::name).toList();
    double sum = 0;
    for (int other : network.covered(firm).stream().toArray()) {
      String name = network.firm(other).name();
      sum +=
          entry.applyAsDouble(name + ".stock")
              - (network.firm(other).backlogs() ? entry.applyAsDouble(name + ".unfilled") : 0);
      for (int link : network.topology().incoming(other).toArray()) {
        int owed =
            network.topology().supplier(link) == firm
                ? state.indexOf(layout.network.prefix(link) + "owed")
                : -1;
        sum +=
            entry.applyAsDouble(layout.network.prefix(link) + "inTransit")
                + (owed < 0 ? 0 : step.state()[owed]);
      }
    }
    return sum;
  }
}
