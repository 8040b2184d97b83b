package echelon.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import echelon.core.Policy;
import echelon.internal.nn.Dl4jModels;
import echelon.internal.scenario.Scenario;
import echelon.testing.Cli;
import echelon.testing.Scenarios;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.util.ModelSerializer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nd4j.linalg.factory.Nd4j;

class PolicyFileTest {
  @TempDir Path run;

  @BeforeAll
  static void startNd4jOnOneThread() {
    Dl4jModels.start();
  }

  @Test
  void plainDl4jGivesTheSameActions() throws IOException {
    Cli.ok("train", Scenarios.SMALL, "--set sharing=mixed --days 2000 --episodes 2 --out", run);
    Path file = run.resolve("snapshots/day-2000/factory.zip");
    MultiLayerNetwork model = ModelSerializer.restoreMultiLayerNetwork(file.toFile());
    Scenario scenario = Scenarios.open(Scenarios.SMALL + " --set sharing=mixed");
    Policy policy = PolicyFile.read(file).playerFor(scenario, 1).get();
    Set<Integer> orders = new HashSet<>();
    Scenarios.random(scenario)
        .simulate(
            30,
            1,
            step -> {
              float[] observation = step.observation(1);
              float[] outputs =
                  model.output(Nd4j.create(new float[][] {observation})).toFloatVector();
              int order = Math.max(0, Math.min(6, Math.round(outputs[0]) - (int) observation[0]));
              int message = Nd4j.create(Arrays.copyOfRange(outputs, 1, 4)).argMax().getInt(0);
              int[] action = new int[2];
              policy.act(observation, action);
              assertThat(action).containsExactly(order, message);
              orders.add(order);
            });
    assertThat(orders).hasSizeGreaterThan(2);
  }

  @Test
  void aPolicyOfAnotherModelIsRefused() {
    Cli.ok("train", Scenarios.SMALL, "--days 1 --episodes 2 --out", run);
    PolicyFile real = PolicyFile.read(run.resolve("snapshots/day-1/factory.zip"));
    PolicyFile other = new PolicyFile(real.path(), "beer-game", real.agents(), real.policy());
    assertThatThrownBy(() -> other.playerFor(Scenarios.open(Scenarios.SMALL), 1))
        .hasMessageContaining("trained for the model \"beer-game\"");
  }

  @Test
  void aPolicyThatDl4jSavedAgainLacksOnlyItsNote() throws IOException {
    Path original = Path.of("checkpoints/example-low-demand/snapshots/day-60000/factory.zip");
    Path saved = run.resolve("saved.zip");
    ModelSerializer.writeModel(
        ModelSerializer.restoreMultiLayerNetwork(original.toFile()), saved.toFile(), false);

    assertThatThrownBy(() -> PolicyFile.read(saved))
        .hasMessageContaining("without the entry echelon.json");

    try (FileSystem from = FileSystems.newFileSystem(original);
        FileSystem to = FileSystems.newFileSystem(saved)) {
      Files.copy(from.getPath("echelon.json"), to.getPath("echelon.json"));
    }
    assertThat(PolicyFile.read(saved).policy().weights().values())
        .isEqualTo(PolicyFile.read(original).policy().weights().values());
  }
}
