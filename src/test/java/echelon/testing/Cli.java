package echelon.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import echelon.internal.cli.Main;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the command line in this JVM, and keeps what it printed. */
public record Cli(int exit, String out, String err) {
  /** Each argument is split at spaces, unless it is a path. */
  public static Cli run(Object... parts) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.run(
            new PrintWriter(out), new PrintWriter(err), arguments(parts).toArray(String[]::new));
    return new Cli(exit, out.toString(), err.toString());
  }

  /** Starts the command line in a JVM of its own, without the Vector API. */
  public static Process start(Path log, Object... parts) throws IOException {
    return startWithHeap("1g", log, parts);
  }

  public static Process startWithHeap(String heap, Path log, Object... parts) throws IOException {
    return launch(heap, System.getProperty("java.class.path"), log, parts);
  }

  /** Leaves out the jars whose names hold a pattern. */
  public static Process startWithout(String jars, Path log, Object... parts) throws IOException {
    return launch(
        "1g",
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(Pattern.compile(jars).asPredicate().negate())
            .collect(Collectors.joining(File.pathSeparator)),
        log,
        parts);
  }

  private static Process launch(String heap, String classPath, Path log, Object... parts)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                Main.class.getName()));
    command.addAll(arguments(parts));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  private static List<String> arguments(Object... parts) {
    return Arrays.stream(parts)
        .flatMap(
            part ->
                part instanceof Path
                    ? Stream.of(part.toString())
                    : Stream.of(part.toString().split(" ")))
        .toList();
  }

  public static Cli ok(Object... parts) {
    Cli result = run(parts);
    assertThat(result.exit).as(result.err).isZero();
    return result;
  }

  /** Asserts exit 2 with no result, and a message of at most two lines that holds every phrase. */
  public void isRefusedWith(String... phrases) {
    assertThat(exit).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).contains(phrases);
    assertThat(err.lines().count()).as(err).isBetween(1L, 2L);
  }

  public JsonObject json() {
    return JsonParser.parseString(out).getAsJsonObject();
  }

  public JsonObject policy(String name) {
    return json().getAsJsonObject("policies").getAsJsonObject(name);
  }

  public double number(String policy, String field) {
    return policy(policy).get(field).getAsDouble();
  }

  /**
   * What the learned policies earn or save over a row at the least: the paired mean less three
   * standard errors.
   */
  public double gainOver(String row) {
    JsonObject paired = policy(row).getAsJsonObject("learnedLessThis");
    int sign = json().get("measure").getAsString().equals("cost") ? -1 : 1;
    return sign * paired.get("total").getAsDouble() - 3 * paired.get("stderr").getAsDouble();
  }
}
