package echelon.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.testing.Cli;
import echelon.testing.Folders;
import echelon.testing.Scenarios;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Execution(ExecutionMode.SAME_THREAD) // The tests share a folder.
class BadInputTest {
  @TempDir static Path trained;
  @TempDir Path folder;

  @BeforeAll
  static void train() {
    Cli.ok("train", Scenarios.SMALL, "--days 200 --episodes 2 --out", trained);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          low-demnd                                        | did you mean "low-demand"?
          low-demand --set retailer.holdngCost=1           | unknown field "holdngCost" in retailer; did you mean "holdingCost"?
          low-demand --set factory.stockoutCost=-1         | factory.stockoutCost must be at least 0, not -1
          low-demand --set retailer.initialStock=20        | retailer.initialStock must be at most the capacity of 19
          low-demand --set demand={"kind":"table","probabilities":[0.5,0.4]} | demand.probabilities must add up to 1, not 0.9
          low-demand --set sharing=lies                    | did you mean "lie"?
          low-demand --set days                            | expected path=value
          low-demand --days 0                              | --days must be from 1
          low-demand --episodes 1                          | --episodes must be from 2
          low-demand --dayz 5                              | did you mean --days?
          low-demand --agents sack                         | did you mean "sac"?
          low-demand --agent shop=sac                      | no agent is called "shop"
          low-demand --agent factory=basestock             | did you mean "base-stock"?
          low-demand --agent factory=constant:21           | from 0 to 20
          low-demand --agent factory=random --agent retailer=random | no agent is left to learn
          low-demand --agent-set gamma=1.5                 | gamma must be at most 1
          low-demand --agents dqn                          | dqn trains one agent
          low-demand --homogeneous --agent factory=ppo     | homogeneous run
          """)
  void aBadRequestWritesNothing(String arguments, String message) {
    Cli.run("train", arguments, "--out", folder.resolve("run")).isRefusedWith(message);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aMistakeInAFileIsGivenItsLine() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("shop.json"),
            Files.readString(Path.of("envs/low-demand.json"))
                .replace("\"history\"", "\"histroy\""));
    Cli.run("solve", file)
        .isRefusedWith(file + ":8: unknown field \"histroy\"; did you mean \"history\"?");
  }

  @Test
  void nothingIsOverwritten() throws IOException {
    Map<String, ByteBuffer> before = Folders.contents(trained);
    Cli.run("train low-demand --out", trained).isRefusedWith("already holds a run");
    Cli.run("train low-demand --out", trained.resolve("snapshots")).isRefusedWith("not empty");
    Cli.run("train --days 100 --resume", trained).isRefusedWith("already at day 200");
    Cli.run("train --seed 1 --resume", trained).isRefusedWith("--seed does not go with --resume");
    Cli.run("replay", trained, "--csv", trained.resolve("metrics.csv"))
        .isRefusedWith("part of a run");
    assertThat(Folders.contents(trained)).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({
    "state.bin, train --resume",
    "run.json, train --resume",
    "snapshots/day-200/factory.zip, evaluate"
  })
  void aDamagedFileIsNamedAndLeftAlone(String name, String command) throws IOException {
    Path run = Folders.copy(trained, folder.resolve("run"));
    byte[] good = Files.readAllBytes(run.resolve(name));
    byte[] overwritten = good.clone();
    Arrays.fill(overwritten, good.length / 2, good.length / 2 + 400, (byte) 1);
    for (byte[] bad :
        List.of(
            Arrays.copyOf(good, good.length / 2),
            overwritten,
            new byte[0],
            "{\"from\": \"another program, at some length\"}".getBytes(StandardCharsets.UTF_8))) {
      Files.write(run.resolve(name), bad);
      Map<String, ByteBuffer> before = Folders.contents(run);
      Cli.run(command, run).isRefusedWith(name);
      assertThat(Folders.contents(run)).isEqualTo(before);
    }
  }

  @Test
  void anotherRunsStateIsRefused() throws IOException {
    Cli.ok("train", Scenarios.SMALL, "--days 200 --episodes 2 --seed 1 --out", folder);
    Files.copy(
        trained.resolve("state.bin"),
        folder.resolve("state.bin"),
        StandardCopyOption.REPLACE_EXISTING);
    Cli.run("train --resume", folder).isRefusedWith("belongs to another run");
  }

  @Test
  void aPolicyMustFitItsSeat() {
    Cli.run("evaluate", trained, "--set history=1")
        .isRefusedWith("does not fit this scenario", "demand-3");
    Cli.run("evaluate", trained, "--set sharing=mixed")
        .isRefusedWith("factory.zip", "message 0..2");
    Cli.run(
            "evaluate",
            trained,
            "--agent",
            "factory=" + trained.resolve("snapshots/day-200/retailer.zip"))
        .isRefusedWith("plays retailer, not factory");
    Cli.run("evaluate", trained, "--checkpoint 7").isRefusedWith("no checkpoint on day 7", "200");
    Cli.run("evaluate", folder).isRefusedWith("not a run folder");
  }

  @Test
  void aDivergedLearnerStopsTheRunAndKeepsTheLastCheckpoint() {
    Cli result =
        Cli.run(
            "train",
            Scenarios.SMALL,
            "--days 3000 --agent-set factory.learningRate.critic=1e12 --out",
            folder);
    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err())
        .contains("the factory learner diverged", "keeps the checkpoint of day 1800")
        .doesNotContain("Exception");
    assertThat(Cli.ok("evaluate", folder, "--episodes 5").out()).contains("day 1,800");
  }
}
