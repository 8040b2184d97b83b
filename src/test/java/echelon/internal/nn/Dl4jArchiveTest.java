package echelon.internal.nn;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.testing.Cli;
import echelon.testing.Scenarios;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.util.ModelSerializer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class Dl4jArchiveTest {

  @BeforeAll
  static void startNd4jOnOneThread() {
    Dl4jModels.start();
  }

  @ParameterizedTest
  @EnumSource(Activation.class)
  void dl4jReadsOurFileAsTheModelThatItWouldBuild(Activation activation) throws IOException {
    Weights weights = Weights.random(new Architecture(3, List.of(5, 4), 2, activation), 1, 1);

    MultiLayerNetwork read =
        ModelSerializer.restoreMultiLayerNetwork(
            new ByteArrayInputStream(Dl4jArchive.write(weights, "{}")));

    assertThat(read.getLayerWiseConfigurations().toJson())
        .isEqualTo(Dl4jModels.plain(weights).getLayerWiseConfigurations().toJson());
    assertThat(read.params().toFloatVector()).isEqualTo(weights.values());
  }

  @Tag("slow")
  @Test
  void withoutTheNativeLibraryOnlyDqnIsRefusedAndAtOnce(@TempDir Path folder) throws Exception {
    Path log = folder.resolve("log");
    String train = "train " + Scenarios.SMALL + " --days 200 --episodes 2";

    assertThat(
            Cli.startWithout(
                    "nd4j-native-.*-(linux|macosx|windows)",
                    log,
                    train,
                    "--out",
                    folder.resolve("sac"))
                .waitFor())
        .isZero();
    assertThat(folder.resolve("sac/snapshots/day-200/factory.zip")).exists();
    assertThat(
            Cli.startWithout(
                    "nd4j-native-.*-(linux|macosx|windows)",
                    log,
                    train,
                    "--agents dqn --agent factory=base-stock:4 --out",
                    folder.resolve("dqn"))
                .waitFor())
        .isEqualTo(2);
    assertThat(log)
        .content()
        .contains("native library", "use es, sac or ppo")
        .doesNotContain("\tat ");
    assertThat(folder.resolve("dqn")).doesNotExist();
  }
}
