package echelon.internal.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.benchmark.Method;
import echelon.internal.eval.Evaluation;
import echelon.internal.eval.Scorer;
import echelon.internal.play.Estimate;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.solve.Deadline;
import echelon.testing.Scenarios;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Simulating a solver's policy gives the solver's value, in every model. */
class BenchmarkAgreementTest {
  static Stream<String> scenarios() {
    return Stream.of(
        Scenarios.SMALL_THREE_STAGE,
        "cooperative-two-stage --set stages.0.sees=[] --set stages.0.stockoutCost=3",
        "competitive-chain",
        "shared-truck",
        "shared-truck --set discount=0.9 --set retailers.0.initialStock=-9 --set capacity=14",
        "shared-truck --set backlogCost=1.5 --set capacity=8 --set"
            + " retailers=[{\"name\":\"a\",\"initialStock\":1,\"meanDemand\":[2,1,3,2]},{\"name\":\"b\",\"initialStock\":-2,\"meanDemand\":[1,2,0,1]}]",
        Scenarios.SMALL
            + " --set retailer.leadTime=2 --set factory.initialStock=1 --set maxStockoutDays=null",
        Scenarios.SMALL
            + " --set retailer.leadTime=1 --set factory.leadTime=1 --set factory.maxOrder=3 --set"
            + " factory.capacity=4 --set factory.initialStock=2 --set retailer.initialStock=2",
        "competitive-chain --set sharing=none",
        "competitive-chain --set sharing=retailer-sees",
        Scenarios.SMALL
            + " --set sharing=strategic --set factory.initialStock=2 --set retailer.initialStock=1",
        Scenarios.SMALL + " --set sharing=mixed",
        Scenarios.SMALL + " --set demand.mean=6 --set maxStockoutDays=1",
        Scenarios.SMALL + " --set demand.mean=5 --set maxStockoutDays=null --set sharing=lie",
        Scenarios.SMALL + " --set demand.mean=7 --set maxStockoutDays=7 --set sharing=none");
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("scenarios")
  void simulationAgreesWithEachSolvedValue(String arguments) {
    assertAgreement(new Benchmarks(Scenarios.open(arguments), Deadline.NONE));
  }

  static void assertAgreement(Benchmarks benchmarks) {
    Evaluation board = new Scorer(benchmarks, Optional.empty(), 1, 2).score(Optional.empty(), true);
    assertThat(board.notes()).isEmpty();
    for (String name : benchmarks.scenario().benchmarkNames()) {
      Evaluation.Row row = board.row(name).orElseThrow();
      List<Estimate> simulated = row.simulation().orElseThrow().sample().agents();
      assertThat(row.result().method()).isNotEqualTo(Method.SIMULATED);
      for (int agent = 0; agent < simulated.size(); agent++) {
        assertThat(simulated.get(agent).mean())
            .as("%s, agent %d", name, agent)
            .isCloseTo(
                row.result().rewards().get(agent),
                within(4 * simulated.get(agent).stderr() + 1e-3));
      }
    }
  }
}
