package echelon.internal.train;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.internal.scenario.Benchmarks;
import echelon.internal.solve.Deadline;
import echelon.internal.store.RunFolder;
import echelon.internal.store.RunSpec;
import echelon.testing.Cli;
import echelon.testing.Folders;
import echelon.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run is a function of its seed: threads, stops and crashes change no byte of it. */
class ResumeTest {
  private static final String QUICK = " --episodes 2";
  private static final String NARROW = " --agent-set network.hidden=[8]";
  private static final String SAC =
      "--days 1500 --agent-set warmUpDays=100 --agent-set replay.capacity=300 --agent-set"
          + " batchSize=32"
          + NARROW;

  @TempDir Path folder;

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        SAC + " --set sharing=mixed --agent-set replay.prioritised=true",
        SAC + " --agent retailer=random",
        SAC + " --homogeneous --agent-set calibrate=false --agent-set groupSize=1",
        "--agents es --days 20000 --set sharing=mixed",
        "--agents es --days 20000 --agent factory=random",
        "--agents es --days 10000 --agent-set memory=2 --homogeneous",
        "forecast-game --set periods=10 --days 3000 --agent factory=ppo --agent retailer=sac"
            + " --agent-set memory=2 --agent-set factory.centralCritic=true --agent-set"
            + " factory.rolloutDays=300 --agent-set environments=8 --agent-set"
            + " retailer.maxUpdates=100"
            + NARROW,
        "three-stores --agents es --set periods=12 --days 20000 --agent-set shareParameters=true"
            + " --agent south=sterman",
        "src/test/resources/networks/two-suppliers.json --set periods=12 --days 20000",
        "three-stores --set periods=12 --set reward=own --days 30000 --agent-set"
            + " shareParameters=true --agent-set episodes=48 --agent south=random",
        "src/test/resources/networks/weekdays.json --agents gradient --set periods=14 --days 30000",
        "four-stages --set periods=12 --days 20000 --homogeneous --agent-set memory=1",
        "--days 300 --agent-set batchSize=16 --agent-set warmUpDays=100 --agent-set"
            + " updatesPerDay=0.2 --agent-set network.backend=dl4j --agent-set calibrate=false"
            + " --agent-set environments=4"
            + NARROW,
        "--agents ppo --days 9000 --agent-set rolloutDays=1000 --agent-set environments=16"
            + NARROW,
        "--agent retailer=ppo --days 5000 --agent-set retailer.rolloutDays=1000 --agent-set"
            + " environments=16"
            + NARROW
      })
  void stoppingAndThreadsChangeNothing(String options) throws IOException {
    Path whole = folder.resolve("whole");
    String scenario = options.startsWith("--") ? Scenarios.SMALL + " " + options : options;
    Cli.ok("train", scenario + QUICK, "--threads 2 --out", whole);

    RunFolder pieces = new RunFolder(Files.createDirectory(folder.resolve("pieces")));
    Files.copy(whole.resolve("run.json"), pieces.path().resolve("run.json"));
    RunSpec spec = pieces.readSpec();
    Benchmarks benchmarks = new Benchmarks(spec.openScenario(), Deadline.NONE);
    int stops = 0;
    for (boolean finished = false; !finished; stops++) {
      try (Run run = Run.resume(pieces, benchmarks, Optional.empty())) {
        finished = run.train(1, stopAt(run, run.day() + spec.days() / 6 + 1));
      }
    }
    assertThat(stops).isGreaterThan(4);
    assertThat(Folders.contents(pieces.path())).isEqualTo(Folders.contents(whole));
  }

  @Test
  void norDoTheyWhileLevelsAreCalibratedByWeekday() throws IOException {
    stoppingAndThreadsChangeNothing(
        "src/test/resources/networks/weekdays.json --set periods=14 --days 30000");
  }

  @Test
  void norDoTheyWhenLearnersFollowTheGradient() throws IOException {
    stoppingAndThreadsChangeNothing("two-suppliers --set periods=12 --days 20000");
  }

  private static Progress stopAt(Run run, long day) {
    return new Progress() {
      @Override
      public void measured(long reached, double score) {}

      @Override
      public boolean stopRequested() {
        return run.day() >= day;
      }
    };
  }

  @Tag("slow")
  @Test
  void aProcessThatIsInterruptedAndThenKilledEndsTheSame()
      throws IOException, InterruptedException {
    String options =
        "--days 20000 --checkpoint-every 1000 --agent-set updatesPerDay=0.1 --agent-set"
            + " batchSize=32"
            + NARROW
            + QUICK;
    Path log = folder.resolve("log");
    Path whole = folder.resolve("whole");
    assertThat(Cli.start(log, "train", Scenarios.SMALL, options, "--out", whole).waitFor())
        .isZero();

    RunFolder run = new RunFolder(folder.resolve("pieces"));
    Process first = Cli.start(log, "train", Scenarios.SMALL, options, "--out", run.path());
    awaitSnapshots(run, 2, first);
    Cli.run("train --resume", run.path()).isRefusedWith("another process");
    first.destroy();
    assertThat(first.waitFor()).isNotZero();
    assertThat(log).content().contains("Stopped and saved");

    Process second = Cli.start(log, "train --episodes 2 --resume", run.path());
    awaitSnapshots(run, run.snapshotDays().size() + 2, second);
    assertThat(second.destroyForcibly().waitFor()).isNotZero();

    assertThat(Cli.start(log, "train --episodes 2 --resume", run.path()).waitFor()).isZero();
    assertThat(Folders.contents(run.path())).isEqualTo(Folders.contents(whole));
  }

  private static void awaitSnapshots(RunFolder run, int count, Process process)
      throws InterruptedException {
    while (run.snapshotDays().size() < count && process.isAlive()) {
      Thread.sleep(2);
    }
  }

  @Test
  void anotherSeedIsAnotherRun() throws IOException {
    for (String seed : List.of("1", "2")) {
      Cli.ok("train", Scenarios.SMALL, SAC + QUICK, "--seed", seed, "--out", folder.resolve(seed));
    }
    assertThat(Files.mismatch(folder.resolve("1/metrics.csv"), folder.resolve("2/metrics.csv")))
        .isNotNegative();
  }
}
