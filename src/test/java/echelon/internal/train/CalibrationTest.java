package echelon.internal.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.json.Bundled;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.learn.calibration.Calibration;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.Scenario;
import echelon.internal.store.PolicySpec;
import echelon.internal.store.RunSpec;
import echelon.testing.Scenarios;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
  /** A retailer with Poisson demand and a supplier that never runs short. */
  private static TrainingSetup setup(double mean, int leadTime, long days) {
    Scenario scenario =
        Scenarios.open(
            "high-demand --set days=60 --set maxStockoutDays=null --set retailer.price=0 --set"
                + " factory.price=0 --set retailer.holdingCost=1 --set retailer.stockoutCost=9"
                + " --set retailer.capacity=9000 --set retailer.maxOrder=2000 --set"
                + " factory.maxOrder=2000"
                + " --set demand.mean=%s --set retailer.leadTime=%s".formatted(mean, leadTime));
    List<PolicySpec> seats =
        List.of(
            new PolicySpec.Learning("retailer", LearnerSettings.read(Bundled.SETTINGS.open("es"))),
            new PolicySpec.Fixed("factory", ""));
    return TrainingSetup.of(
        new RunSpec(Models.node(scenario), 1, days, days, false, seats),
        scenario,
        Map.of(1, () -> (observation, action) -> action[0] = 2000));
  }

  private static Calibration calibrate(double mean, int leadTime) {
    List<Calibration> found = new ArrayList<>();
    Training training =
        new CalibratedTraining(
            setup(mean, leadTime, 1_000_000),
            (setup, calibrations, day) -> {
              found.addAll(calibrations);
              return PopulationTraining.ofEs(setup, calibrations, day);
            });
    try (WorkerPool pool = new WorkerPool(1)) {
      while (found.isEmpty()) {
        training.advance(pool);
      }
    }
    return found.get(0);
  }

  /** The levels are the 90% quantiles of the demand. */
  @ParameterizedTest
  @CsvSource({"2, 4", "30, 37", "400, 426"})
  void theLevelIsTheNewsvendorsAtAnyVolume(double mean, double level) {
    Calibration calibration = calibrate(mean, 0);

    assertThat(calibration.constants().get(0)).isCloseTo(level, within(0.5 + 0.02 * level));
    assertThat(calibration.horizon()).isOne();
    assertThat(calibration.clock()).contains(new Calibration.Clock(3, 1, 59));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7})
  void theHorizonSpansTheLeadTime(int leadTime) {
    assertThat(calibrate(5, leadTime).horizon()).isBetween(leadTime + 1, 4 * (leadTime + 1));
  }
}
