package echelon.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.pomdp.file.PomdpWriter;
import echelon.testing.Cli;
import echelon.testing.Pomdps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PomdpCommandTest {
  @TempDir Path folder;

  private Path doors() throws IOException {
    return Files.writeString(folder.resolve("doors.POMDP"), Pomdps.TWO_DOORS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sarsop", "pbvi"})
  void aFileIsSolvedAndItsPolicySavedAndPlayedAgain(String solver) throws IOException {
    Path policy = folder.resolve("policy.json");
    Cli solved =
        Cli.ok("solve", doors(), "--json --episodes 300 --solver", solver, "--save-policy", policy);
    assertThat(solved.policy(solver).get("method").getAsString()).isEqualTo("bounded");
    assertThat(19.3714).isBetween(solved.number(solver, "lower"), solved.number(solver, "upper"));
    assertThat(solved.err()).contains("lower", "upper", "gap");
    assertThat(
            Cli.ok("solve", doors(), "--json --episodes 300 --load-policy", policy)
                .number("saved-policy", "total"))
        .isEqualTo(solved.policy(solver).getAsJsonObject("simulated").get("total").getAsDouble());
  }

  @Test
  void aVersion1PolicyOpens() throws IOException {
    Cli played =
        Cli.ok(
            "solve",
            doors(),
            "--json --load-policy",
            Path.of("src/test/resources/formats/v1/alpha-vectors.json"));
    assertThat(played.number("saved-policy", "total"))
        .isCloseTo(19.371, within(4 * played.number("saved-policy", "stderr")));
  }

  @Test
  void aFiniteHorizonPolicyIsSavedAsVersion2AndOpensOnlyForItsHorizon() throws IOException {
    Path saved = folder.resolve("policy.json");
    String three = "--set discount=1 --set horizon=3 --json";
    // Listen twice, and open a door only if both growls agree: -2 + 7.225 - 2.25 - 0.255.
    assertThat(Cli.ok("solve", doors(), three, "--save-policy", saved).number("sarsop", "total"))
        .isCloseTo(2.72, within(1e-9));

    for (Path policy :
        List.of(saved, Path.of("src/test/resources/formats/v2/alpha-vectors.json"))) {
      Cli played = Cli.ok("solve", doors(), three, "--load-policy", policy);
      assertThat(played.number("saved-policy", "total"))
          .isCloseTo(2.72, within(4 * played.number("saved-policy", "stderr")));
      Cli.run("solve", doors(), "--load-policy", policy).isRefusedWith("needs horizon=3");
    }
  }

  @Test
  void costsAreShownAsCosts() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c.pomdp"),
            "discount: 0.5 values: cost states: 1 actions: 2 observations: 1 T: * identity O: *"
                + " uniform R: 0:*:*:* 3 R: 1:*:*:* 2");
    assertThat(Cli.ok("solve", file, "--json").number("sarsop", "upper"))
        .isCloseTo(4, within(1e-9));
    assertThat(Cli.ok("solve", file, "--set discount=0.9").out())
        .contains("discounted cost lies between", "20.0000");
  }

  @Test
  void theDiscountMayComeFromTheCommandLineAlone() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("f.pomdp"),
            "values: reward states: 1 actions: 1 observations: 1 T: 0 identity O: 0 uniform R:"
                + " 0:*:*:* 3");

    Cli.run("solve", file).isRefusedWith("--set discount=");
    assertThat(Cli.ok("solve", file, "--set discount=0.9 --json").number("sarsop", "total"))
        .isCloseTo(30, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"R: 0 : 0 : * 1 R: 1 : 1 : * 3", "R: 0 1 1 0 0 R: 1 : 1 3 3"})
  void aFileWithoutObservationsIsAnMdpWhoseFirstStateIsSeenToo(String rewards) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("f.pomdp"),
            "discount: 0.9 values: reward states: 2 actions: 2 T: * identity " + rewards);
    Path exported = folder.resolve("again.pomdp");
    Cli.ok("solve", file, "--export", exported);

    for (Path each : List.of(file, exported)) {
      Cli result = Cli.ok("solve", each, "--json");
      assertThat(result.number("sarsop", "lower")).isCloseTo((10 + 30) / 2.0, within(1e-5));
      assertThat(result.number("sarsop", "upper")).isCloseTo((10 + 30) / 2.0, within(1e-5));
      assertThat(result.json().getAsJsonArray("notes")).isEmpty();
    }
  }

  @Test
  void itStopsOnTimeAndOnMemory() throws IOException {
    assertThat(Cli.ok("solve", doors(), "--time-limit 0").out()).contains("stopped on time");
    Path large =
        Files.writeString(
            folder.resolve("l.pomdp"), PomdpWriter.print(Pomdps.random(1, 60, 0.95), List.of()));
    assertThat(
            Cli.ok("solve", large, "--memory-limit 1 --precision 0 --time-limit 600 --episodes 2")
                .out())
        .contains("stopped on memory");
  }

  @Test
  void whatCannotWorkIsRefused() throws IOException {
    Path other =
        Files.writeString(
            folder.resolve("other.json"),
            "{\"format\": \"echelon-alpha-vectors\", \"version\": 1, \"vectors\": [{\"action\":"
                + " \"wait\", \"values\": [1]}]}");
    Cli.run("solve", doors(), "--load-policy", other).isRefusedWith("other states or actions");
    Cli.run("solve", doors(), "--set discount=1").isRefusedWith("--set discount=0.99");
    Cli.run("solve", doors(), "--compare").isRefusedWith("needs a scenario");
    Cli.run("solve low-demand --save-policy", other).isRefusedWith("goes with a .pomdp file");
  }

  @Test
  void anExportedCoordinatorHasTheSameValueAsAFile() {
    Path file = folder.resolve("five.pomdp");
    Cli.ok("solve five-retailers --set prescriptions=common --export", file);
    // A recorded reference value.
    assertThat(
            Cli.ok("solve", file, "--precision 0.02 --episodes 2 --json").number("sarsop", "total"))
        .isCloseTo(607.485, within(0.05));
    String drifting =
        "two-retailers --set transitions=[[0.9,0.1],[0.4,0.6]] --set prescriptions=common --set"
            + " discount=0.5 --set messageCost=0.1";
    Cli.ok("solve", drifting, "--export", file);
    assertThat(
            Cli.ok("solve", file, "--precision 0.02 --episodes 2 --json").number("sarsop", "total"))
        .isCloseTo(
            Cli.ok("solve", drifting, "--set carryOver=false --episodes 2 --json")
                .policy("coordinator")
                .getAsJsonObject("discounted")
                .get("upper")
                .getAsDouble(),
            within(0.03));
  }
}
