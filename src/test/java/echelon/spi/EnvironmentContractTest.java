package echelon.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Feature;
import echelon.core.Scoring;
import echelon.core.Step;
import echelon.internal.json.Bundled;
import echelon.testing.Scenarios;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every environment promises, checked on each bundled scenario and on its variants. */
class EnvironmentContractTest {
  static Stream<String> scenarios() {
    return Stream.concat(
        Bundled.SCENARIOS.names().stream(),
        Stream.of(
            "high-demand --set sharing=none --set history=0",
            "high-demand --set sharing=lie --set maxStockoutDays=null",
            "high-demand --set retailer.leadTime=2 --set factory.leadTime=1 --set"
                + " maxStockoutDays=null",
            "five-retailers --set timeline=same --set limit={\"rounds\":2,\"horizon\":5,\"gap\":2}",
            "shared-truck --set backlogCost=1 --set retailers.0.initialStock=-40",
            "low-demand --set sharing=mixed --set reward=collaborative",
            "low-demand --set sharing=strategic --set reward=team"));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void keepsTheContract(String scenario) {
    Problem problem = Scenarios.open(scenario).problem();

    EnvironmentContract.check(problem);
    assertThat(problem.newEnvironment().stateFeatures()).isNotEmpty();
    assertThat(Scenarios.random(Scenarios.open(scenario)).simulate(5, 0).total().stderr())
        .isPositive();
  }

  /** Counts to three, and breaks one promise. */
  private record Broken(String fault) implements Problem {
    @Override
    public Scoring scoring() {
      return new Scoring(Scoring.Measure.REWARD, Scoring.Per.EPISODE, 3);
    }

    @Override
    public Environment newEnvironment() {
      AgentSpec agent =
          new AgentSpec(
              "a", List.of(new Feature("day", 0, 4)), List.of(ActionHead.choice("go", 2)));
      return new BaseEnvironment(List.of(agent), List.of(), List.of()) {
        private int episodes;

        @Override
        protected void start(long seed, Step step) {
          episodes++;
        }

        @Override
        protected void play(int[][] actions, Step step) {
          step.observation(0)[0] = fault.equals("bounds") ? 9 : period();
          step.scores()[0] =
              Map.of("memory", (double) episodes, "nan", Double.NaN).getOrDefault(fault, 0.0);
          step.setEnd(
              period() == 3 && !fault.equals("endless"), period() == 3 && fault.equals("both"));
        }
      };
    }
  }

  @ParameterizedTest
  @CsvSource({
    "bounds, 9.0 is outside",
    "memory, depends on more than its seed",
    "nan, not finite",
    "endless, lasts longer",
    "both, both terminated"
  })
  void eachBrokenPromiseIsNamed(String fault, String complaint) {
    assertThatThrownBy(() -> EnvironmentContract.check(new Broken(fault)))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(complaint);
  }
}
