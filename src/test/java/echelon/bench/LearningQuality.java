package echelon.bench;

import echelon.internal.benchmark.Benchmark;
import echelon.internal.eval.Deviation;
import echelon.internal.eval.JointPolicy;
import echelon.internal.eval.Scorer;
import echelon.internal.models.network.PlausibleNetworks;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.Scenario;
import echelon.internal.scenario.ScenarioFile;
import echelon.internal.sim.BaseStock;
import echelon.internal.solve.Deadline;
import echelon.internal.store.PolicyMapping;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Trains each case on seeds from 1 up, which tuning does not use, and prints how well it did. */
@Command(name = "src/bench/run learning", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class LearningQuality implements Runnable {
  private static final String SUITE = "suite";
  private static final String BEST_LEVEL = "best-level";
  private static final String BEST_RULE = "best-rule";
  private static final String RANDOM = "random-";
  private static final int SCORED_EPISODES = 50_000;
  private static final int SCORED_DAYS = 1_500_000;
  private static final int SUITE_DAYS = 200_000;

  @Parameters(
      paramLabel = "SCENARIO,SETTINGS[,CHANGE]...",
      description =
          "The scenario may be \"suite\", or random-SEED for a random network with no set-up cost."
              + " A change is path=value, agents.path=value, NAME@POLICY or start*FACTOR.")
  List<String> cases = List.of();

  @Option(names = "--seeds", description = "Seeds for a scenario.")
  int seeds = 5;

  @Option(names = "--chains", description = "Chains of the suite; each is trained on its own seed.")
  int chains = 30;

  @Option(names = "--draw", description = "Which draw of the suite. Tuning uses 100.")
  long draw = 1;

  @Option(names = "--deviation", description = "Also find the most that a firm could gain alone.")
  boolean deviation;

  @Option(
      names = "--against",
      description =
          "Print the shortfall in % from this policy, played in place of the learners on the same"
              + " episodes. "
              + BEST_LEVEL
              + " is the best base-stock:LEVEL below 40, and "
              + BEST_RULE
              + " the best rule on the scoreboard.")
  Optional<String> against = Optional.empty();

  private final Map<String, Benchmarks> solved = new ConcurrentHashMap<>();

  /** A figure is NaN where it does not apply. */
  private record Result(double figure, double gain, double seconds) {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new LearningQuality()).execute(arguments));
  }

  @Override
  public void run() {
    // One queue for all cases keeps every core busy.
    ExecutorService cores = Executors.newFixedThreadPool(WorkerPool.cores());
    try {
      List<List<CompletableFuture<Result>>> all =
          cases.stream().map(LearningCase::parse).map(one -> start(one, cores)).toList();
      for (int i = 0; i < all.size(); i++) {
        print(cases.get(i), all.get(i).stream().map(CompletableFuture::join).toList());
      }
    } finally {
      cores.shutdownNow();
    }
  }

  private List<CompletableFuture<Result>> start(LearningCase one, ExecutorService cores) {
    boolean suite = one.scenario().equals(SUITE);
    return IntStream.rangeClosed(1, suite ? chains : seeds)
        .mapToObj(
            seed ->
                CompletableFuture.supplyAsync(
                    () -> WorkerPool.alone(() -> measure(one, suite, seed)), cores))
        .toList();
  }

  private Result measure(LearningCase one, boolean suite, int seed) {
    Scenario scenario = open(one, seed);
    Benchmarks benchmarks =
        solved.computeIfAbsent(
            Models.node(scenario).toString(), any -> new Benchmarks(scenario, Deadline.NONE));
    long start = System.nanoTime();
    JointPolicy learned = one.train(benchmarks, seed);
    double seconds = (System.nanoTime() - start) / 1e9;
    int days = (int) ((suite ? SUITE_DAYS : SCORED_DAYS) / scenario.solvable().effort());
    int episodes = scenario.episodesWithin(SCORED_EPISODES, days);
    ToDoubleFunction<JointPolicy> score =
        runner ->
            runner.runner(scenario).simulate(episodes, Scorer.episodesOf(seed)).total().mean();
    double total = score.applyAsDouble(learned);
    if (suite) {
      double baseStock = score.applyAsDouble(everyone(benchmarks, BaseStock.NAME));
      double random = score.applyAsDouble(everyone(benchmarks, PolicyMapping.RANDOM));
      return new Result(100 * (baseStock - total) / (baseStock - random), Double.NaN, seconds);
    }
    if (against.isPresent()) {
      Function<String, JointPolicy> assigned = policy -> one.with(benchmarks, policy);
      List<String> policies =
          switch (against.get()) {
            case BEST_LEVEL -> List.of(bestLevel(scenario, assigned));
            case BEST_RULE ->
                Benchmark.RULES.stream().filter(scenario.benchmarkNames()::contains).toList();
            default -> List.of(against.get());
          };
      double theirs = policies.stream().map(assigned).mapToDouble(score).max().orElseThrow();
      return new Result(100 * (theirs - total) / Math.abs(theirs), Double.NaN, seconds);
    }
    double gain = deviation ? 100 * gain(benchmarks, learned, seed) / Math.abs(total) : Double.NaN;
    return new Result(scenario.scoring().shown(total), gain, seconds);
  }

  private Scenario open(LearningCase one, int seed) {
    if (one.scenario().matches(RANDOM + "\\d+")) {
      long network = Long.parseLong(one.scenario().substring(RANDOM.length()));
      return Models.read(PlausibleNetworks.withoutSetUps(network).with(one.scenarioChanges()));
    }
    return one.scenario().equals(SUITE)
        ? Models.read(ChainSuite.chain(draw, seed - 1).with(one.scenarioChanges()))
        : ScenarioFile.open(one.scenario(), one.scenarioChanges()).scenario();
  }

  private static String bestLevel(Scenario scenario, Function<String, JointPolicy> assigned) {
    return IntStream.range(0, 40)
        .mapToObj(level -> BaseStock.NAME + ":" + level)
        .map(
            name ->
                Map.entry(
                    name, assigned.apply(name).runner(scenario).simulate(500, 0).total().mean()))
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  private static JointPolicy everyone(Benchmarks benchmarks, String policy) {
    return JointPolicy.of(new PolicyMapping(benchmarks), Map.of(0, policy, 1, policy));
  }

  private static double gain(Benchmarks benchmarks, JointPolicy learned, long seed) {
    return new Deviation(
            new Scorer(benchmarks, Optional.empty(), seed, 1), learned, Optional.empty())
        .gains(1).stream().mapToDouble(Deviation.Gain::gain).max().orElseThrow();
  }

  private void print(String name, List<Result> results) {
    System.out.printf(
        Locale.ROOT,
        "%s%n  %s: %s%n%s  seconds on one core: %s%n",
        name,
        name.startsWith(SUITE + ",")
            ? "shortfall, % of random to base-stock"
            : against.map(policy -> "shortfall, % of " + policy).orElse("total"),
        summary(results, Result::figure),
        deviation ? "  largest gain, % of the total: " + summary(results, Result::gain) + "\n" : "",
        summary(results, Result::seconds));
  }

  private static String summary(List<Result> results, ToDoubleFunction<Result> figure) {
    double[] values = results.stream().mapToDouble(figure).sorted().toArray();
    return String.format(
        Locale.ROOT,
        "median %.2f, least %.2f, most %.2f",
        (values[(values.length - 1) / 2] + values[values.length / 2]) / 2,
        values[0],
        values[values.length - 1]);
  }
}
