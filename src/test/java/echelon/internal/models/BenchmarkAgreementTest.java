package echelon.internal.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.play.Estimate;
import echelon.internal.run.Benchmarks;
import echelon.internal.run.Scoreboard;
import echelon.internal.run.Scorer;
import echelon.internal.solve.Deadline;
import echelon.testing.Scenarios;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Simulating a solver's policy gives the solver's value, in every model. */
class BenchmarkAgreementTest {
  static Stream<String> scenarios() {
    return Stream.of(
        Scenarios.SMALL_THREE_STAGE,
        "cooperative-two-stage --set stages.0.sees=[] --set stages.0.stockoutCost=3",
        "competitive-chain",
        "competitive-chain --set sharing=none",
        "competitive-chain --set sharing=retailer-sees",
        Scenarios.SMALL
            + " --set sharing=strategic --set factory.initialStock=2 --set retailer.initialStock=1",
        Scenarios.SMALL + " --set sharing=mixed",
        Scenarios.SMALL + " --set demand.mean=6 --set maxStockoutDays=1",
        Scenarios.SMALL + " --set demand.mean=5 --set maxStockoutDays=null --set sharing=lie",
        Scenarios.SMALL + " --set demand.mean=7 --set maxStockoutDays=7 --set sharing=none");
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void simulationAgreesWithEachSolvedValue(String arguments) {
    assertAgreement(new Benchmarks(Scenarios.open(arguments), Deadline.NONE));
  }

  static void assertAgreement(Benchmarks benchmarks) {
    Scoreboard board = new Scorer(benchmarks, Optional.empty(), 1, 2).score(Optional.empty(), true);
    assertThat(board.notes()).isEmpty();
    for (String name : benchmarks.scenario().benchmarkNames()) {
      Scoreboard.Row row = board.row(name).orElseThrow();
      List<Estimate> simulated = row.simulation().orElseThrow().sample().agents();
      assertThat(row.method()).isNotEqualTo(Method.SIMULATED);
      for (int agent = 0; agent < simulated.size(); agent++) {
        assertThat(simulated.get(agent).mean())
            .as("%s, agent %d", name, agent)
            .isCloseTo(row.agents().get(agent), within(4 * simulated.get(agent).stderr() + 1e-3));
      }
    }
  }
}
