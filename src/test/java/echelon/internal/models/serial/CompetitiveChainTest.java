package echelon.internal.models.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.models.serial.CompetitiveSettings.Penalty;
import echelon.internal.models.serial.CompetitiveSettings.Visibility;
import echelon.internal.solve.Deadline;
import echelon.testing.Cli;
import echelon.testing.Scenarios;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompetitiveChainTest {
  private static Benchmark solve(int example, Penalty penalty, Visibility sharing, String name) {
    return new CompetitiveChain(PaperProblems.example(example, penalty, sharing))
        .newSolver(Deadline.NONE)
        .solve(name);
  }

  /** The first total is a recorded reference value; the split is printed by Zhao and Qiu. */
  @ParameterizedTest
  @CsvSource({"1, 42.8399, 23.43, 16.33", "2, 66.3566, 20.12, 38.46", "3, 60.9277, 22.09, 35.67"})
  void theCentralizedOptimum(int example, double expected, double supplier, double retailer) {
    assertThat(-solve(example, Penalty.EXPECTED, Visibility.FULL, "team-optimum").total())
        .isCloseTo(expected, within(0.001));
    List<Double> tabulated =
        solve(example, Penalty.AS_TABULATED, Visibility.FULL, "team-optimum").rewards();
    assertThat(new double[] {-tabulated.get(0), -tabulated.get(1)})
        .containsExactly(new double[] {supplier, retailer}, within(0.01));
  }

  /** Recorded reference values, which the paper does not print. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "1, EXPECTED, SUPPLIER_SEES, 27.551, 19.166",
    "2, EXPECTED, SUPPLIER_SEES, 21.169, 46.437",
    "3, EXPECTED, SUPPLIER_SEES, 24.538, 37.866",
    "1, EXPECTED, NONE, 29.930, 19.849",
    "2, EXPECTED, NONE, 21.786, 50.576",
    "3, EXPECTED, NONE, 34.898, 37.866",
    "1, AS_TABULATED, FULL, 27.534, 15.032"
  })
  void whatTheFirmsReallyPay(
      int example, Penalty penalty, Visibility sharing, double supplier, double retailer) {
    Benchmark found = solve(example, penalty, sharing, "equilibrium");
    assertThat(new double[] {-found.rewards().get(0), -found.rewards().get(1)})
        .containsExactly(new double[] {supplier, retailer}, within(0.001));
    assertThat(found.caveat()).isEmpty();
  }

  /** Printed by Zhao and Qiu, who give an uninformed firm's own estimate. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "1, SUPPLIER_SEES, 27.55, 14.74",
    "1, RETAILER_SEES, 27.24, 15.83",
    "2, FULL, 21.01, 38.46",
    "2, SUPPLIER_SEES, 21.05, 38.16",
    "3, FULL, 24.54, 34.78",
    "3, SUPPLIER_SEES, 24.54, 34.78",
    "3, RETAILER_SEES, 30.66, 35.42"
  })
  void thePrintedEquilibria(int example, Visibility sharing, double supplier, double retailer) {
    Benchmark found = solve(example, Penalty.AS_TABULATED, sharing, "equilibrium");
    assertThat(sharing.informs(0) ? -found.rewards().get(0) : found.figure("supplierOwnEstimate"))
        .isCloseTo(supplier, within(0.01));
    assertThat(sharing.informs(1) ? -found.rewards().get(1) : found.figure("retailerOwnEstimate"))
        .isCloseTo(retailer, within(0.01));
  }

  @Test
  void neitherInformedFirmGainsByLeavingTheEquilibrium() {
    CompetitiveSolver solver =
        (CompetitiveSolver) Scenarios.open("competitive-chain").solvable().newSolver(Deadline.NONE);
    Benchmark found = solver.solve("equilibrium");
    for (int agent = 0; agent < 2; agent++) {
      Benchmark response = solver.respond(agent, found::policy);
      assertThat(response.method()).isEqualTo(Method.EXACT);
      assertThat(response.rewards().get(agent)).isCloseTo(found.rewards().get(agent), within(1e-6));
    }
  }

  @Test
  void aFixedPointOfBeliefsStatesWhatItsUninformedFirmCouldGain() {
    Benchmark found = solve(1, Penalty.EXPECTED, Visibility.RETAILER_SEES, "equilibrium");

    assertThat(-found.rewards().get(0)).isCloseTo(27.88, within(0.005));
    assertThat(found.figure("supplierDeviationGain")).isCloseTo(4.41, within(0.005));
    assertThat(found.figure("retailerDeviationGainAtMost")).isCloseTo(0, within(1e-6));
    assertThat(found.detail()).contains("fixed point of beliefs", "supplier could gain 4.41");
  }

  @Test
  void aCycleIsReportedAsOne() {
    JsonObject found =
        Cli.ok(
                "solve competitive-chain --set supplier.holdingCost=2 --set"
                    + " supplier.stockoutCost=10 --set supplier.setupCost=11",
                "--set retailer.setupCost=12 --set demand.mean=6 --set sharing=none --episodes 2"
                    + " --json")
            .policy("equilibrium");
    assertThat(found.getAsJsonObject("figures").get("cycleLength").getAsInt()).isGreaterThan(1);
    assertThat(found.get("detail").getAsString()).contains("not an equilibrium", "cycle of");
  }
}
