package echelon.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import echelon.internal.scenario.Models;
import echelon.testing.Cli;
import echelon.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Networks with prices, capacities, lots or two suppliers, whose right answers are known. */
class NetworkCasesTest {
  @TempDir Path folder;

  private static Path file(String name) {
    return Path.of("src/test/resources/networks", name + ".json");
  }

  private Cli train(String name, String options) {
    return Cli.ok(
        "train", file(name), options, "--json --out", folder.resolve(name + options.hashCode()));
  }

  private static double controllable(Cli board, String row, String field) {
    return board.policy(row).getAsJsonObject("controllableCost").get(field).getAsDouble();
  }

  @Tag("slow")
  @Test
  void aShopEarnsNoMoreThanItsOptimumAndTheGapIsShownInWhatItCanInfluence() {
    Cli board = train("priced-shop", "--days 10000000 --episodes 2000");
    assertThat(board.number("team-optimum", "total")).isCloseTo(23.948, within(5e-4));
    assertThat(controllable(board, "team-optimum", "total")).isCloseTo(24 - 23.948, within(5e-4));
    assertThat(controllable(board, "learned", "total")).isCloseTo(0.052, within(0.002));

    Cli lavish =
        Cli.ok(
            "evaluate", file("priced-shop"), "--agent shop=base-stock:95 --episodes 2000 --json");
    assertThat(lavish.number("learned", "gap")).isLessThan(0.003);
    assertThat(controllable(lavish, "learned", "gap")).isGreaterThan(0.25);
    assertThat(
            Cli.ok("evaluate", file("priced-shop"), "--agent shop=base-stock:95 --episodes 20")
                .out())
        .contains("the margin on all demand, less the profit");
  }

  @Tag("slow")
  @Test
  void largeLotsCostWhatTheyDoInTheLongRun() {
    Cli board = train("big-lots", "--days 10000000");
    Cli longer =
        Cli.ok(
            "evaluate --set periods=5000 --json", Path.of(board.json().get("run").getAsString()));
    assertThat(List.of(board, longer))
        .allSatisfy(
            each -> assertThat(each.number("learned", "total")).isCloseTo(102.3, within(0.4)));
  }

  @Test
  void episodesOutlastTheOpeningStockOrAWarningSaysHow() {
    String options = "--agent shop=base-stock --episodes 200 --json";
    assertThat(Cli.ok("evaluate", file("opening-stock"), options).number("learned", "total"))
        .isCloseTo(4.613, within(0.06));
    assertThat(train("opening-stock", "--set periods=200 --days 100 --episodes 2").err())
        .containsSubsequence(
            "the opening stock at or below shop lasts about 167 periods", "warmUp=181", "Training");
  }

  @Test
  void policiesThatLiveOffTheStartAreFoundOutInLongerEpisodes() {
    assertThat(train("opening-stock", "--set periods=50 --days 100000 --episodes 400").out())
        .contains("does not stand for the long run: in episodes of 1,250 periods");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "links.0.maxOrder=4|supply is below demand",
        "links.0.maxOrder=5|supply is no more than demand",
        "links.0={\"to\":\"shop\",\"supply\":{\"kind\":\"poisson\",\"mean\":3}}|can get 3.00"
      })
  void supplyBelowDemandIsToldAtOnce(String change, String message) {
    Cli.run("solve", file("short-supply"), "--set", change)
        .isRefusedWith(message, "backlog grows without end");
  }

  @Test
  void theUsualOrderLimitLeavesRoomForAHugeLot() {
    Cli board = Cli.ok("solve", file("huge-set-up"), "--set periods=200 --episodes 2 --json");
    for (String row : List.of("team-optimum", "s-S")) {
      assertThat(board.number(row, "total")).isCloseTo(3.176, within(5e-4));
      assertThat(board.policy(row).get("detail").getAsString()).contains("(2, 319)");
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"told-capacity", "told-ahead", "told-late", "told-inner"})
  void aFreeTruthfulChannelDoesNoHarm(String name) {
    Cli compared = Cli.ok("solve", file(name), "--compare --json");
    assertThat(compared.json().getAsJsonObject("compare").getAsJsonArray("rows"))
        .hasSizeGreaterThan(1)
        .allMatch(row -> row.getAsJsonObject().get("worth").getAsDouble() >= 0);
    assertThat(compared.err()).contains("Finding the best rules, 2 of");
  }

  /** With no time at all, the search with the channel must still end where that without it did. */
  @Test
  void aSearchThatIsCutShortLosesNothingByAChannel() {
    Function<String, Double> cost =
        sharing ->
            Cli.ok(
                    "solve",
                    file("told-capacity"),
                    "--set periods=199 --time-limit 0 --episodes 50 --json --set sharing="
                        + sharing)
                .number("base-stock", "total");
    assertThat(cost.apply("truth")).isEqualTo(cost.apply("none"));
  }

  @Tag("slow")
  @Test
  void learnersAreNoWorseOffForAChannel() {
    Function<String, Double> cost =
        sharing ->
            train("told-capacity", "--days 20000000 --episodes 1000 --set sharing=" + sharing)
                .number("learned", "total");
    assertThat(cost.apply("truth")).isLessThan(1.01 * cost.apply("none"));
  }

  @Tag("slow")
  @Test
  void baseStockMayUseTheSlowSupplierAlone() {
    Cli board =
        Cli.ok(
            "solve",
            file("two-suppliers"),
            "--set links.0.name=ship --set links.1.name=air --json");
    assertThat(board.number("base-stock", "total"))
        .isCloseTo(34.80, within(3 * board.number("base-stock", "stderr")));
    assertThat(
            board
                .json()
                .getAsJsonObject("findings")
                .getAsJsonObject("dualIndexLevels")
                .getAsJsonArray("rows"))
        .map(row -> row.getAsJsonObject().get("from").getAsString())
        .containsExactly("ship", "air");
  }

  /**
   * The costs are those of a constant slow order with a fast top-up, and of (s, S) on both links.
   */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "two-suppliers-slow, dual-index, 9.13",
    "two-suppliers-busy, dual-index, 13.78",
    "two-suppliers-through, dual-index, 9.13",
    "two-set-ups, s-S, 41.5",
    "tight-capacity, base-stock, 6.155"
  })
  void theRuleAndTheLearnerReachAKnownRulesCost(String name, String rule, double cost) {
    Cli board = train(name, "--days 30000000");
    for (String row : List.of(rule, "learned")) {
      assertThat(board.number(row, "total"))
          .as(row)
          .isLessThan(cost + 2 * board.number(row, "stderr"));
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"2, 5", "2, 10", "2, 20", "3, 5", "3, 10", "3, 20", "4, 5", "4, 10", "4, 20"})
  void withTwoSuppliersTheRuleIsWithinOnePercentAndEsWithinTwo(int leadTime, int premium) {
    Cli board =
        train(
            "two-suppliers",
            "--days 30000000 --set links.0.leadTime=%s --set links.1.unitCost=%s"
                .formatted(leadTime, premium));
    assertThat(board.number("dual-index", "gap")).isLessThan(0.01);
    assertThat(board.number("learned", "gap")).isLessThan(0.02);
  }

  @Tag("slow")
  @Test
  void aBacktestShowsNoBoundForTheFittedDemand() {
    Path scenario = folder.resolve("stores.json");
    Cli.ok(
        "init network --demand envs/synthetic-stores.csv --stores store --where item=jam"
            + " --no-weekdays --out",
        scenario);
    String players =
        Stream.of("warehouse", "harbour", "north", "south")
            .map(firm -> "--agent " + firm + "=base-stock")
            .collect(Collectors.joining(" "));

    assertThat(
            Cli.ok("evaluate", scenario, players, "--episodes 2 --json")
                .policy("team-optimum")
                .get("method")
                .getAsString())
        .isEqualTo("bounded");
    JsonObject backtest = Cli.ok("evaluate", scenario, players, "--backtest --json").json();
    assertThat(backtest.getAsJsonObject("policies").keySet())
        .containsExactly("base-stock", "learned", "random");
    assertThat(backtest.get("gapFrom").getAsString()).isEqualTo("base-stock");
  }

  @Tag("slow")
  @Test
  void aStudyTestsEveryFirm() throws IOException {
    Files.writeString(
        folder.resolve("stores.json"), Models.node(Scenarios.warehouse(8)).toString());
    Path study =
        Files.writeString(
            folder.resolve("study.json"),
"""
{"scenario": "stores.json", "seeds": 2, "episodes": 2, "set": {"periods": 10, "agents.days": 200}, "axes": {"sharing": ["none", "truth"]}}
""");
    Cli.ok("study", study, "--out", folder.resolve("out"));
    assertThat(folder.resolve("out/comparisons.csv"))
        .content()
        .contains("learned.warehouse", "learned.s7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"shop", "outside", "twin"})
  void aLinksNameMustBeItsOwn(String name) {
    Cli.run("solve", file("two-suppliers"), "--set links.0.name=twin --set links.1.name=" + name)
        .isRefusedWith("links.1.name", "is taken");
  }
}
