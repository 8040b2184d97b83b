package echelon.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import echelon.internal.io.Build;
import echelon.internal.json.Bundled;
import echelon.internal.json.Change;
import echelon.testing.Cli;
import echelon.testing.Folders;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StudyTest {
  private static final String STUDY =
      """
      {
        "title": "<script>alert(1)</script>",
        "scenario": "low-demand",
        "set": {"days": 4, "maxStockoutDays": null, "factory.capacity": 10, "retailer.maxOrder": 4, "factory.maxOrder": 4,
          "agents.days": 300, "agents.warmUpDays": 100, "agents.network.hidden": [4]},
        "axes": {
          "retailer.holdingCost": [0.2, 5],
          "sharing": {"values": ["none", "mixed"], "labels": ["=1+1", "<b>"]}
        },
        "seeds": 3,
        "episodes": 50,
        "reference": {"retailer.holdingCost": 0.2}
      }
      """;

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeStudy() throws IOException {
    file = Files.writeString(folder.resolve("s.json"), STUDY);
  }

  private Cli study(String out, Object... options) {
    return Cli.run(
        Stream.concat(
                Stream.of("study", file, "--out", folder.resolve(out)), Arrays.stream(options))
            .toArray());
  }

  private Map<String, ByteBuffer> contents(String out) throws IOException {
    return Folders.contents(folder.resolve(out));
  }

  @Tag("slow")
  @Test
  void threadsAndShardsChangeNothing() throws IOException {
    assertThat(study("one", "--threads 1").exit()).isZero();
    assertThat(study("two", "--threads 2").exit()).isZero();
    for (int shard = 1; shard <= 3; shard++) {
      assertThat(study("part" + shard, "--shard " + shard + "/3").err())
          .contains("4 of 12 runs to do");
    }
    Cli partial = study("merged", "--merge", folder.resolve("part1"));
    assertThat(partial.exit()).isEqualTo(1);
    assertThat(partial.out()).contains("only 4 of 12 runs");
    assertThat(study("merged", "--merge", folder.resolve("part2"), folder.resolve("part3")).exit())
        .isZero();
    assertThat(contents("two")).isEqualTo(contents("one"));
    assertThat(contents("merged")).isEqualTo(contents("one"));
  }

  @Test
  void theReportSaysWhatIsRealAndKeepsTextAsText() throws IOException {
    Cli result = study("out");
    assertThat(result.out())
        .contains("cannot be told from noise")
        .containsPattern(
            "learned\\.retailer is [0-9.]+ \\+/- [0-9.]+ lower with retailer\\.holdingCost=5 than");
    Path out = folder.resolve("out");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("&lt;script&gt;alert", "&lt;b&gt;", "Learning curves", "silence")
        .doesNotContain("<script>alert");
    assertThat(out.resolve("results.md")).content().contains("&lt;script>").doesNotContain("<b>");
    for (String csv : List.of("runs.csv", "cells.csv", "comparisons.csv")) {
      assertThat(out.resolve(csv)).content().contains(",'=1+1,").doesNotContain(",=1+1");
    }
    String[] row =
        Files.readAllLines(out.resolve("runs.csv")).stream()
            .filter(line -> line.contains(",learned.total,"))
            .findFirst()
            .orElseThrow()
            .split(",");
    assertThat(
            Cli.ok("evaluate", out.resolve(row[3]), "--episodes 50 --json --seed", row[2])
                .number("learned", "total"))
        .isCloseTo(Double.parseDouble(row[5]), within(1e-6));
  }

  @Tag("slow")
  @Test
  void aLearningCurveEndsWhereItsTableStands() {
    study("out", "--set seeds=2");
    Results results =
        new Results(
            new Study(file.toString(), List.of(new Change("seeds=2", ""))),
            new StudyFolder(folder.resolve("out")));

    for (int cell = 0; cell < 4; cell++) {
      assertThat(results.curve(cell).means())
          .last(InstanceOfAssertFactories.DOUBLE)
          .isCloseTo(results.mean(cell, "learned.total"), within(1e-9));
    }
  }

  @Tag("slow")
  @Test
  void aChangedStudyReusesOnlyTheRunsThatAreTheSame() throws IOException {
    study("out");
    assertThat(study("out").err()).contains("0 of 12 runs to do");
    assertThat(study("out", "--set seeds=4").err()).contains("4 of 16 runs to do");
    assertThat(study("out", "--set agents.gamma=0.5").err()).contains("12 of 12 runs to do");
    study("fresh", "--set agents.gamma=0.5");
    assertThat(folder.resolve("out/runs.csv"))
        .hasSameTextualContentAs(folder.resolve("fresh/runs.csv"));
    assertThat(study("out", "--dry-run").out().lines().filter(line -> line.endsWith("finished")))
        .hasSize(12);
  }

  @Tag("slow")
  @Test
  void runsOfAnotherBuildAreNamedAndCanBeRedone() throws IOException {
    study("out", "--set seeds=1");
    for (File run : folder.resolve("out/runs").toFile().listFiles()) {
      Path result = run.toPath().resolve("result.json");
      Files.writeString(result, Files.readString(result).replace(Build.id(), "0.0.9+old"));
    }

    Cli mixed = study("out", "--set seeds=2");
    Cli redone = study("out", "--set seeds=2 --redo");

    assertThat(mixed.err())
        .contains("4 of 8 runs to do", "4 finished runs were made by another build");
    assertThat(mixed.out()).contains("different builds", "4 by 0.0.9+old", "4 by " + Build.id());
    assertThat(redone.err()).contains("4 of 8 runs to do");
    assertThat(redone.out() + study("out", "--set seeds=2").err()).doesNotContain("build");
    assertThat(folder.resolve("out/runs").toFile().list()).hasSize(12);
  }

  @Tag("slow")
  @Test
  void aKilledStudyKeepsItsFinishedRuns() throws Exception {
    Path out = folder.resolve("out");
    Process process =
        Cli.start(folder.resolve("log"), "study", file, "--set seeds=6 --threads 1 --out", out);
    File runs = out.resolve("runs").toFile();
    while (process.isAlive() && (runs.list() == null || runs.list().length < 2)) {
      Thread.sleep(5);
    }
    process.destroyForcibly().waitFor();
    int kept = runs.list().length;
    Cli resumed = study("out", "--set seeds=6");
    assertThat(kept).isBetween(2, 23);
    assertThat(resumed.err()).contains(24 - kept + " of 24 runs to do");
    assertThat(resumed.exit()).isZero();
  }

  @Tag("slow")
  @Test
  void deviationGainsAreMetricsAndEstimatesAreCalledSo() {
    Cli result =
        study(
            "out",
            "--set seeds=1 --set deviation=true --set seats=[\"factory=base-stock:3\"] --set"
                + " axes={} --set reference={}");
    assertThat(result.out())
        .contains("learned.retailer.deviationGain", "The deviation gain of factory is an estimate")
        .doesNotContain("The deviation gain of retailer");
  }

  @Test
  void aSolversOwnMetricsAreCheckedAgainstItsFirstRun() {
    assertThat(study("out", "--dry-run --set metrics=[\"equilibrium.cycleLength\"]").exit())
        .isZero();
    assertThat(
            Cli.ok(
                    "study wei-random --set seeds=1 --set metrics=[\"PiP9\"] --out",
                    folder.resolve("out"))
                .err())
        .contains("the first run has no metric \"PiP9\"");
  }

  @Test
  void roundingIsNoFinding() {
    Cli result =
        Cli.ok(
            "study wei-capacity --set scenario=tight-supply --set days=3 --set seeds=3 --set"
                + " episodes=2 --set metrics=[\"team-optimum.total\"]",
            "--set axes={\"factory.price\":[6,6.1,7.3]} --out",
            folder.resolve("out"));
    assertThat(result.out()).contains("No difference from the reference is significant", "equal");
  }

  @Test
  void aFailedRunIsReportedAndTheRestGoOn() {
    Cli result =
        Cli.run(
            "study wei-1 --set axes={\"stages.0.capacity\":[2000,3]} --set stages.1.capacity=3"
                + " --set stages.0.sees=[] --out",
            folder.resolve("out"));
    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err())
        .contains("Failed: stages.0.capacity=2000, seed 1", "too large", "1 of 2 runs failed");
    assertThat(result.out()).contains("only 1 of 2 runs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "axes={\"shareing\":[\"none\"]} --set reference={}; did you mean \"sharing\"",
        "axes={\"sharing\":[\"none\",\"fib\"]} --set reference={}; unknown sharing \"fib\"",
        "axes={\"agents.gamma\":[0.5,7]} --set reference={}; gamma must be at most 1",
        "axes={\"sharing\":[]}; needs values",
        "axes={\"sharing\":[\"lie\",\"lie\"]}; same level twice",
        "axes={\"agents\":[\"sac\",\"nope\"]} --set reference={}; \"nope\"",
        "reference={\"sharing\":\"lie\"}; unknown level \"lie\"",
        "sharing=lie; --set sharing would have no effect",
        "axes={\"demand.mean\":[1,2],\"scenario.demand\":[{}]} --set reference={}; demand.mean"
            + " would have no effect",
        "seeds=0; seeds must be",
        "metrics=[\"learned.totl\"]; did you mean \"learned.total\"",
        "metrics=[\"learned.profit\"]; learned.retailerFillRate",
        "metrics=[\"base-stock.totl\"]; did you mean \"base-stock.total\"",
        "metrics=[\"optimum.total\"]; team-optimum.total",
        "task=compare; needs \"task\": \"train\""
      })
  void aBadStudyIsRefusedBeforeAnyRun(String change, String message) {
    study("out", "--set", change).isRefusedWith(message.replace("\"nope\"", "nope"));
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void onlyTheMachinesFailuresAreWorthAnotherAttemptAndAllCrossANetwork() {
    String job = new Study(file.toString(), List.of()).job(0).json();
    JobResult done = Worker.perform(job, folder);
    JobResult noDisk = Worker.perform(job, folder.resolve("missing"));
    JobResult badJob = Worker.perform("{}", folder);

    assertThat(List.of(done, noDisk, badJob))
        .extracting(JobResult::retryable)
        .containsExactly(false, true, false);
    for (JobResult result : List.of(done, noDisk, badJob)) {
      assertThat(JobResult.of(result.toBytes())).usingRecursiveComparison().isEqualTo(result);
    }
  }

  @Test
  void aFolderOfOtherFilesIsLeftAlone() {
    study(".").isRefusedWith("neither a study's folder nor empty");
    study("out", "--spark local").isRefusedWith("-Pspark");
  }

  static List<String> bundled() {
    return Bundled.STUDIES.names();
  }

  @ParameterizedTest
  @MethodSource("bundled")
  void everyShippedStudyIsValidAndHasItsTable(String name) {
    Study study = new Study(name, List.of(new Change("seeds=1", "")));
    study.checkMetrics();
    assertThat(Path.of("experiments", name + ".md")).content().startsWith("# " + study.title());
  }

  @Test
  void aFractionIsBalancedInEveryFourAxes() {
    Grid grid = new Study("wei-3", List.of()).grid();
    assertThat(grid.size()).isEqualTo(64);
    for (int axes = 1; axes < 256; axes++) {
      int mask = axes;
      long odd =
          IntStream.range(0, 64)
              .filter(
                  cell ->
                      IntStream.range(0, 8)
                                  .map(axis -> (mask >> axis & 1) * grid.level(cell, axis))
                                  .sum()
                              % 2
                          == 1)
              .count();
      assertThat(Integer.bitCount(axes) > 4 || odd == 32).isTrue();
    }
  }

  @Test
  void theResultsOfVersion1OpenWhole() throws IOException {
    Path stored = Path.of("src/test/resources/formats/v1");
    Path out = Folders.copy(stored.resolve("study"), folder.resolve("out"));
    Cli result = Cli.ok("study", stored.resolve("study.json"), "--json --out", out);
    assertThat(result.err()).contains("0 of 4 runs to do");
    assertThat(result.err()).contains("4 finished runs were made by another build", "--redo");
    assertThat(result.json().get("cells"))
        .isEqualTo(
            JsonParser.parseString(Files.readString(stored.resolve("study/results.json")))
                .getAsJsonObject()
                .get("cells"));
  }
}
