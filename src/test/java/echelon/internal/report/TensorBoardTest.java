package echelon.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.internal.store.Metrics;
import echelon.testing.Cli;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nd4j.shade.protobuf.UnknownFieldSet;

/** The Python tests read these files with TensorBoard itself. */
class TensorBoardTest {
  private static List<Long> steps(Path folder) throws IOException {
    File[] files = folder.toFile().listFiles();
    assertThat(files).hasSize(1);
    ByteBuffer records =
        ByteBuffer.wrap(Files.readAllBytes(files[0].toPath())).order(ByteOrder.LITTLE_ENDIAN);
    List<Long> steps = new ArrayList<>();
    while (records.hasRemaining()) {
      byte[] event = new byte[(int) records.getLong()];
      records.getInt();
      records.get(event).getInt();
      steps.addAll(UnknownFieldSet.parseFrom(event).getField(2).getVarintList());
    }
    return steps;
  }

  @Test
  void aResumedRunHasItsWholeCurveOnce(@TempDir Path run) throws IOException {
    Cli.ok(
        "train lost-sales --set links.0.leadTime=1 --days 50000 --episodes 2 --tensorboard --out",
        run);
    Cli.ok("train --days 100000 --episodes 2 --tensorboard --resume", run);
    assertThat(steps(run.resolve("tensorboard/learned")))
        .isEqualTo(
            Arrays.stream(Metrics.read(run.resolve("metrics.csv")).column(Metrics.DAY))
                .mapToObj(day -> (long) day)
                .toList());
    assertThat(steps(run.resolve("tensorboard/team-optimum"))).containsExactly(0L, 100_000L);
  }
}
