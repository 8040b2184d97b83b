package echelon.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import echelon.internal.scenario.Models;
import echelon.internal.store.Metrics;
import echelon.internal.store.PolicyFile;
import echelon.testing.Cli;
import echelon.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkCommandsTest {
  private static final String QUICK = " --episodes 40 --json --out";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'to': 'factory'|{'from': 'retailer', 'to': 'factory'|:16: links.3 closes a cycle:"
            + " retailer -> factory",
        "'to': 'wholesaler'|'to': 'wholesaller'|:15: links.2.to names an unknown firm",
        "{'to': 'factory'|{'to': 'retailer'|:7: firms.0 (factory) has no supplier",
        "{'from': 'retailer', 'to': [|{'from': 'factory', 'to': [|:19: channels.0.about is demand,"
            + " but factory has no demand",
        "'name': 'distributor'|'name': 'Factory'|:8: firms.1.name is taken",
        "'retailer', 'orderDelay': 1|'retailer', 'orderDelay': 999|:16: links.3.orderDelay must be"
            + " at most 365"
      })
  void aBadNetworkIsRefusedWithItsLine(String good, String bad, String message) throws IOException {
    String text =
        Files.readString(Path.of("envs/beer-game.json"))
            .replace(good.replace('\'', '"'), bad.replace('\'', '"'));

    Cli.run("solve", Files.writeString(folder.resolve("chain.json"), text)).isRefusedWith(message);
  }

  @Test
  void sharingDemandHasItsProvenWorth() {
    assertThat(Cli.ok("solve beer-game --compare").out())
        .containsPattern("4.0956 +1.0963 .* exact")
        .containsPattern("wholesaler +0.0219 +0.1658");
  }

  @Test
  void calibrationFindsClarkAndScarfsLevels() {
    Cli trained = Cli.ok("train four-stages --days 2500000 --agent-set stepSize=0" + QUICK, folder);

    assertThat(trained.policy("learned").get("detail").getAsString()).startsWith("mill: es");
    assertThat(lead("team-optimum")).isCloseTo(0, within(0.07));
  }

  private double lead(String other) {
    return Cli.ok("evaluate --episodes 200 --json", folder)
        .policy(other)
        .getAsJsonObject("learnedLessThis")
        .get("total")
        .getAsDouble();
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "lost-sales, 0.15",
    "lost-sales --set firms.0.shortage=backlog --set links.0.leadTime=0 --set links.0.setupCost=64,"
        + " 0.5"
  })
  void esBeatsBaseStockWhereThatIsNotOptimal(String scenario, double nearness) {
    Cli.ok("train", scenario, "--days 6000000" + QUICK, folder);

    assertThat(lead("base-stock")).isLessThan(-0.2);
    assertThat(lead("team-optimum")).isLessThan(nearness);
  }

  @Test
  void beatingTheOptimumInShortEpisodesIsDoubted() {
    assertThat(
            Cli.ok(
                    "evaluate lost-sales --agent shop=constant:0 --episodes 200 --set"
                        + " firms.0.initialStock=9 --set periods=1")
                .out())
        .contains("seem to beat a proven optimum");
  }

  @Tag("slow")
  @Test
  void alikeStoresMayShareOneNetwork() {
    Cli.ok(
        "train three-stores --set firms.south.holdingCost=2 --set periods=30 --days 50000"
            + " --agent-set shareParameters=true"
            + QUICK,
        folder);
    Function<String, float[]> weights =
        firm ->
            PolicyFile.read(folder.resolve("snapshots/day-50000/" + firm + ".zip"))
                .policy()
                .weights()
                .values();

    assertThat(weights.apply("north"))
        .isEqualTo(weights.apply("centre"))
        .isNotEqualTo(weights.apply("south"));
  }

  @Test
  void peopleWhipTheChain() {
    Cli played =
        Cli.ok(
            "evaluate four-stages --episodes 50 --json --agent mill=sterman --agent factory=sterman"
                + " --agent warehouse=sterman --agent retailer=sterman");
    JsonObject figures = played.policy("learned").getAsJsonObject("indicators");

    assertThat(figures.get("millBullwhip").getAsDouble())
        .isGreaterThan(2 * figures.get("retailerBullwhip").getAsDouble());
    assertThat(played.number("learned", "gap")).isGreaterThan(1);
  }

  @Test
  void aSalesFileBecomesANetworkThatIsBacktestedAndDrawn() throws IOException {
    Path scenario = folder.resolve("shop.json");
    Path run = folder.resolve("run");
    Path page = folder.resolve("replay.html");
    Cli.ok(
        "init network --demand envs/synthetic-sales.csv --no-weekdays --hold-out 40 --out",
        scenario);
    Cli.ok("train", scenario, "--days 100000" + QUICK, run);

    assertThat(Cli.ok("evaluate --backtest", run).out()).contains("40 held-out days");
    assertThat(Cli.ok("replay --backtest", run, "--html", page).out())
        .contains("learned: total cost", "in 40 days", "include the warm-up of 8 days");
    assertThat(page)
        .content()
        .contains(
            "data-network",
            "\"warehouse.inTransit\":[",
            "\"name\":\"team-optimum\"",
            "Bullwhip by stage");
  }

  @Tag("slow")
  @Test
  void aLargeNetworksScoreboardStaysSmall() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("large.json"), Models.node(Scenarios.warehouse(11)).toString());

    String board =
        Cli.ok(
                "train",
                file,
                "--set periods=10 --days 200 --episodes 2 --out",
                folder.resolve("run"))
            .out();
    assertThat(board).contains("warehouse and 11 more: es");
    assertThat(board.lines()).hasSizeLessThan(25);
  }

  @Tag("slow")
  @Test
  void onlyACentralisedCriticKnowsTheRetailersSecret() {
    double[] losses = new double[2];
    for (int i = 0; i < 2; i++) {
      Path run = folder.resolve("run" + i);
      Cli trained =
          Cli.ok(
              "train forecast-game --set sharing=none --set periods=10 --agent"
                  + " retailer=selfish-ignored --agents ppo --days 150000 --agent-set gamma=0"
                  + " --agent-set centralCritic="
                  + (i == 1)
                  + QUICK,
              run);
      double[] curve = Metrics.read(run.resolve("metrics.csv")).column("factory.criticLoss");
      losses[i] = curve[curve.length - 1];
      assertThat(trained.out().contains("centralised critic")).isEqualTo(i == 1);
      assertThat(PolicyFile.read(run.resolve("snapshots/day-150000/factory.zip")).policy().inputs())
          .hasSize(5);
    }
    assertThat(losses[1]).isLessThan(losses[0] / 2);
  }

  @Tag("slow")
  @Test
  void aPolicyFileCarriesItsMemory() {
    double trained =
        Cli.ok("train forecast-game --days 100000 --agent-set memory=2" + QUICK, folder)
            .number("learned", "total");

    assertThat(Cli.ok("evaluate --episodes 40 --json", folder).number("learned", "total"))
        .isEqualTo(trained);
    assertThat(Cli.ok("replay", folder, "--html", folder.resolve("page.html")).out())
        .contains("es with memory 2");
    assertThat(folder.resolve("page.html"))
        .content()
        .contains("What was said against what was true");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"proportional, 30", "equal, 0"})
  void honestOrdersAreStableOnlyUnderEqualRationing(String rule, double gain) {
    String table =
        Cli.ok(
                "evaluate rationing-game --agent factory=constant:90 --agent east=constant:50"
                    + " --agent west=constant:50 --deviation --days 20000 --episodes 4 --set"
                    + " firms.0.rationing="
                    + rule)
            .out();

    assertThat(table).containsPattern("\neast +%.0f.000 ".formatted(gain));
  }
}
