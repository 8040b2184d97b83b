package echelon.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import echelon.testing.Cli;
import echelon.testing.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of each released format version must open whole for good. Never regenerate a fixture. */
class StoredFormatsTest {
  private static final Path VERSION_1 = Path.of("src/test/resources/formats/v1");

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "v1/sac-ppo",
        "v1/dqn-frozen",
        "v1/calibrated",
        "v1/network",
        "v1/secrets",
        "v1/calibrating",
        "v1/two-suppliers",
        "v2/second-search",
        "v2/dual-index",
        "v2/weekdays-calibrating",
        "v3/weekdays-calibrating",
        "v3/gradient",
        "v3/gradient-calibrating",
        "v3/history",
        "v3/history-validating"
      })
  void aStoredRunEvaluatesAsItDidAndResumes(String name, @TempDir Path folder) throws IOException {
    Path run = Folders.copy(VERSION_1.resolveSibling(name), folder.resolve("run"));
    JsonObject then =
        JsonParser.parseString(Files.readString(VERSION_1.resolveSibling(name + ".json")))
            .getAsJsonObject();
    double total =
        then.getAsJsonObject("policies").getAsJsonObject("learned").get("total").getAsDouble();
    assertThat(Cli.ok("evaluate", run, "--episodes 20 --json").number("learned", "total"))
        .isCloseTo(total, within(1e-9));
    String curve = Files.readString(run.resolve("metrics.csv"));
    Cli.ok(
        "train --episodes 2 --days", new RunFolder(run).readSpec().days() + 400, "--resume", run);
    assertThat(run.resolve("metrics.csv"))
        .content()
        .startsWith(curve)
        .hasSizeGreaterThan(curve.length());
  }

  /** The quick tests take the oldest format and the newest. */
  @ParameterizedTest
  @ValueSource(strings = {"v1/es", "v3/weekdays"})
  void theOldestAndNewestRunsResume(String name, @TempDir Path folder) throws IOException {
    aStoredRunEvaluatesAsItDidAndResumes(name, folder);
  }

  @Test
  void handWrittenVersion1FilesOpen(@TempDir Path run) {
    Cli result =
        Cli.ok(
            "train",
            VERSION_1.resolve("scenario.json"),
            "--agents",
            VERSION_1.resolve("settings.json"),
            "--episodes 2 --out",
            run);
    assertThat(result.out()).contains("4 days, mean demand 1.10, mixed sharing", "day 120");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"example-low-demand, 0.09", "example-high-demand, 0.06"})
  void theShippedExamplesAreWellTrained(String name, double gap) {
    assertThat(
            Cli.ok("evaluate", Path.of("checkpoints", name), "--episodes 2000 --json")
                .number("learned", "gap"))
        .isBetween(0.0, gap);
  }

  /** The usual maxOrder may rise between releases. */
  @Tag("slow")
  @Test
  void aStoredPolicyFitsALargerOrderLimitButNoSmallerOne() {
    Path run = VERSION_1.resolve("network");
    assertThat(
            Cli.ok("evaluate", run, "--set links.0.maxOrder=500 --episodes 20 --json")
                .number("learned", "total"))
        .isCloseTo(31.34, within(1e-9));
    Cli.run("evaluate", run, "--set links.0.maxOrder=50").isRefusedWith("does not fit");
  }
}
