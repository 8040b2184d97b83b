package echelon.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class BarTest {
  private static String draw(boolean terminal) {
    StringWriter text = new StringWriter();
    try (Bar bar = new Bar(new PrintWriter(text, true), terminal, "days", 0, 200)) {
      bar.reach(100);
      bar.note("score 7.0");
    }
    return text.toString();
  }

  @Test
  void isDrawnOnATerminalOnly() {
    assertThat(draw(true)).contains("50%", "100/200", "score 7.0");
    assertThat(draw(false)).isEmpty();
  }
}
