package echelon.internal.models.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.core.Environment;
import echelon.core.Step;
import echelon.internal.scenario.Scenario;
import echelon.internal.solve.Sums;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A long-run score must not depend on what was bought or left owing outside the scored periods. */
class LongRunScoreTest {
  private static final String DEMAND = "'demand': {'kind': 'uniform', 'min': 5, 'max': 5}";

  /** Each firm's score, if it orders on its links what a function of the period says. */
  private static double[] scores(String fields, IntFunction<int[][]> orders) {
    Scenario scenario = RandomNetworks.open("'periods': 60, 'warmUp': 20, " + fields);
    Environment environment = scenario.newEnvironment();
    environment.reset(0);
    double[] scores = new double[scenario.agents().size()];
    for (int period = 0; period < 60; period++) {
      Step step = environment.step(orders.apply(period));
      for (int firm = 0; period >= 20 && firm < scores.length; firm++) {
        scores[firm] += step.scores()[firm] / 40;
      }
    }
    return scores;
  }

  /** Orders the whole episode's 300 units in one period, or 5 in each if that is -1. */
  private static int allAt(int when, int period) {
    return when < 0 ? 5 : period == when ? 300 : 0;
  }

  private static String chain(String shortage) {
    return """
    'firms': [{'name': 'mill'}, {'name': 'shop', 'price': 10, 'shortage': '%s', %s}],
    'links': [{'to': 'mill', 'unitCost': 2, 'maxOrder': 999}, {'from': 'mill', 'to': 'shop', 'unitCost': 6, 'maxOrder': 999}]
    """
        .formatted(shortage, DEMAND);
  }

  @ParameterizedTest
  @CsvSource({"lost, -1, -1", "lost, 0, -1", "lost, 0, 0", "backlog, 59, 59", "backlog, 30, -1"})
  void whenGoodsAreBoughtOrDeliveredChangesNoFirmsMargin(String shortage, int mill, int shop) {
    assertThat(
            scores(
                chain(shortage),
                period -> new int[][] {{allAt(mill, period)}, {allAt(shop, period)}}))
        .containsExactly(new double[] {5 * (6 - 2), 5 * (10 - 6)}, within(1e-9));
  }

  @Test
  void hoardingEarnsTheSupplierNothing() {
    assertThat(scores(chain("lost"), period -> new int[][] {{50}, {50}}))
        .containsExactly(new double[] {20, 20}, within(1e-9));
  }

  @Test
  void demandThatIsNeverServedEarnsNothing() {
    assertThat(scores(chain("backlog"), period -> new int[][] {{0}, {5}}))
        .containsExactly(new double[] {0, 0}, within(1e-9));
  }

  @Test
  void goodsThatAreOwedMustStillBePaidFor() {
    String shop = "'firms': [{'name': 'shop', %s}], 'links': [{'to': 'shop', 'unitCost': 20}]";
    assertThat(scores(shop.formatted(DEMAND), period -> new int[][] {{0}}))
        .containsExactly(new double[] {-100}, within(1e-9));
  }

  /** The dear link is needed for 2 units a period only if the cheap one carries at most 3. */
  @ParameterizedTest
  @CsvSource({"3, 3, 80, -19", "99, 50, 0, -5"})
  void stockIsWorthWhatOneMoreUnitWouldCost(int limit, int cheap, int dearAtOnce, double score) {
    String shop =
        """
        'firms': [{'name': 'shop', 'initialStock': 40, %s}],
        'links': [{'to': 'shop', 'unitCost': 1, 'maxOrder': %s}, {'to': 'shop', 'unitCost': 8, 'maxOrder': 99}]
        """
            .formatted(DEMAND, limit);
    assertThat(scores(shop, period -> new int[][] {{cheap, period == 0 ? dearAtOnce : 0}}))
        .containsExactly(new double[] {score}, within(1e-9));
  }

  @Test
  void aBuyerGainsNothingByHoardingFromTheSupplierThatChargesItLess() {
    String rivals =
        """
        'firms': [{'name': 'a'}, {'name': 'b'}, {'name': 'shop', 'price': 10, %s}],
        'links': [{'to': 'a', 'unitCost': 1}, {'to': 'b', 'unitCost': 3, 'maxOrder': 99},
                  {'from': 'a', 'to': 'shop', 'unitCost': 7}, {'from': 'b', 'to': 'shop', 'unitCost': 4, 'maxOrder': 99}]
        """
            .formatted(DEMAND);
    double[] scores = scores(rivals, period -> new int[][] {{0}, {50}, {0, 50}});
    assertThat(scores[2]).isCloseTo(5 * (10 - 4), within(1e-9));
    assertThat(Sums.of(scores)).isLessThan(5 * (10 - 3));
  }
}
