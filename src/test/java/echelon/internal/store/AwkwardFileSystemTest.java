package echelon.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.testing.Cli;
import echelon.testing.Scenarios;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AwkwardFileSystemTest {
  @TempDir Path folder;

  @Test
  void aLockThatFailsIsAWarning() throws IOException {
    Path file = Files.createFile(folder.resolve("lock"));
    FileChannel failing = FileChannel.open(file, StandardOpenOption.WRITE);
    failing.close();

    try (FolderLock missing = FolderLock.tryLock(folder, failing);
        FolderLock held = FolderLock.acquire(file)) {
      assertThat(missing.warning().orElseThrow()).contains("cannot be locked");
      assertThat(held.warning()).isEmpty();
    }
  }

  @Test
  void metricsThatCannotBeReplacedEndNoRunAndAreNotLost() throws IOException {
    Cli.ok("train", Scenarios.SMALL, "--days 200 --episodes 2 --out", folder);
    Path metrics = folder.resolve("metrics.csv");
    Files.delete(metrics);
    Path inTheWay = Files.createDirectories(metrics.resolve("held"));

    assertThat(Cli.ok("train --days 2000 --episodes 2 --resume", folder).err())
        .contains("Warning", "metrics.csv: cannot be written");

    Files.delete(inTheWay);
    Files.delete(metrics);
    Cli.ok("train --episodes 2 --resume", folder);
    assertThat(Metrics.read(metrics).column(Metrics.DAY)).contains(200).endsWith(2000);
  }
}
