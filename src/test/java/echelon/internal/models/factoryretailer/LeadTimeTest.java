package echelon.internal.models.factoryretailer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Step;
import echelon.internal.scenario.Scenario;
import echelon.internal.solve.Deadline;
import echelon.testing.Cli;
import echelon.testing.Scenarios;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeadTimeTest {
  private static final String LOST_SALES =
      "low-demand --set demand={\"kind\":\"poisson\",\"mean\":5} --set maxStockoutDays=null --set"
          + " retailer.price=0 --set retailer.holdingCost=1 --set retailer.stockoutCost=4 --set"
          + " factory={\"price\":0,\"unitCost\":0,\"holdingCost\":0,\"stockoutCost\":0,\"overflowCost\":0,\"capacity\":0,\"initialStock\":0,\"maxOrder\":20}";

  private static double optimum(String arguments) {
    return Scenarios.open(arguments)
        .solvable()
        .newSolver(Deadline.NONE)
        .solve("team-optimum")
        .total();
  }

  /** Zipkin, "Old and new methods for lost-sales inventory systems". */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"1, 4.04", "2, 4.40", "3, 4.60"})
  void theLostSalesOptimumIsZipkins(int leadTime, double cost) {
    String scenario = LOST_SALES + " --set retailer.leadTime=" + leadTime + " --set days=";
    assertThat((optimum(scenario + 30) - optimum(scenario + 50)) / 20)
        .isCloseTo(cost, within(0.005));
  }

  @Test
  void goodsArePaidForWhenSentAndArriveAfterTheirLeadTime() {
    Environment environment =
        Scenarios.open(
                "low-demand --set demand.sd=0 --set demand.mean=0 --set retailer.leadTime=2 --set"
                    + " factory.leadTime=1")
            .newEnvironment();
    AgentSpec retailer = environment.agents().get(0);
    environment.reset(0);
    Step step = environment.step(new int[][] {{4}, {7}});
    assertThat(step.scores())
        .containsExactly(new double[] {-6 * 4 - 0.2 * 10, 6 * 4 - 0.2 * 7 - 0.2 * 6}, within(1e-9));
    assertThat(step.observation(0)[retailer.indexOf("due-1")]).isEqualTo(4);
    assertThat(step.observation(0)[retailer.indexOf("position")]).isEqualTo(14);
    List<List<Float>> stocks = new ArrayList<>();
    for (int day = 0; day < 3; day++) {
      stocks.add(List.of(step.observation(0)[0], step.observation(1)[0]));
      step = environment.step(new int[][] {{0}, {0}});
    }
    assertThat(stocks).containsExactly(List.of(10f, 6f), List.of(10f, 13f), List.of(14f, 13f));
  }

  @Test
  void noGoodsAreLostOnTheWay() {
    Scenario scenario =
        Scenarios.open(
            "high-demand --set retailer.leadTime=3 --set factory.leadTime=2 --set"
                + " maxStockoutDays=null");
    List<String> info = scenario.newEnvironment().infoNames();
    List<AgentSpec> agents = scenario.agents();
    double[] balance = {20};
    Scenarios.random(scenario)
        .play(
            1,
            step -> {
              ToDoubleFunction<String> of = name -> step.info()[info.indexOf(name)];
              balance[0] +=
                  of.applyAsDouble("factoryOrder")
                      - Stream.of("sold", "retailerOverflow", "factoryOverflow")
                          .mapToDouble(of)
                          .sum();
              assertThat(
                      IntStream.range(0, 2)
                          .mapToDouble(i -> step.observation(i)[agents.get(i).indexOf("position")])
                          .sum())
                  .isEqualTo(balance[0]);
            });
  }

  @Test
  void cooperatingFirmsNeverDoWorseThanSelfishOnes() {
    Cli result =
        Cli.ok(
            "solve tight-supply --json --set sharing=none --set days=4 --set retailer.capacity=3"
                + " --set factory.capacity=3 --set retailer.initialStock=2 --set"
                + " factory.initialStock=3 --set retailer.maxOrder=3 --set factory.maxOrder=2 --set"
                + " retailer.leadTime=2");
    assertThat(result.number("decentralized", "total"))
        .isGreaterThanOrEqualTo(result.number("equilibrium", "total") - 1e-9);
  }

  @Test
  void aLongPipelineIsSimulatedWhereItCannotBeSolved() {
    Cli result = Cli.ok("solve low-demand --set factory.leadTime=40 --episodes 10");
    assertThat(result.out())
        .contains("No team-optimum", "too large", "from a search by simulation");
  }
}
