package echelon.internal.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import echelon.core.BadInputException;
import echelon.internal.data.DemandDistribution;
import echelon.internal.io.AtomicFiles;
import echelon.internal.io.Csv;
import echelon.spi.Default;
import echelon.spi.Range;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest {
  private static final String TEXT =
      "{\n  \"name\": \"Zoë // \\\"x\", // a comment\n  /* and\n another */ \"sizes\": [1, 2]\n}\n";
  private static final Item ITEM = new Item("Zoë // \"x", List.of(1, 2), Optional.empty());

  @TempDir Path folder;

  record Item(
      String name,
      @Range(max = 9) List<Integer> sizes,
      @Default("null") Optional<DemandDistribution> demand) {}

  private static Item read(String text) {
    return RecordReader.read(Node.parse("item.json", text).upToVersion(1), Item.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void encodingsAndLineEndsMakeNoDifference(String charset) throws IOException {
    for (String text :
        List.of(TEXT, "\uFEFF" + TEXT.replace("\n", "\r\n"), TEXT.replace("\n", "\r"))) {
      Path file = Files.write(folder.resolve("item.json"), text.getBytes(charset));
      assertThat(RecordReader.read(Node.read(file), Item.class)).isEqualTo(ITEM);
    }
  }

  @Test
  void aLegacyCodePageIsRefusedWithItsLine() throws IOException {
    Path file = Files.writeString(folder.resolve("item.json"), TEXT, StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> Node.read(file))
        .hasMessageEndingWith("item.json:2: not UTF-8 text; save the file as UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"name": "a",~"sises": []}              | :2: unknown field "sises"; did you mean "sizes"?
          {"name": "a"}                           | :1: missing field "sizes"
          {"name": "a", "sizes": [1,~~10]}        | :3: sizes.1 must be at most 9, not 10
          {"name": "a", "sizes": [1.5]}           | :1: sizes.0 must be a whole number, not 1.5
          {"name": "a", "sizes": [1e999]}         | :1: sizes.0 must be at most 9, not 1e999
          {"name": "a", "sizes": ["1"]}           | :1: sizes.0 must be a number, not "1"
          {"name": null, "sizes": []}             | :1: name must be text, not null
          {"name": "a", "sizes": [1,,2]}          | :1: not valid JSON
          {"name": "a", "sizes": []} {}           | :1: not valid JSON
          {"name": "a",~"sizes": [                | :2: the JSON ends early
          {"name": "a",~"name": "b"}              | :2: "name" is given twice
          {"name": "a",~"NAME": "b"}              | :2: "name" is given twice
          {"version": 2}                          | :1: format version 2 is from a newer Echelon
          [1]                                     | :1: expected a JSON object
          """)
  void mistakesAreRefusedWithTheirLine(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("item.json" + message);
  }

  @Test
  void deepNestingIsRefused() {
    assertThatThrownBy(() -> read("[".repeat(100_000))).hasMessageContaining("nested deeper");
  }

  @Test
  void whatIsWrittenReadsBack() {
    Item item =
        new Item("a", List.of(3), Optional.of(new DemandDistribution.FlooredNormal(0.1, 1e-7)));
    assertThat(read(Node.print(RecordWriter.versioned(1, item)))).isEqualTo(item);
  }

  @Test
  void overridesReachIntoListsAndNewObjects() {
    Node node =
        Node.parse("item.json", TEXT)
            .with(new Change("sizes.1=7", "--set"))
            .with(new Change("demand.kind=Poisson", "--set"))
            .with(new Change("demand.mean=.5", "--set"));
    assertThat(RecordReader.read(node, Item.class))
        .isEqualTo(
            new Item(ITEM.name(), List.of(1, 7), Optional.of(new DemandDistribution.Poisson(0.5))));
    assertThatThrownBy(
            () -> RecordReader.read(node.with(new Change("sizes.0=-1", "--set")), Item.class))
        .hasMessage("--set sizes.0=-1: sizes.0 must be at least 0, not -1");
  }

  @Test
  void damagedTextIsNeverMoreThanBadInput() {
    Random random = new Random(7);
    int refused = 0;
    for (int trial = 0; trial < 3_000; trial++) {
      StringBuilder text = new StringBuilder(TEXT);
      text.setCharAt(random.nextInt(text.length()), "{}[]\",:/*\\-e0 ".charAt(random.nextInt(14)));
      try {
        read(text.substring(0, text.length() - random.nextInt(2) * random.nextInt(text.length())));
      } catch (BadInputException expected) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(1_500);
  }

  @Test
  void formulasStayTextInCsv() {
    assertThat(
            Csv.print(
                List.of("=1+1", "b"), Stream.of(List.of("@x", Csv.number(-0.30000000000000004)))))
        .isEqualTo("'=1+1,b\n'@x,-0.3\n");
  }

  @Test
  void aFailedWriteKeepsTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("kept"), "old");
    assertThatThrownBy(
            () ->
                AtomicFiles.write(
                    file,
                    out -> {
                      out.write(new byte[100_000]);
                      throw new IOException("disk full");
                    }))
        .hasMessageContaining("disk full");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("kept");
  }
}
