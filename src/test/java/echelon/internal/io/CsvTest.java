package echelon.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CsvTest {
  @Test
  void cellsThatAReaderCouldChangeAreQuoted() {
    List<String> header =
        List.of("", "", "#1", " a", "b ", "c d", "e,f", "g\"h", "i\nj", "-2", "=k");
    assertThat(Csv.print(header, Stream.empty()))
        .isEqualTo("\"\",,\"#1\",\" a\",\"b \",c d,\"e,f\",\"g\"\"h\",\"i\nj\",-2,'=k\n");
  }
}
