package echelon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs every Java example of docs/library.md. */
class LibraryPageTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("```java\n(.*?)```\\s+```text\n(.*?)```", Pattern.DOTALL);

  static Stream<Arguments> examples() throws IOException {
    String page = Files.readString(Path.of("docs/library.md"));
    assertThat(EXAMPLE.matcher(page).results().count())
        .isEqualTo(page.split("```java", -1).length - 1L)
        .isPositive();
    return EXAMPLE
        .matcher(page)
        .results()
        .map(example -> Arguments.of(example.group(1), example.group(2)));
  }

  @Tag("slow")
  @ParameterizedTest(name = "example {index}")
  @MethodSource("examples")
  void anExamplePrintsWhatThePageShows(String code, String output, @TempDir Path folder)
      throws Exception {
    Path source = Files.writeString(folder.resolve("Example.java"), code);
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                source.toString())
            .redirectError(folder.resolve("errors").toFile())
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(Files.readString(folder.resolve("errors"))).isZero();
    assertThat(printed).isEqualToNormalizingNewlines(output);
  }
}
