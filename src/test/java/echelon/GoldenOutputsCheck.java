package echelon;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.testing.Cli;
import echelon.testing.Folders;
import echelon.testing.Scenarios;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Shows that a change moved no result: every model's output against that in
 * src/test/resources/golden. Other processors may round otherwise, so this runs only when asked
 * for, with {@code mvn test -Dtest=GoldenOutputsCheck}. {@code -Drecord} writes the files anew.
 */
class GoldenOutputsCheck {
  private static final Pattern LONG_NUMBER = Pattern.compile("\\d+\\.\\d{10,}(E-?\\d+)?");

  @TempDir Path folder;
  private final StringBuilder log = new StringBuilder();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "factory-retailer | "
            + Scenarios.SMALL
            + " --set sharing=strategic | retailer=base-stock:5 factory=base-stock:4 | --compare",
        "lead-times | "
            + Scenarios.SMALL
            + " --set retailer.leadTime=2 --set factory.leadTime=1 --set factory.maxOrder=3 --set"
            + " retailer.maxOrder=3 --set maxStockoutDays=null | retailer=base-stock:5"
            + " factory=constant:2 | --policy decentralized",
        "cooperative-chain | "
            + Scenarios.SMALL_THREE_STAGE
            + " --set reward=own | supplier=base-stock:4 manufacturer=decentralized"
            + " retailer=base-stock:3 | --negotiate",
        "competitive-chain | competitive-chain --set sharing=retailer-sees | supplier=equilibrium"
            + " retailer=base-stock:7 | --compare",
        "regime-retailers | two-retailers --set periods=50 | r1=threshold:9 r2=coordinator |"
            + " --policy coordinator",
        "joint-replenishment | shared-truck --set capacity=25 | a=alone b=base-stock:9 c=alone |"
            + " --policy ndp"
      })
  void outputsAreAsRecorded(String name, String scenario, String players, String question)
      throws IOException {
    String seats = (" " + players).replace(" ", " --agent ");
    run("solve " + scenario + " --episodes 50 --json");
    run("solve " + scenario + " " + question);
    run("evaluate " + scenario + seats + " --episodes 50 --deviation --days 20000");
    for (String learner : List.of("sac", "ppo", "es")) {
      Path out = folder.resolve(learner);
      run(
          "train "
              + scenario
              + " --days "
              + (learner.equals("es") ? 200_000 : 12_000)
              + " --episodes 50 --agents "
              + learner
              + " --out "
              + out);
      digest(out);
    }
    run("evaluate " + folder.resolve("es") + " --episodes 50 --json");
    Path replay = Files.createDirectory(folder.resolve("replay"));
    run(
        "replay "
            + folder.resolve("es")
            + " --html "
            + replay.resolve("page.html")
            + " --csv "
            + replay.resolve("days.csv"));
    digest(replay);

    Path golden = Path.of("src/test/resources/golden", name + ".txt");
    String output = log.toString().replace(folder + File.separator, "");
    if (System.getProperty("record") != null) {
      Files.writeString(golden, output);
    }
    assertThat(golden).hasContent(output);
  }

  /** Ten digits, so that the order of a sum does not count as a change. */
  private void run(String command) {
    String out = Cli.ok(command).out().lines().limit(400).collect(Collectors.joining("\n"));
    log.append("$ " + command + "\n")
        .append(
            LONG_NUMBER
                .matcher(out)
                .replaceAll(
                    number ->
                        new BigDecimal(number.group())
                            .round(new MathContext(10))
                            .stripTrailingZeros()
                            .toString()))
        .append("\n");
  }

  private void digest(Path written) throws IOException {
    CRC32 sum = new CRC32();
    Folders.contents(written).values().forEach(sum::update);
    log.append("files: " + sum.getValue() + "\n");
  }
}
