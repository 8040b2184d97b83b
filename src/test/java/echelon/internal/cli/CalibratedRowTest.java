package echelon.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.testing.Cli;
import echelon.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a scoreboard says that learning added, and which checkpoint is best. */
class CalibratedRowTest {
  private static final String SHOP = "lost-sales --days 3000000 --episodes 500";

  @TempDir Path run;

  @Test
  void withoutStepsLearningAddsNothing() {
    assertThat(Cli.ok("train", SHOP, "--agent-set stepSize=0 --out", run).out())
        .contains("0.000 +/- 0.000 less than calibrated", "learning added nothing measurable")
        .doesNotContain("earlier checkpoint");
  }

  @Tag("slow")
  @Test
  void theCalibratedRuleIsKeptAndIsBaseStock() {
    Cli trained = Cli.ok("train", SHOP, "--json --out", run);
    assertThat(trained.gainOver("calibrated")).isGreaterThan(0.2);
    Cli start = Cli.ok("evaluate --checkpoint calibrated --episodes 500 --json", run);
    assertThat(start.number("learned", "total")).isEqualTo(trained.number("calibrated", "total"));
    assertThat(
            start
                .policy("base-stock")
                .getAsJsonObject("learnedLessThis")
                .get("total")
                .getAsDouble())
        .isCloseTo(0, within(0.05));
    assertThat(
            Cli.ok("evaluate --checkpoint best --episodes 500 --json", run).gainOver("calibrated"))
        .isGreaterThan(0.2);
    Cli.run("evaluate --checkpoint finest", run).isRefusedWith("a day, best or calibrated");
  }

  @Tag("slow")
  @Test
  void aRunThatEndsWorseThanItWasSaysSoAndItsBestCanBePlayed(@TempDir Path other)
      throws IOException {
    Cli.ok("train", SHOP, "--out", run);
    // A policy that was trained to keep far too little stock stands in for a late collapse.
    Cli.ok(
        "train lost-sales --days 20000 --episodes 2 --set firms.0.shortageCost=0.5 --out", other);
    Files.copy(
        other.resolve("snapshots/day-20000/shop.zip"),
        run.resolve("snapshots/day-3000000/shop.zip"),
        StandardCopyOption.REPLACE_EXISTING);

    assertThat(Cli.ok("evaluate --episodes 500", run).out())
        .contains(
            "learning made the total worse", "Learning failed", "An earlier checkpoint (day ");
    assertThat(
            Cli.ok("evaluate --checkpoint best --episodes 500 --json", run).gainOver("calibrated"))
        .isGreaterThan(0.2);
  }

  @Tag("slow")
  @Test
  void selfishLearnersBelowTheirCalibrationGetANoteButAreNoFailure() {
    Cli trained =
        Cli.ok(
            "train",
            Scenarios.SMALL,
            "--set sharing=mixed --days 40000 --episodes 500 --json --out",
            run);
    assertThat(trained.number("learned", "total"))
        .isLessThan(trained.number("calibrated", "total"));
    assertThat(trained.json().get("notes").toString())
        .contains("end below calibrated")
        .doesNotContain("Learning failed");
  }
}
