package echelon.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import echelon.internal.data.Demand;
import echelon.internal.data.DemandDistribution;
import echelon.internal.scenario.Backtestable;
import echelon.internal.scenario.BundledProblem;
import echelon.internal.scenario.ScenarioFile;
import echelon.spi.Problem;
import echelon.testing.Cli;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A small sales file of each kind that can be misread, through {@code init}. */
class SalesCasesTest {
  @TempDir Path folder;

  private Cli init(String file, String options) {
    return Cli.run(
        ("init " + Objects.requireNonNullElse(options, "")).strip(),
        "--json --demand",
        Path.of("src/test/resources/sales", file + ".csv"),
        "--out",
        folder.resolve("s.json"));
  }

  private Problem problem() {
    return ScenarioFile.open(folder.resolve("s.json").toString(), List.of()).scenario().problem();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "several-rows-a-day|--hold-out 0|day|6|0|6|2|",
        "missing-dates|--hold-out 0|day|6|0|4|2|14 of 20 dates.*4.00.*1.20.*--missing zero",
        "missing-dates|--hold-out 0 --missing zero|day|20|0|1.2|4.06|",
        "long-format|--hold-out 0 --where item=jam|day|5|0|2.4|1.3|",
        "newest-first||day|8|2|2.5|0.29|",
        "slash-dates||day|8|2|2.5|0.29|",
        "wide|--hold-out 0 --where item=B|day|6|0|9.83|2.17|",
        "no-quantity|--hold-out 0 --count-rows|day|4|0|2|0|",
        "monthly|--hold-out 0|month|6|0|31|6.8|costs and lead times are per month",
        "open-flag|--hold-out 0 --skip-if open|day|2|0|0|0|always 0.*--where open=1",
        "open-flag|--hold-out 0 --where open=1|day|6|0|8|2|",
        "returns|--hold-out 0 --returns drop|day|5|0|3.6|5.3|",
        "returns|--hold-out 0 --returns net|day|5|0|3.6|5.3|",
        "fractions|--hold-out 0 --unit 0.25|day|5|0|16.6|32.8|",
        "high-volume|--hold-out 0|day|5|0|2120|18250|so the scenario is a network"
      })
  void theScenarioHasTheDemandThatWasReported(
      String file,
      String options,
      String period,
      int periods,
      int heldOut,
      double mean,
      double variance,
      String warning) {
    JsonObject json = init(file, options).json();
    JsonObject demand = json.getAsJsonObject("demand");
    assertThat(demand.get("period").getAsString()).isEqualTo(period);
    assertThat(demand.get("periods").getAsInt()).isEqualTo(periods);
    assertThat(demand.get("heldOut").getAsInt()).isEqualTo(heldOut);
    assertThat(demand.get("mean").getAsDouble()).isCloseTo(mean, within(0.005));
    assertThat(demand.get("variance").getAsDouble()).isCloseTo(variance, within(0.005));
    assertThat(json.get("warnings").toString())
        .containsPattern(Objects.requireNonNullElse(warning, "^\\[]$"));
    assertThat(((Backtestable) problem()).distributions().get(0).tabulate().mean())
        .isCloseTo(mean, within(0.005));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "long-format||--where item=jam",
        "wide||days run across",
        "no-quantity||no column is a quantity",
        "no-quantity||--count-rows",
        "returns||--returns",
        "fractions||--unit",
        "high-volume|factory-retailer|--unit 10",
        "long-format|--where item|COLUMN=VALUE",
        "monthly|--weekdays|needs days with dates",
        "long-format|factory-retailer --stores item|needs the model network"
      })
  void aRefusalNamesTheWayOn(String file, String options, String cure) {
    init(file, options).isRefusedWith(cure);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aScenarioIsToldOfFieldsInPlaceOfOptions() {
    init("returns", "--returns drop");
    Cli.run("solve", folder.resolve("s.json"), "--set demand.returns=null")
        .isRefusedWith("\"returns\": \"net\"");
  }

  @Test
  void aHighVolumeTrains() {
    init("high-volume", "--hold-out 0");
    assertThat(
            Cli.ok(
                    "train",
                    folder.resolve("s.json"),
                    "--days 100000 --episodes 2 --out",
                    folder.resolve("run"))
                .out())
        .contains("mean demand 2120.00", "learned");
  }

  @Test
  void regimesKeepTheVarianceOfLumpyDemand() {
    assertThat(init("lumpy", "regime-retailers --hold-out 0").json().getAsJsonArray("warnings"))
        .isEmpty();
    List<Demand> regimes =
        ((BundledProblem) problem())
            .distributions().stream().distinct().map(DemandDistribution::tabulate).toList();
    double gap = (regimes.get(1).mean() - regimes.get(0).mean()) / 2;
    assertThat(regimes.get(0).mean() + gap).isCloseTo(5, within(0.01));
    assertThat((regimes.get(0).variance() + regimes.get(1).variance()) / 2 + gap * gap)
        .isCloseTo(247.37, within(0.05));
  }

  @Test
  void aModelThatCannotKeepTheVarianceSaysSo() {
    assertThat(init("lumpy", "joint-replenishment --hold-out 0").err())
        .contains("variance of 5.00 where the file's has 247.37");
  }

  @Test
  void aSlowMoverIsNotRoundedAway() {
    init("slow-mover", "joint-replenishment --hold-out 0");
    assertThat(
            Cli.ok("solve", folder.resolve("s.json"), "--episodes 2 --json")
                    .number("alone", "total")
                / 3)
        .isCloseTo(11.221, within(5e-4));
  }
}
