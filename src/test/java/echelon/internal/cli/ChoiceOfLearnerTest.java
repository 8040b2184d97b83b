package echelon.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.internal.json.Change;
import echelon.internal.scenario.Models;
import echelon.testing.Cli;
import echelon.testing.Folders;
import echelon.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChoiceOfLearnerTest {
  private static final String SHORT = "--days 100 --episodes 2 --out";

  @TempDir Path folder;

  @Test
  void theOptionBeatsTheScenarioWhichBeatsSac() {
    assertThat(Cli.ok("train", Scenarios.SMALL, SHORT, folder.resolve("a")).out())
        .contains("retailer: sac");
    assertThat(
            Cli.ok("train", Scenarios.SMALL, "--set agents=es", SHORT, folder.resolve("b")).out())
        .contains("retailer: es");
    assertThat(
            Cli.ok(
                    "train",
                    Scenarios.SMALL,
                    "--set agents=es --agents ppo",
                    SHORT,
                    folder.resolve("c"))
                .out())
        .contains("retailer: ppo");
  }

  @Test
  void initNamesEsAndAStudyFollowsTheScenario() throws IOException {
    Cli.ok("init --out", folder.resolve("chain.json"));
    Path study =
        Files.writeString(
            folder.resolve("study.json"),
            """
            {"scenario": "chain.json", "seeds": 1, "episodes": 2,
             "set": {"days": 3, "maxStockoutDays": null, "factory.capacity": 10, "agents.days": 100}}
            """);

    Cli.ok("study", study, "--out", folder.resolve("out"));

    assertThat(folder.resolve("out/results.json")).content().contains("\"agents\": \"es\"");
    assertThat(Folders.contents(folder.resolve("out/runs")).keySet())
        .anyMatch(name -> name.toString().endsWith("retailer.zip"));
  }

  @Test
  void aSettingsFileCountsFromTheScenariosFolder() throws IOException {
    Files.writeString(folder.resolve("mine.json"), "{\"algorithm\": \"ppo\"}");
    Path file =
        Files.writeString(
            folder.resolve("chain.json"),
            Models.node(Scenarios.open(Scenarios.SMALL))
                .with(new Change("agents=mine.json", "test"))
                .toString());

    assertThat(Cli.ok("train", file, SHORT, folder.resolve("run")).out()).contains("retailer: ppo");
  }

  @Test
  void anUnknownLearnerAndEsBesideAnotherAreRefused() {
    Cli.run("train", Scenarios.SMALL, "--set agents=ess", SHORT, folder)
        .isRefusedWith("--set agents=ess", "no file or bundled");
    Cli.run("train", Scenarios.SMALL, "--agent factory=es", SHORT, folder)
        .isRefusedWith("es cannot train beside sac or ppo");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void esTrainsAgainstAFrozenNetworkAndForTheWholeTeam() {
    String es = Scenarios.SHORT_SEASON + " --agents es --days 300000 --episodes 1000 --json";
    Cli team = Cli.ok("train", es, "--homogeneous --out", folder.resolve("team"));
    Cli alone =
        Cli.ok(
            "train",
            es,
            "--agent factory=" + folder.resolve("team"),
            "--out",
            folder.resolve("alone"));

    assertThat(List.of(team, alone))
        .allMatch(run -> run.gainOver("calibrated") > 3 && run.gainOver("base-stock") > 0);
  }
}
