package echelon.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import echelon.core.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvColumnTest {
  @TempDir Path folder;

  private CsvColumn read(String text, Charset charset, Optional<String> column) throws IOException {
    Path file = Files.writeString(folder.resolve("d.csv"), text.replace("¶", "\n"), charset);
    return CsvColumn.read(file, column, Optional.empty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "day,köfte,cost¶1,3,1.5¶2,0,2.5¶3,12,1¶",
        "\uFEFFday;Köfte;cost\r¶1;3,0;1,5\r¶2;0,00;2,5\r¶3;12;1\r¶",
        "day\t KÖFTE \tcost¶1\t 3\t1¶¶2\t0\t2¶\t\t¶3\t12 \t1",
        "Sales, May 2020¶¶day,köfte,cost¶1,3,1¶2,\"0\",2¶3,12.0,1¶¶¶",
        "Sales report;;¶;;¶day;köfte;cost¶1;3;1¶2;0;2¶3;12;1",
        "sep=;¶day;köfte¶Mon, 1;3¶Tue, 2;0¶Wed, 3;12",
        "köfte¶köfte,note,¶3,\"a,¶b\",¶0,,¶12,x,",
        "date,köfte¶2024-03-01,12¶2024-02-29,0¶2024-02-28,3",
        "köfte¶3¶0¶12"
      })
  void aFileAsPeopleSaveItGivesTheCleanResult(String text) throws IOException {
    for (Charset charset :
        List.of(
            StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, Charset.forName("windows-1252"))) {
      CsvColumn column =
          read(
              charset.name().startsWith("UTF") ? text : text.replace("\uFEFF", ""),
              charset,
              Optional.of("köfte"));
      assertThat(column.values()).as(charset.name()).containsExactly(3, 0, 12);
      assertThat(column.skipped()).isZero();
    }
  }

  @Test
  void aDayIsNeverTakenForTheHeader() throws IOException {
    assertThat(read(",fish¶Mon,50¶Tue,NA¶Wed,7", StandardCharsets.UTF_8, Optional.empty()).values())
        .containsExactly(50, 7);
    for (String text :
        List.of("2024-01-01,50¶2024-01-02,6", ",fish¶Mon,50¶Tue,closed¶Wed,7¶Thu,8")) {
      assertThatThrownBy(() -> read(text, StandardCharsets.UTF_8, Optional.empty()))
          .hasMessageContaining("say which column");
    }
  }

  @Test
  void aBlankCellIsSkippedAndReportedButIsNoZero() throws IOException {
    CsvColumn column =
        read("day,fish¶Mon,3¶Tue,¶Wed,NA¶Thu,5", StandardCharsets.UTF_8, Optional.empty());
    assertThat(column.values()).containsExactly(3, 5);
    assertThat(column.remarks()).containsExactly("2 with no number, the first on line 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "day,fish¶1,3¶2,-1| d.csv:3: \"fish\" is \"-1\", but demand cannot be negative",
        "day;fish¶1;3¶2;2,5| d.csv:3: \"fish\" is \"2,5\", but demand must be whole",
        "day;fish¶1;1.000| d.csv:2: \"fish\" is \"1.000\", which may have a thousands separator",
        "day,fish¶1,3¶2,2,5| d.csv:3: the row has 3 cells, but the header 2; is there a decimal"
            + " comma?",
        "day,cod,fish¶1,2,3¶2,3| d.csv:3: the row has 2 cells",
        "day,fish¶1,3¶2,lots| d.csv:3: \"fish\" is \"lots\", which is no whole number",
        "day,fish¶1,3¶Total,3| d.csv:3: \"Total\" looks like a summary",
        "day,fish¶1,3¶May total,3| looks like a summary",
        "day,fish¶1,3¶2,4¶,7| d.csv:4: \"fish\" is the sum of the rows above",
        "day,fish¶1,99999| above the limit",
        "day,fish¶1,\"3¶2,4| d.csv:2: a quote is not closed",
        "day,fsh¶1,3| did you mean \"fsh\"",
        "fish,fish¶1,3| two columns",
        "day,fish| has no numbers",
        "1,2¶3,4| no header",
        "''| empty"
      })
  void whatCouldBeMisreadIsRefusedWithItsLine(String text, String message) {
    assertThatThrownBy(() -> read(text, StandardCharsets.UTF_8, Optional.of("fish")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
