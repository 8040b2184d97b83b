package echelon.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.SupplyChain;
import echelon.bench.ScaledStart;
import echelon.core.Policy;
import echelon.internal.json.Bundled;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.Estimate;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Scenario;
import echelon.internal.train.Trainer;
import echelon.testing.Cli;
import echelon.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The gradient learner, as users meet it. */
class GradientLearnerTest {
  private static final String LABEL = "gradient (simulator's gradient)";
  private static final String SHORT = "--set periods=20 --days 20000 --episodes 2";
  private static final String SET_UP = "--set links.0.setupCost=9 --set warmUp=4";

  @TempDir Path folder;
  private int runs;

  private Cli train(Object... parts) {
    return Cli.run(
        ArrayUtils.addAll(
            ArrayUtils.insert(0, parts, "train"), "--out", folder.resolve("run" + runs++)));
  }

  @Test
  void itsNetworkBeatsItsRuleUnlessLearningIsOff() {
    String shop = "lost-sales --set links.0.leadTime=2 --days 600000 --episodes 1000 --json";
    Cli learned = train(shop);
    assertThat(learned.gainOver("calibrated")).isGreaterThan(0.15);
    assertThat(learned.number("learned", "total"))
        .isLessThan(learned.number("base-stock", "total") - 0.15);
    assertThat(learned.policy("learned").get("detail").getAsString()).contains(LABEL);
    Cli still = train(shop, "--agent-set learningRate=0");
    assertThat(still.number("learned", "total")).isEqualTo(still.number("calibrated", "total"));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "two-suppliers, team-optimum, 0.003",
    "lost-sales, team-optimum, 0.0015",
    "lost-sales-5-stores, base-stock, -0.028"
  })
  void itMeetsItsTargets(String scenario, String row, double gap) {
    Path run = Path.of(train(scenario, "--episodes 2 --json").json().get("run").getAsString());
    Cli board = Cli.ok("evaluate", run, "--json");
    double difference =
        board.policy(row).getAsJsonObject("learnedLessThis").get("total").getAsDouble();
    assertThat(difference / board.number(row, "total")).isLessThan(gap);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 2})
  void itFindsTheOptimumFromLevelsThatAreFarOff(double factor) {
    Scenario scenario = Scenarios.open("four-stages");
    Benchmarks benchmarks = new Benchmarks(scenario);
    LearnerSettings settings = LearnerSettings.read(Bundled.SETTINGS.open("gradient"));
    List<Policy> learned =
        Trainer.train(
                ScaledStart.of(benchmarks, factor), settings, Map.of(), 3_000_000, 1, 2, false)
            .stream()
            .map(Supplier::get)
            .toList();
    Estimate cost =
        new EpisodeRunner(scenario.newEnvironment(), scenario.scoring(), learned)
            .simulate(5_000, 1)
            .total();
    assertThat(-cost.mean()).isCloseTo(6.687898, within(3 * cost.stderr()));
  }

  /**
   * Under proportional rationing a store gains by asking for more than it needs, though the chain
   * gains nothing.
   */
  @Tag("slow")
  @Test
  void selfishStoresInflateTheirOrdersOnlyWhereThatPays() {
    ToDoubleFunction<String> order =
        rule -> {
          Cli run =
              train(
                  "rationing-game --agents gradient --days 300000 --episodes 2 --json --set"
                      + " firms.0.rationing="
                      + rule);
          SupplyChain chain = SupplyChain.open("rationing-game");
          int[] action = new int[1];
          chain
              .policy("east", run.json().get("run").getAsString())
              .act(chain.newEnvironment().reset(0).observation(1), action);
          return action[0];
        };
    assertThat(order.applyAsDouble("proportional")).isEqualTo(100);
    assertThat(order.applyAsDouble("equal")).isLessThan(60);
  }

  /** The newsvendor's critical ratio is 4/10 for the shop alone, and 9/10 for the chain. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"own, 40", "team, 90"})
  void eachFirmClimbsTheResultThatItIsPaid(String reward, double order) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("chain.json"),
            """
            {"model": "network", "agents": "gradient", "periods": 20,
             "firms": [{"name": "maker"}, {"name": "shop", "price": 10, "perishable": true, "shortage": "lost",
                        "demand": {"kind": "uniform", "min": 0, "max": 100}}],
             "links": [{"to": "maker", "unitCost": 1}, {"from": "maker", "to": "shop", "unitCost": 6}]}
            """);
    Cli run =
        train(
            file,
            "--days 300000 --episodes 2 --json --agent maker=base-stock:150 --set reward="
                + reward);
    SupplyChain chain = SupplyChain.open(file.toString());
    int[] action = new int[1];
    chain
        .policy("shop", run.json().get("run").getAsString())
        .act(chain.newEnvironment().reset(0).observation(1), action);
    assertThat((double) action[0]).isCloseTo(order, within(3.0));
  }

  @Test
  void learnersThatEndWorseThanTheirRuleKeepIt() {
    Cli run =
        train(
            "lost-sales --set links.0.leadTime=1 --days 200000 --episodes 50 --json --agent-set"
                + " learningRate=100");
    assertThat(run.number("learned", "total")).isEqualTo(run.number("calibrated", "total"));
    assertThat(run.err()).contains("do no better than their calibrated rules");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lost-sales " + SET_UP + "|no set-up cost, which fails at shop",
        "forecast-game|no chosen messages, which fails at retailer",
        "low-demand|the network model",
        "thirty-stores --set periods=100000 --set horizon=finite --agent-set memory=64|over half of"
            + " the memory"
      })
  void whatItCannotTrainIsRefused(String scenario, String reason) {
    train(scenario, "--agents gradient").isRefusedWith(reason, "the learner es");
    assertThat(folder).isEmptyDirectory();
  }

  @Tag("slow")
  @Test
  void itPlaysBesideFrozenLevelsButNoScoredChoicesAndNoOtherLearner() {
    String chain = "slow-boat " + SHORT;
    String partner = "--agent " + Scenarios.open("slow-boat").agentNames().get(0) + "=";
    train(chain, "--agents es");
    assertThat(train(chain, "--agents gradient", partner + folder.resolve("run0")).out())
        .contains(LABEL);
    train("three-stores --set periods=20 --days 10 --episodes 2 --agents ppo-uncalibrated");
    train("three-stores --agents gradient --agent south=" + folder.resolve("run2"))
        .isRefusedWith("partners", "fails at south", "the learner es");
    train(chain, "--agents gradient", partner + "es")
        .isRefusedWith("es cannot train beside gradient");
  }

  /** These commands worked while the bundled networks named no learner. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "lost-sales " + SET_UP,
        "lost-sales --agent-set pairs=4",
        "three-stores --agent south=es"
      })
  void esStepsInWhereAChangeRulesOutTheScenariosGradient(String command) {
    Cli run = train(command, SHORT);
    assertThat(run.err()).contains("es trains in place of");
    assertThat(run.out()).contains(": es").doesNotContain(LABEL);
  }

  @Test
  void aFileGetsEsUnlessItNamesGradientAndIsRefusedIfItDoesSoInVain() throws IOException {
    assertThat(train("src/test/resources/networks/two-suppliers.json", SHORT).out())
        .contains("shop: es");
    Path file = folder.resolve("network.json");
    Cli.ok("init network --out", file);
    assertThat(train(file, SHORT).out()).contains(LABEL);
    Files.writeString(
        file, Files.readString(file).replace("\"leadTime\"", "\"setupCost\": 5, \"leadTime\""));
    train(file).isRefusedWith("no set-up cost", "the learner es");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"shop.json|0|gradient", "shop.json|9|es", "lost-sales|0|es"})
  void allCellsOfAStudyHaveOneLearner(String scenario, int setUp, String learner)
      throws IOException {
    Files.copy(Path.of("envs/lost-sales.json"), folder.resolve("shop.json"));
    Path study =
        Files.writeString(
            folder.resolve("study.json"),
            """
            {"scenario": "%s", "seeds": 1, "episodes": 2, "axes": {"links.0.setupCost": [0, %s]},
             "set": {"periods": 20, "links.0.leadTime": 1, "agents.days": 5000}}
            """
                .formatted(scenario, setUp)
                .replace("[0, 0]", "[0]"));
    Cli.ok("study", study, "--out", folder.resolve("out"));
    assertThat(folder.resolve("out/results.json"))
        .content()
        .contains("\"agents\": \"" + learner + "\"");
  }

  @Test
  void whenEsTrailsARuleTheAdviceNamesItWhereItApplies() {
    String untrained = "lost-sales --set links.0.leadTime=1 --agents es --days 1 --episodes 200";
    assertThat(train(untrained, "--set firms.0.holdingCost=30 --set links.0.setupCost=1").out())
        .contains("Learning failed")
        .doesNotContain("gradient");
    assertThat(train(untrained, "--set firms.0.holdingCost=30").out())
        .contains("Learning failed", "Try the gradient learner");
  }
}
