package echelon.internal.pomdp.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import echelon.core.BadInputException;
import echelon.internal.pomdp.PomdpTables;
import echelon.internal.random.RandomStream;
import echelon.testing.Cli;
import echelon.testing.Pomdps;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PomdpFormatTest {
  private static final String HEAD =
      "discount: 0.5\nvalues: reward\nstates: a b c\nactions: x y\nobservations: p q\n";
  private static final String BODY = "\nT: * identity\nO: * uniform\n";

  private static PomdpTables parse(String text) {
    return PomdpReader.parse("f", text.replace("|", "\n"));
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "'', .33333 .33333 .33333",
    "start: uniform, .33333 .33333 .33333",
    "start: b, 0 1 0",
    "start: 2, 0 0 1",
    "start: 1 0 0, 1 0 0",
    "start:|0.2 0.3 5e-1, .2 .3 .5",
    "start include: a 2, .5 0 .5",
    "START Exclude : A, 0 .5 .5",
    "start: b c, 0 .5 .5"
  })
  void everyKindOfStart(String line, String expected) {
    assertThat(Pomdps.dense(parse(HEAD + line + BODY).start(), 3))
        .containsExactly(numbers(expected), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "T: y : b uniform, .33333 .33333 .33333",
    "T: y : b|0.5 0 0.5, .5 0 .5",
    "T: 1|1 0 0|0 0 1|0 1 0, 0 0 1",
    "T:*:*:* 0|T:*:*:0 1.0, 1 0 0",
    "T: y : b : a 0.25|T: 1 : b : b 0.75, .25 .75 0",
    "T: y : b : a 0.25|T: * : * uniform, .33333 .33333 .33333",
    "start: c|T: y : b reset, 0 0 1",
    "T: y : b 0.50004 0 0.50004 # renormalised, .5 0 .5"
  })
  void laterLinesOverrideEarlierOnes(String lines, String expected) {
    PomdpTables tables = parse(HEAD + BODY + lines);
    assertThat(Pomdps.dense(tables.transitions().get(tables.row(1, 1)), 3))
        .containsExactly(numbers(expected), within(1e-5));
  }

  /** From a, x leads to b or c; p is seen in b a quarter of the time, and always in c. */
  @ParameterizedTest
  @CsvSource({
    "R: * : * : * : * 3, 3",
    "R: x : a : b : * 4, 2",
    "R: * : * : * : * - 1, -1",
    "R: x : a : b -8-16, -7",
    "actions: x y|R: * : * : * : * + 2, 2",
    "R: x : a : * : p 8, 5",
    "R: x : a : b|8 16, 7",
    "R: x : a|99 99|8 16|2 99, 8",
    "R: * : * : * : * 1|R: x : * : c : p 5, 3",
    "R: x : a : c : p 5|R: * : * : * : * 1, 1",
    "R: x : a : * : p 8|R: * : a : c : * 2, 2"
  })
  void rewardsAreExpectedOverEndStatesAndObservations(String lines, double expected) {
    String model = BODY + "T: x : a 0 .5 .5|O: x : b .25 .75|O: x : c 1 0|" + lines;
    assertThat(parse(HEAD + model).rewards().get(0)).isCloseTo(expected, within(1e-12));
    assertThat(parse(HEAD.replace("reward", "cost") + model).rewards().get(0))
        .isCloseTo(-expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "T: x : b : a 0.5; f:9: the probabilities of T: x : b add up to 1.5, not 1",
        "O: y : c 0.5 0.4998; f:9: the probabilities of O: y : c add up to 0.9998",
        "start: 0.5 0.4 0; start add up to 0.9",
        "T: z identity; f:9: unknown action \"z\"",
        "T: x : 3 uniform; unknown state \"3\"",
        "T: x : a 1 0|T: y uniform; f:10: expected 3 probabilities",
        "T: x : a 1 0 0 0; but found \"0\"",
        "T: x : a : a -1; from 0 to 1",
        "O: x identity; as many observations as states",
        "R: x : a : b : p; the end of the file",
        "R: x : a : b : p 1e999; too large",
        "R: x 1; a start state",
        "states: 4; cannot change",
        "start exclude: *; excludes every state"
      })
  void aBadFileIsRefusedWithItsLine(String lines, String message) {
    assertThatThrownBy(() -> parse(HEAD + BODY + lines))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void rewardsByEndStateAreReadForThousandsOfStates() {
    StringBuilder text =
        new StringBuilder(
            "discount: 0.9 values: reward states: 2000 actions: 6 observations: 1 O: * uniform");
    for (int state = 0; state < 2_000; state++) {
      text.append(
          " T: * : %d : %d 1 R: * : * : %d : * %d"
              .formatted(state, (state + 1) % 2_000, state, state));
    }
    PomdpTables tables = parse(text.toString());

    assertThat(tables.rewards().get(tables.row(5, 1_234))).isEqualTo(1_235);
  }

  @Test
  void aRepeatedDeclarationOverridesTheEarlier() {
    PomdpTables tables = parse(HEAD + "states: 2|discount: 0.7" + BODY + "states: 2|discount: 0.8");

    assertThat(tables.states().count()).isEqualTo(2);
    assertThat(tables.discount()).isEqualTo(0.8);
  }

  @Tag("slow")
  @Test
  void whatIsWrittenReadsBackTheSame() {
    for (long seed = 0; seed < 100; seed++) {
      PomdpTables tables = Pomdps.random(seed, 1 + (int) seed % 30, 0.9);
      assertThat(PomdpReader.parse("f", PomdpWriter.print(tables, List.of("a comment"))))
          .usingRecursiveComparison()
          .isEqualTo(tables);
    }
  }

  @Test
  void damagedTextIsReadOrRefusedButNeverBreaksTheReader() {
    List<String> scraps =
        List.of(
            "",
            ":",
            "*",
            "-1",
            "1e400",
            "99999999999999999999",
            "900000",
            "T:",
            "start",
            "#",
            "\n",
            "uniform",
            "\0");
    RandomStream random = new RandomStream(1);
    int refused = 0;
    for (int trial = 0; trial < 5_000; trial++) {
      StringBuilder text =
          new StringBuilder(
              trial % 2 == 0
                  ? Pomdps.TWO_DOORS
                  : PomdpWriter.print(Pomdps.random(trial, 3, 0.9), List.of()));
      for (int cut = random.nextInt(3); cut >= 0; cut--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(8), scraps.get(random.nextInt(scraps.size())));
      }
      try {
        assertThat(PomdpReader.parse("f", text.toString()).transitions())
            .allMatch(row -> Math.abs(Arrays.stream(row.values()).sum() - 1) < 1e-9);
      } catch (BadInputException e) {
        assertThat(e.getMessage()).matches("f:\\d+: .+");
        refused++;
      }
    }
    assertThat(refused).isBetween(2_500, 4_999);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"1000000000, must be from 1 to", "900000, too large", "20000, too large"})
  void aHugeModelIsRefusedUnderASmallHeap(String states, String message, @TempDir Path folder)
      throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("huge.pomdp"),
            HEAD.replace("a b c", states) + "T: * uniform\nO: * uniform\n");
    Path log = folder.resolve("log");
    assertThat(Cli.startWithHeap("48m", log, "solve", file).waitFor()).isEqualTo(2);
    assertThat(Files.readAllLines(log)).singleElement().asString().contains("huge.pomdp:", message);
  }
}
