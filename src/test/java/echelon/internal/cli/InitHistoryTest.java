package echelon.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.Scenario;
import echelon.internal.scenario.ScenarioFile;
import echelon.testing.Cli;
import echelon.testing.Histories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitHistoryTest {
  @TempDir Path folder;

  private Cli init(int days, IntBinaryOperator units, String options) throws IOException {
    Files.deleteIfExists(folder.resolve("s.json"));
    return Cli.run(
        "init network --json --demand",
        Histories.sales(folder, 3, days, units),
        options,
        "--out",
        folder.resolve("s.json"));
  }

  private static JsonObject demand(Cli result) {
    return result.json().getAsJsonObject("demand");
  }

  private static int noise(int item, int day) {
    return Math.floorMod(RandomStream.derive(50L + item, day), 20);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "100|--stores item|history",
        "60|--stores item|empirical",
        "60|--stores item --fit history|history",
        "100|--stores item --no-weekdays|empirical",
        "100|--where item=1 --fit poisson|poisson",
        "30|--where item=1 --known promotion|history"
      })
  void aHistoryIsTheDefaultGivenEnoughDates(int days, String options, String fit)
      throws IOException {
    assertThat(demand(init(days, Histories::usual, options)).get("fit").getAsString())
        .isEqualTo(fit);
    assertThat(folder.resolve("s.json"))
        .content()
        .contains("\"gradient\"")
        .doesNotContain("\"series\"");
    Scenario written = ScenarioFile.open(folder.resolve("s.json").toString(), List.of()).scenario();
    assertThat(written.benchmarkNames().contains("forecast-base-stock"))
        .isEqualTo(fit.equals("history"));
  }

  @Test
  void eachMakesACatalogueOfShops() throws IOException {
    JsonObject demand =
        demand(init(100, (item, day) -> 10 * item, "--each item --known promotion"));
    assertThat(
            Stream.of("series", "periods", "heldOut", "mean")
                .map(key -> demand.get(key).getAsDouble()))
        .containsExactly(3.0, 80.0, 20.0, 10.0);
    assertThat(Cli.ok("solve", folder.resolve("s.json")).out())
        .contains("1 firm, 3 series of 100 days", "with promotion known ahead");
  }

  @Test
  void optionsThatContradictEachOtherAreRefused() throws IOException {
    init(100, Histories::usual, "--each item --fit poisson").isRefusedWith("need --fit history");
    init(100, Histories::usual, "--each item --weekdays").isRefusedWith("independent fits");
    init(100, Histories::usual, "--each item --fit normal").isRefusedWith("--fit", "history");
    init(12, Histories::usual, "--each item").isRefusedWith("too short to forecast from");
    assertThat(folder.resolve("s.json")).doesNotExist();
  }

  private String patterns(IntBinaryOperator units) throws IOException {
    return demand(init(1200, units, "--stores item")).get("patterns").toString();
  }

  @Tag("slow")
  @Test
  void eachPatternIsFoundWhereItIsAndNowhereElse() throws IOException {
    assertThat(patterns((item, day) -> noise(item, day) + 30 * (day % 7))).isEqualTo("[]");
    assertThat(patterns((item, day) -> noise(item, day) + (item == 0 ? day / 200 : 0)))
        .contains("drifts, up in 1 of 3")
        .doesNotContain("season", "together");
    assertThat(patterns((item, day) -> noise(item, day) + noise(item, day - 1)))
        .contains("autocorrelation from one day to the next is 0.")
        .doesNotContain("drift", "season", "together");
    assertThat(patterns((item, day) -> noise(item, day) + noise(9, day)))
        .contains("move together")
        .doesNotContain("drift", "season", "autocorrelation");
    assertThat(patterns((item, day) -> noise(item, day) + (day % 364 > 300 ? 20 : 0)))
        .contains("yearly season");
  }

  @Test
  void aScoreboardWarnsOfAnIndependentFitThatTheSalesContradict() throws IOException {
    for (int growth : new int[] {0, 1}) {
      init(
          200,
          (item, day) -> noise(item, day) + growth * day / 5,
          "--where item=0 --fit empirical");
      Scenario written =
          ScenarioFile.open(folder.resolve("s.json").toString(), List.of()).scenario();
      assertThat(
              written.problem().notes().stream()
                  .filter(note -> note.contains("the sales contradict that: it drifts by +")))
          .hasSize(growth);
    }
  }
}
