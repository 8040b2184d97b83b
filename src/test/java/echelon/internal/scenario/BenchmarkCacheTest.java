package echelon.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import echelon.internal.benchmark.Benchmark;
import echelon.internal.solve.Deadline;
import echelon.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchmarkCacheTest {
  @TempDir Path folder;

  private Benchmark get(String scenario, Deadline deadline) {
    return new Benchmarks(Scenarios.open(scenario), deadline, Optional.of(folder))
        .get("equilibrium");
  }

  @Test
  void aSecondRequestNeedsNoSolvingTime() {
    Benchmark first = get(Scenarios.SMALL, Deadline.NONE);
    assertThat(get(Scenarios.SMALL, () -> true)).usingRecursiveComparison().isEqualTo(first);
    assertThatThrownBy(() -> get(Scenarios.SMALL + " --set retailer.price=7", () -> true))
        .hasMessageContaining("time limit");
  }

  @Test
  void aSearchThatWasCutShortIsNotKept() {
    assertThat(get("competitive-chain", () -> true).detail()).contains("cut short");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aDamagedEntryIsSolvedAgain() throws IOException {
    Benchmark first = get(Scenarios.SMALL, Deadline.NONE);
    Path entry = folder.toFile().listFiles()[0].toPath();
    byte[] bytes = Files.readAllBytes(entry);
    bytes[bytes.length - 20] ^= 1;
    Files.write(entry, bytes);
    assertThat(get(Scenarios.SMALL, Deadline.NONE)).usingRecursiveComparison().isEqualTo(first);
  }

  @Test
  void aNetworksLevelsAreSearchedOnce(@TempDir Path cache) {
    Scenario scenario = Scenarios.open("rationing-game");
    String found =
        new Benchmarks(scenario, Deadline.NONE, Optional.of(cache)).get("base-stock").detail();

    assertThat(new Benchmarks(scenario, () -> true, Optional.of(cache)).get("base-stock").detail())
        .isEqualTo(found);
    assertThat(new Benchmarks(scenario, () -> true, Optional.empty()).get("base-stock").detail())
        .contains("cut short");
  }
}
