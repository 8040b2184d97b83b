package echelon.internal.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.core.AgentSpec;
import echelon.core.Policy;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import echelon.internal.learn.GradientSettings;
import echelon.internal.learn.gradient.ForecastCorrection;
import echelon.internal.learn.gradient.ForecastInputs;
import echelon.internal.learn.gradient.ForecastRule;
import echelon.internal.learn.policy.FrameStack;
import echelon.internal.learn.policy.Head;
import echelon.internal.learn.policy.OutputLayout;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.models.network.RandomNetworks;
import echelon.internal.nn.Activation;
import echelon.internal.nn.Architecture;
import echelon.internal.nn.Weights;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.Scenario;
import echelon.internal.store.AgentGroup;
import echelon.internal.store.PolicyMapping;
import echelon.testing.Histories;
import echelon.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GradientBatchTest {
  private static final int SIZE = BatchEnvironment.SIZE;
  private static final long SEED = 5;
  private static final int HIDDEN = 3;

  /** A run in which the agents that are not {@code fixed} learn. */
  private static TrainingSetup setup(
      Scenario scenario, int memory, Map<Integer, Supplier<Policy>> fixed) {
    List<AgentGroup> groups =
        IntStream.range(0, scenario.agents().size())
            .filter(agent -> !fixed.containsKey(agent))
            .mapToObj(agent -> AgentGroup.of(scenario.agents(), agent, false).remembering(memory))
            .toList();
    return TrainingSetup.of(0, 1, List.of(), groups, scenario::newEnvironment, fixed);
  }

  /**
   * Levels of about 6, plus a random network. With {@code whole}, it names whole levels for whole
   * observations.
   */
  private static TrainedPolicy policy(AgentSpec agent, Random random, boolean whole) {
    List<Head> heads = new OutputLayout(agent, false).heads;
    Architecture shape =
        new Architecture(
            agent.observations().size(),
            List.of(HIDDEN),
            heads.size(),
            whole ? Activation.RELU : Activation.TANH);
    float[] values = new float[shape.parameters()];
    for (int i = 0; i < values.length; i++) {
      boolean first = i < HIDDEN * shape.inputs();
      values[i] =
          whole ? random.nextInt(-1, 2) : (float) (random.nextGaussian() * (first ? 0.01 : 1));
      values[i] += i < values.length - heads.size() ? 0 : 6;
    }
    return TrainedPolicy.of(agent, heads, new Weights(shape, values));
  }

  private static List<TrainedPolicy> policies(TrainingSetup setup, Random random, boolean whole) {
    return setup.groups().stream().map(group -> policy(group.spec(), random, whole)).toList();
  }

  /** A random network with every field that has a gradient, in which all firms ration alike. */
  private static Scenario network(long seed, String rationing) {
    String json =
        RandomNetworks.node(seed)
            .toString()
            .replaceAll("\"setupCost\": *[\\d.]+", "\"setupCost\": 0")
            .replaceAll("\"(mixed|strategic)\"", "\"lie\"")
            .replaceAll("\"(proportional|equal|priority)\"", '"' + rationing + '"');
    return Models.read(Node.parse("drawn", json).with(new Change("periods=15", "test")));
  }

  private static GradientBatch batch(
      TrainingSetup setup, List<TrainedPolicy> policies, List<GradientBatch.Objective> objectives) {
    return new GradientBatch(
        setup, policies, objectives, setup.batchable().orElseThrow().scoring().periods());
  }

  /**
   * Each learner climbs a random mix of the scores of its own. Returns by how much its slope along
   * a random direction differs from a central difference, as a share of the usual size of such a
   * slope.
   */
  private static double[] errors(TrainingSetup setup, Random random) {
    return errors(setup, policies(setup, random, false), random);
  }

  private static double[] errors(TrainingSetup setup, List<TrainedPolicy> policies, Random random) {
    List<GradientBatch.Objective> objectives =
        IntStream.range(0, policies.size())
            .mapToObj(
                learner ->
                    new GradientBatch.Objective(
                        random.doubles(setup.returns().agents()).boxed().toList(),
                        List.of(learner)))
            .toList();
    GradientBatch batch = batch(setup, policies, objectives);
    GradientBatch.Result result = new GradientBatch.Result(policies, setup.returns().agents());
    batch.play(SEED, result);
    batch.differentiate(result);
    double[] errors = new double[policies.size()];
    for (int learner = 0; learner < errors.length; learner++) {
      float[] gradient = result.gradients[learner];
      double[] direction = random.doubles(gradient.length, -1, 1).toArray();
      // The first layer multiplies raw observations, which are large.
      int first = HIDDEN * policies.get(learner).inputs().size();
      Arrays.setAll(direction, i -> direction[i] / (i < first ? 20 : 1));
      double slope =
          IntStream.range(0, gradient.length).mapToDouble(i -> gradient[i] * direction[i]).sum();
      double length =
          Math.sqrt(
              IntStream.range(0, gradient.length)
                  .mapToDouble(i -> Math.pow(gradient[i] * direction[i], 2))
                  .sum());
      errors[learner] = Double.POSITIVE_INFINITY;
      // A long step crosses kinks and a short one drowns in rounding, so the best counts.
      for (double step : new double[] {3e-2, 1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 3e-5}) {
        double rise = 0;
        for (int sign : new int[] {1, -1}) {
          batch.load(learner, moved(policies.get(learner), direction, sign * step));
          batch.play(SEED, result);
          for (int agent = 0; agent < result.scores.length; agent++) {
            rise += sign * objectives.get(learner).weights().get(agent) * result.scores[agent];
          }
        }
        errors[learner] =
            Math.min(errors[learner], Math.abs(rise / (2 * step) - slope) / (length + 10));
      }
      batch.load(learner, policies.get(learner));
    }
    return errors;
  }

  private static TrainedPolicy moved(TrainedPolicy policy, double[] direction, double step) {
    float[] values = policy.weights().values().clone();
    for (int i = 0; i < values.length; i++) {
      values[i] += (float) (step * direction[i]);
    }
    return new TrainedPolicy(
        policy.inputs(),
        policy.heads(),
        new Weights(policy.weights().architecture(), values),
        policy.normalisation());
  }

  @ParameterizedTest
  @ValueSource(strings = {"proportional", "equal", "priority"})
  void theGradientAgreesWithFiniteDifferencesOnRandomNetworks(String rationing) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (int seed = 0; seed < Integer.getInteger("networks", 30); seed++) {
      double[] errors =
          errors(setup(network(seed, rationing), seed % 3, Map.of()), new Random(seed));
      assertThat(Arrays.stream(errors).max().orElseThrow()).as("network %s", seed).isLessThan(0.02);
      Arrays.stream(errors).forEach(all);
    }
    double[] sorted = all.build().sorted().toArray();

    assertThat(sorted[sorted.length / 2]).isLessThan(2e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"base-stock:7", "sterman", "constant:2", "random", "frozen"})
  void itPassesThroughPartnersThatDoNotLearn(String partner) {
    Scenario scenario = Scenarios.open("four-stages --set periods=30");
    assertThat(
            Arrays.stream(
                    errors(setup(scenario, 0, partners(scenario, partner, false)), new Random(1)))
                .max()
                .orElseThrow())
        .isLessThan(2e-3);
  }

  /**
   * The warehouse forecasts its stores' orders, so their weights reach its levels by way of the
   * smoothing.
   */
  @Test
  void itPassesThroughForecastsAndNormalisedNetworks(@TempDir Path folder) throws IOException {
    Path file =
        Histories.warehouse(
            folder,
            120,
            (item, day) -> day % 11 == item ? Histories.ABSENT : Histories.usual(item, day));
    TrainingSetup setup = setup(Scenarios.open(file.toString()), 1, Map.of());
    Random random = new Random(1);
    List<TrainedPolicy> policies = new ArrayList<>();
    for (int learner = 0; learner < 3; learner++) {
      ForecastRule rule =
          new ForecastRule(setup.agent(learner), setup.forecastForms(learner, false));
      ForecastInputs inputs = new ForecastInputs(rule, setup.unitless(learner), List.of());
      IntStream.range(0, 2).forEach(any -> inputs.add(ones(rule.policy().inputs().size())));
      TrainedPolicy start =
          new ForecastCorrection(
                  new GradientSettings.OnHistory(List.of(HIDDEN, 5), 1, 0, 0, false),
                  rule,
                  inputs,
                  1,
                  learner)
              .current();
      policies.add(
          moved(start, random.doubles(start.weights().values().length, -1, 1).toArray(), 0.3));
    }
    assertThat(Arrays.stream(errors(setup, policies, random)).max().orElseThrow()).isLessThan(2e-3);
  }

  private static float[] ones(int count) {
    float[] ones = new float[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  private static Map<Integer, Supplier<Policy>> partners(
      Scenario scenario, String partner, boolean whole) {
    PolicyMapping mapping = new PolicyMapping(new Benchmarks(scenario));
    Map<Integer, Supplier<Policy>> fixed = new TreeMap<>();
    for (int agent : new int[] {0, 2}) {
      TrainedPolicy frozen =
          policy(FrameStack.extend(scenario.agents().get(agent), 2), new Random(agent), whole);
      fixed.put(agent, partner.equals("frozen") ? frozen::player : mapping.named(agent, partner));
    }
    return fixed;
  }

  private static void assertScoresAsInPlay(TrainingSetup setup, boolean whole, double tolerance) {
    List<TrainedPolicy> policies = policies(setup, new Random(3), whole);
    GradientBatch batch = batch(setup, policies, List.of());
    GradientBatch.Result result = new GradientBatch.Result(policies, setup.returns().agents());
    batch.play(SEED, result);
    EpisodeBatch.Totals played = new EpisodeBatch.Totals(policies.size(), result.scores.length);
    new EpisodeBatch(setup, policies).play(SEED, SIZE, Integer.MAX_VALUE, played);
    for (int agent = 0; agent < played.scores.length; agent++) {
      assertThat(result.warmUpScores[agent] + result.scores[agent])
          .isCloseTo(
              played.scores[agent], within(1e-6 + tolerance * Math.abs(played.scores[agent])));
    }
  }

  @Test
  void withWholeLevelsAndNoOddUnitsItScoresAsPlayDoes() {
    for (int seed = 0; seed < 20; seed++) {
      assertScoresAsInPlay(setup(network(seed, "priority"), seed % 3, Map.of()), true, 0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"base-stock:7", "constant:2", "random", "frozen"})
  void partnersPlayAsTheyDoInWholeUnits(String partner) {
    Scenario scenario = Scenarios.open("four-stages --set periods=30");
    assertScoresAsInPlay(setup(scenario, 0, partners(scenario, partner, true)), true, 0);
  }

  /** At such volumes, rounding an order or a share changes little. */
  @ParameterizedTest
  @ValueSource(strings = {"proportional", "equal"})
  void stermanAndRationingDifferFromPlayByRoundingAlone(String rationing) {
    Scenario scenario =
        Scenarios.open(
            "three-stores --set firms.0.rationing="
                + rationing
                + " --set links.0.maxOrder=9000"
                + IntStream.rangeClosed(1, 3)
                    .mapToObj(
                        store ->
                            " --set firms.%s.demand={\"kind\":\"uniform\",\"min\":0,\"max\":%s}"
                                .formatted(store, 3000 * store))
                    .collect(Collectors.joining()));
    PolicyMapping mapping = new PolicyMapping(new Benchmarks(scenario));
    Map<Integer, Supplier<Policy>> fixed = new TreeMap<>();
    IntStream.range(0, 4).forEach(agent -> fixed.put(agent, mapping.named(agent, "sterman")));
    assertScoresAsInPlay(setup(scenario, 0, fixed), true, 2e-3);
  }
}
