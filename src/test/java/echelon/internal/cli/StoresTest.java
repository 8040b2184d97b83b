package echelon.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Step;
import echelon.internal.data.DemandFiles;
import echelon.internal.json.Node;
import echelon.internal.scenario.Backtest;
import echelon.internal.scenario.ScenarioFile;
import echelon.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From one long file to a network of stores, and to a catalogue of items. */
class StoresTest {
  private static final LocalDate START = LocalDate.of(2024, 1, 3);

  @TempDir Path folder;
  private Path csv;
  private Path scenario;

  /** Each figure tells its day. The second store lacks day 90, and tea is new. */
  @BeforeEach
  void writeSales() throws IOException {
    List<String> lines = new ArrayList<>(List.of("date,store,item,units"));
    for (int day = 0; day < 100; day++) {
      for (String item : day < 97 ? List.of("jam", "=milk") : List.of("jam", "=milk", "tea")) {
        lines.add(
            "%s,North End,%s,%s".formatted(START.plusDays(day), item, north(day) * item.length()));
        if (day != 90) {
          lines.add("%s,7,%s,%s".formatted(START.plusDays(day), item, day % 4));
        }
      }
    }
    csv = Files.write(folder.resolve("sales.csv"), lines);
    scenario = folder.resolve("net.json");
  }

  private static int north(int day) {
    return START.plusDays(day).getDayOfWeek().getValue();
  }

  private static List<NamedCsvRecord> rows(Path file) throws IOException {
    return CsvReader.builder().ofNamedCsvRecord(Files.readString(file)).stream().toList();
  }

  @Tag("slow")
  @Test
  void aBacktestPlaysTheDatesThatAllStoresHave() throws IOException {
    JsonObject json =
        Cli.ok(
                "init network --stores store --where item=jam --fit empirical --json --demand",
                csv,
                "--out",
                scenario)
            .json();
    assertThat(json.getAsJsonObject("stores").keySet()).containsExactly("store-7", "North-End");
    assertThat(json.getAsJsonObject("demand").get("weekdays").getAsBoolean()).isTrue();
    assertThat(json.get("warnings").toString()).contains("store=7, 1 of 100 dates");
    Path run = folder.resolve("run");
    Cli.ok("train", scenario, "--days 20000 --episodes 2 --out", run);
    Files.delete(csv);
    Cli.ok("replay", run, "--backtest --csv", folder.resolve("days.csv"));
    List<Integer> days = IntStream.range(80, 100).filter(day -> day != 90).boxed().toList();
    List<NamedCsvRecord> played = rows(folder.resolve("days.csv"));
    assertThat(played)
        .map(row -> Integer.parseInt(row.getField("store-7.demand")))
        .isEqualTo(days.stream().map(day -> day % 4).toList());
    assertThat(played)
        .map(row -> Integer.parseInt(row.getField("North-End.demand")))
        .isEqualTo(days.stream().map(day -> 3 * north(day)).toList());
  }

  @Test
  void inABacktestFirmsSeeTheRealWeekday() {
    Cli.ok("init network --stores store --where item=jam --demand", csv, "--out", scenario);
    Environment days =
        Backtest.of(ScenarioFile.open(scenario.toString(), List.of()).scenario(), 0)
            .newEnvironmentFor("learned");
    AgentSpec north = days.agents().get(2);
    for (Step step = days.reset(0); !step.done(); ) {
      float[] before = step.observation(2).clone();
      step = days.step(days.newActions());
      int weekday = (int) step.observation(2)[north.indexOf("demand")] / 3 - 1;
      assertThat(before[north.indexOf("monday") + weekday]).isEqualTo(1);
    }
  }

  @Test
  void aCatalogueIsBacktestedItemByItemOnShards() throws IOException {
    Cli.ok("init network --where item=jam --where store=7 --demand", csv, "--out", scenario);
    Path study =
        Files.writeString(
            folder.resolve("all.json"),
            "{\"scenario\": \"net.json\", \"set\": {\"agents.days\": 20000,"
                + " \"firms.store.demand.where.store\": \"north end\"}, \"episodes\": 2, \"axes\":"
                + " {\"product\": {\"each\": \"item\"}}}");
    Cli.ok("study", study, "--shard 1/2 --out", folder.resolve("a"));
    Cli.ok("study", study, "--shard 2/2 --out", folder.resolve("b"));
    Path out = folder.resolve("all");
    assertThat(
            Cli.ok(
                    "study",
                    study,
                    "--merge",
                    folder.resolve("a"),
                    folder.resolve("b"),
                    "--out",
                    out)
                .out())
        .contains("Left out item=tea", "than base-stock in total", "of 2.")
        .doesNotContain("Demand from");
    List<NamedCsvRecord> costs = rows(out.resolve("backtests.csv"));
    assertThat(costs)
        .map(row -> row.getField("product"))
        .containsExactly("'=milk", "jam", "(total)");
    double[] rule =
        costs.stream().mapToDouble(row -> Double.parseDouble(row.getField("base-stock"))).toArray();
    assertThat(rule[2]).isCloseTo(rule[0] + rule[1], within(1e-6));
    assertThat(rule[0]).isGreaterThan(rule[1]);
    assertThat(rows(out.resolve("levels.csv")))
        .map(row -> row.getField("product") + " " + row.getField("firm"))
        .containsExactly("'=milk warehouse", "'=milk store", "jam warehouse", "jam store");
  }

  @Test
  void allItemsComeFromOneReading() throws IOException {
    Cli.ok("init network --stores store --where item=jam --demand", csv, "--out", scenario);
    DemandFiles files = new DemandFiles(List.of("item"));
    assertThat(files.values(Node.read(scenario), folder, "item"))
        .containsExactly("=milk", "jam", "tea");
    String alone =
        new DemandFiles(List.of())
            .load(DemandFiles.picking(Node.read(scenario), "item", "=milk"), folder)
            .toString();
    Files.delete(csv);
    assertThat(files.load(DemandFiles.picking(Node.read(scenario), "item", "=milk"), folder))
        .hasToString(alone);
  }
}
