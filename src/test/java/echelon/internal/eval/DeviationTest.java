package echelon.internal.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import echelon.testing.Cli;
import echelon.testing.Scenarios;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeviationTest {
  private static final String SMALL =
      Scenarios.SMALL + " --set retailer.initialStock=2 --set factory.initialStock=2";

  private static List<JsonObject> gains(Object... arguments) {
    Object[] all =
        Stream.concat(
                Stream.of("evaluate --deviation --json --episodes 2000"), Arrays.stream(arguments))
            .toArray();
    return Cli.ok(all)
        .json()
        .getAsJsonObject("findings")
        .getAsJsonObject("deviation")
        .getAsJsonArray("rows")
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  private static double number(JsonObject row, String column) {
    return row.get(column).getAsDouble();
  }

  @Test
  void nobodyGainsAtAnEquilibriumOfFullInformation() {
    assertThat(gains("competitive-chain --agent supplier=equilibrium --agent retailer=equilibrium"))
        .hasSize(2)
        .allMatch(
            row ->
                row.get("method").getAsString().equals("exact") && number(row, "at most") < 1e-6);
  }

  @Test
  void aFactoryThatIsNeverAskedForGoodsGainsWhatItWastes() {
    // Idle, it holds 2 units for 8 days. Making 1 a day, it pays for them and holds 3 to 10.
    JsonObject factory =
        gains(
                SMALL,
                "--set maxStockoutDays=null --agent retailer=constant:0 --agent factory=constant:1")
            .get(1);
    assertThat(factory.get("method").getAsString()).isEqualTo("exact");
    assertThat(number(factory, "gain")).isCloseTo(0.2 * 8 + 0.2 * (52 - 16), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sharing=strategic", "factory.leadTime=1 --set maxStockoutDays=null"})
  void aFirmGainsByLeavingCooperatingTables(String change) {
    assertThat(
            gains(
                SMALL,
                "--set",
                change,
                "--agent retailer=decentralized --agent factory=decentralized"))
        .anyMatch(row -> number(row, "gain") > 0.1);
  }

  @Test
  void aRetailerWhosePartnerOrdersDailyWouldPlanForHalfATruck() {
    String pair =
        "shared-truck --set capacity=20 --set"
            + " retailers=[{\"name\":\"a\",\"initialStock\":0,\"meanDemand\":[3,2,4,3]},{\"name\":\"b\",\"initialStock\":0,\"meanDemand\":[9,9,9,9]}]";
    String seats = "--agent a=alone --agent b=constant:1";
    double paid =
        Cli.ok("evaluate --json --episodes 2000", pair, seats)
            .policy("learned")
            .getAsJsonObject("agents")
            .get("a")
            .getAsDouble();
    double best =
        Cli.ok("solve --json", pair, "--set setupCost=12")
            .policy("alone")
            .getAsJsonObject("agents")
            .get("a")
            .getAsDouble();
    JsonObject row = gains(pair, seats).get(0);
    assertThat(row.get("method").getAsString()).isEqualTo("exact");
    assertThat(number(row, "gain")).isPositive().isCloseTo(paid - best, within(1e-6));
  }

  @Test
  void againstANetworkAResponderIsTrainedAndCalledAnEstimate(@TempDir Path run) {
    Cli.ok("train", SMALL, "--days 1500 --episodes 2 --agent retailer=constant:0 --out", run);
    List<JsonObject> rows = gains(run, "--days 40000");
    assertThat(rows.stream().map(row -> row.get("method").getAsString()))
        .containsExactly("estimate", "exact");
    assertThat(number(rows.get(0), "gain")).isGreaterThan(10 * number(rows.get(0), "95% CI"));
  }

  @Test
  void anEstimateIsAtLeastWhatASolvedTableGainsAndNeverNegative(@TempDir Path run) {
    Cli.ok(
        "train",
        SMALL,
        "--agents es --days 20000 --episodes 2 --agent factory=constant:6 --out",
        run);
    ToDoubleFunction<String> factory =
        seat ->
            Cli.ok("evaluate --json --episodes 2000", run, "--agent factory=" + seat)
                .policy("learned")
                .getAsJsonObject("agents")
                .get("factory")
                .getAsDouble();
    double wasteful = factory.applyAsDouble("constant:6");

    // A responder of one day learns nothing, so any gain is a table's or a rule's.
    JsonObject gain = gains(run, "--days 1").get(1);
    JsonObject none = gains(run, "--days 1 --agent factory=" + gain.get("by").getAsString()).get(1);

    assertThat(number(gain, "gain") + number(gain, "95% CI"))
        .isGreaterThan(factory.applyAsDouble("equilibrium") - wasteful);
    assertThat(number(gain, "gain"))
        .isCloseTo(factory.applyAsDouble(gain.get("by").getAsString()) - wasteful, within(1e-6));
    assertThat(number(none, "gain")).isZero();
  }
}
