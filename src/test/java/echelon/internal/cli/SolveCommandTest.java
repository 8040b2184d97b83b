package echelon.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import echelon.SupplyChain;
import echelon.core.Policy;
import echelon.testing.Cli;
import echelon.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cooperative-two-stage --set demand.sd=9                  | demand.sd is impossible
          cooperative-two-stage --set demand.mean=16               | demand.mean must lie between
          cooperative-two-stage --set stages.0.sees=["retaler"]    | did you mean "retailer"?
          cooperative-two-stage --set stages.0.name=../x           | stages.0.name must be a letter
          cooperative-two-stage --set stages.0.name=Retailer       | stages.1.name repeats
          cooperative-three-stage --set stages.0.capacity=2000     | 242,121 combinations of stocks; the limit is 2,500
          competitive-chain --set supplier.capacity=200 --compare  | too large to solve exactly
          competitive-chain --negotiate                            | --negotiate is not available
          competitive-chain --cost 3                               | --cost goes with --negotiate
          competitive-chain --compare --policy equilibrium         | one of --compare and --policy
          competitive-chain --policy equilibrum                    | did you mean "equilibrium"?
          competitive-chain --policy equilibrium --at day=3        | no such slice
          competitive-chain --respond supplier                     | nobody plays retailer
          competitive-chain --respond supplier --agent retailer=random | rules, tables or networks
          """)
  void badRequestsAreRefused(String arguments, String message) {
    Cli.run("solve", arguments).isRefusedWith(message);
  }

  @Test
  void aPolicyIsPrintedAndExportedAsItPlays() throws IOException {
    Path csv = folder.resolve("policy.csv");
    JsonObject printed =
        Cli.ok("solve cooperative-two-stage --policy decentralized --json --csv", csv).json();
    Policy policy = SupplyChain.open("cooperative-two-stage").policy("supplier", "decentralized");
    List<String> lines = Files.readAllLines(csv);
    assertThat(lines).hasSize(1 + 256 + 16).startsWith("agent,supplierStock,retailerStock,order");
    int[] action = new int[1];
    for (int own = 0; own <= 15; own++) {
      for (int other = 0; other <= 15; other++) {
        policy.act(new float[] {own, other}, action);
        assertThat(lines).contains("supplier," + own + "," + other + "," + action[0]);
        assertThat(
                printed
                    .getAsJsonObject("supplier")
                    .getAsJsonArray("rows")
                    .get(own)
                    .getAsJsonObject()
                    .get(String.valueOf(other))
                    .getAsInt())
            .isEqualTo(action[0]);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"6, 0.2", "7, 0.15", "3, 0.1", "6, 0.01"})
  void nearlyConstantDemandIsSolved(int capacity, double sd) {
    Cli result =
        Cli.ok(
            "evaluate cooperative-two-stage --set stages.0.capacity=" + capacity,
            "--set stages.1.capacity=" + capacity,
            "--set demand.sd=" + sd,
            "--agent supplier=base-stock:9 --agent retailer=base-stock:9 --episodes 20 --json");
    assertThat(result.number("learned", "gap")).isGreaterThan(-0.01);
    assertThat(result.number("no-sharing", "gap")).isGreaterThan(-1e-8);
  }

  @Test
  void aLearnedLineupIsPlacedAgainstBothEndsOfTheDecentralizedBracket() {
    String command =
        "evaluate "
            + Scenarios.SMALL
            + " --agent retailer=base-stock:5 --agent factory=base-stock:5 --episodes 50";
    Cli result = Cli.ok(command, "--json");
    JsonObject gaps = result.policy("learned").getAsJsonObject("bracketGap");
    double learned = result.number("learned", "total");

    assertThat(gaps.get("lower").getAsDouble())
        .isCloseTo(1 - learned / result.number("decentralized", "total"), within(1e-12));
    assertThat(gaps.get("upper").getAsDouble())
        .isCloseTo(1 - learned / result.number("decentralized", "upperBound"), within(1e-12));
    assertThat(Cli.ok(command).out())
        .contains("proven: no decentralized policy", "to its proven bound");
  }

  @Tag("slow")
  @Test
  void theCoordinatorsBoundsAreAmongPrescriptionsAndAnotherHoldsForAll() {
    String command = "solve two-retailers --set carryOver=false --precision 1 --episodes 400";
    Cli result = Cli.ok(command, "--json");
    double bound = result.number("coordinator", "lowerBound");

    // A recorded reference value.
    assertThat(
            Cli.ok("solve two-retailers --precision 50 --episodes 2 --json")
                .number("coordinator", "lowerBound"))
        .isCloseTo(16.701, within(0.001))
        .isGreaterThan(bound);
    assertThat(
            result
                .policy("coordinator")
                .getAsJsonObject("figures")
                .get("discountedLowerBound")
                .getAsDouble())
        .isCloseTo(bound / (1 - 0.95), within(1e-6));
    assertThat(result.number("never", "total"))
        .isBetween(bound, result.number("coordinator", "total"));
    assertThat(Cli.ok(command).out()).contains("among such prescriptions", "costs less than 16.6");
  }

  @Test
  void withoutBenchmarksThereIsNoGap() {
    Cli result =
        Cli.ok(
            "evaluate cooperative-two-stage --set stages.0.capacity=600 --agent"
                + " supplier=base-stock:15 --agent retailer=base-stock:15 --episodes 5 --json");
    assertThat(result.json().get("gapFrom").isJsonNull()).isTrue();
    assertThat(result.policy("learned").get("gap").isJsonNull()).isTrue();
  }

  @Test
  void aTimeLimitGivesNoFalseVerdict() {
    assertThat(Cli.ok("solve cooperative-two-stage --negotiate --time-limit 0").out())
        .contains("unknown");
    assertThat(Cli.ok("solve competitive-chain --compare --time-limit 0").out())
        .contains("cut short");
  }

  @Test
  void aSliceOfALargerTableCanBeChosen() {
    assertThat(Cli.ok("solve", Scenarios.SMALL, "--policy team-optimum --at day=7").out())
        .contains("retailerStock (down) and factoryStock (across), day 7");
  }

  @Tag("slow")
  @Test
  void theSupplierAnswersARetailerOnAFixedRule() {
    JsonObject value =
        Cli.ok(
                "solve cooperative-two-stage --set stages.0.sees=[] --respond supplier --agent"
                    + " retailer=base-stock:15 --json")
            .json()
            .getAsJsonObject("value")
            .getAsJsonArray("rows")
            .get(0)
            .getAsJsonObject();
    Cli refilling =
        Cli.ok(
            "evaluate cooperative-two-stage --set stages.0.sees=[] --agent supplier=base-stock:15"
                + " --agent retailer=base-stock:15 --episodes 500 --json");
    assertThat(value.get("total").getAsDouble())
        .isBetween(
            refilling.number("learned", "total") + 4 * refilling.number("learned", "stderr"),
            refilling.number("no-sharing", "total") + 1e-6);
  }

  @Test
  void comparisonsAndNegotiationsArePrinted() {
    assertThat(Cli.ok("solve competitive-chain --compare").out())
        .contains("centralized", "full", "supplier-sees", "retailer-sees", "none", "42.840");
    assertThat(Cli.ok("solve", Scenarios.SMALL, "--compare").out())
        .contains("decentralized  truth", "equilibrium    none");
    assertThat(Cli.ok("solve", Scenarios.SMALL_THREE_STAGE, "--negotiate").out())
        .contains("unit price", "A middle stage");
    assertThat(
            Cli.ok("solve", Scenarios.SMALL_THREE_STAGE, "--negotiate --cost 50 --paid-by retailer")
                .out())
        .contains("No payments let every stage gain.");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "competitive-chain, sac, cost, equilibrium",
    "cooperative-two-stage, ppo, reward, decentralized"
  })
  void serialChainsTrainAndReplay(
      String scenario, String settings, String measure, String benchmark) {
    Path run = folder.resolve("run");
    Cli trained =
        Cli.ok(
            "train", scenario, "--agents", settings, "--days 5000 --episodes 50 --json --out", run);
    assertThat(trained.json().get("measure").getAsString()).isEqualTo(measure);
    assertThat(trained.json().get("per").getAsString()).isEqualTo("period");
    assertThat(trained.number("team-optimum", "total")).isPositive();
    assertThat(trained.number("learned", "gap")).isPositive();
    Cli.ok("replay", run, "--html", folder.resolve("page.html"));
    assertThat(folder.resolve("page.html"))
        .content()
        .contains(
            "What supplier orders",
            "<figcaption>" + benchmark + "</figcaption><table class=\"heat\">");
    Cli.run("evaluate low-demand --agent factory=random --agent", "retailer=" + run)
        .isRefusedWith("a run of the model", "not factory-retailer");
  }
}
