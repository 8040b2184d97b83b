package echelon.internal.models.network;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Feature;
import echelon.core.Step;
import echelon.internal.json.Bundled;
import echelon.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A few periods of every bundled network under seeded random actions, against the record in
 * src/test/resources/playthroughs. Any change in the rules shows as a diff. After a change that is
 * meant, {@code -Drecord} writes the files anew.
 */
class PlaythroughTest {
  private static final int PERIODS = 12;

  static Stream<String> networks() {
    return Bundled.SCENARIOS.names().stream()
        .filter(name -> Scenarios.open(name).problem() instanceof SupplyNetwork);
  }

  @ParameterizedTest
  @MethodSource("networks")
  void observationsActionsAndMoneyAreAsRecorded(String name) throws IOException {
    Environment environment = Scenarios.open(name).newEnvironment();
    List<AgentSpec> firms = environment.agents();
    StringBuilder log = new StringBuilder();
    for (AgentSpec firm : firms) {
      log.append(
          "%s observes %s and chooses %s\n"
              .formatted(
                  firm.name(),
                  firm.observations().stream().map(Feature::name).toList(),
                  firm.actions().stream().map(PlaythroughTest::describe).toList()));
    }
    Random random = new Random(1);
    int[][] actions = environment.newActions();
    Step step = environment.reset(1);
    for (int period = 1; period <= PERIODS; period++) {
      List<String> seen = new ArrayList<>();
      for (int firm = 0; firm < firms.size(); firm++) {
        seen.add(Arrays.toString(step.observation(firm)).replace(".0", ""));
        // Squaring favours small orders, so that firms run short as well as over.
        actions[firm] =
            firms.get(firm).actions().stream()
                .mapToInt(head -> (int) (head.choices() * Math.pow(random.nextDouble(), 2)))
                .toArray();
      }
      step = environment.step(actions);
      log.append("period " + period + "\n");
      for (int firm = 0; firm < firms.size(); firm++) {
        log.append(
            String.format(
                Locale.ROOT,
                "  %s sees %s, does %s, scores %.4f, is paid %.4f\n",
                firms.get(firm).name(),
                seen.get(firm),
                Arrays.toString(actions[firm]),
                step.scores()[firm],
                step.rewards()[firm]));
      }
    }
    Path recorded = Path.of("src/test/resources/playthroughs", name + ".txt");
    if (System.getProperty("record") != null) {
      Files.writeString(recorded, log);
    }
    assertThat(recorded).hasContent(log.toString());
  }

  private static String describe(ActionHead head) {
    return head.name()
        + " 0.."
        + (head.choices() - 1)
        + head.stock().map(" on "::concat).orElse("");
  }
}
