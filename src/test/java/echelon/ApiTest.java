package echelon;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.internal.cli.Main;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/**
 * Programs and scripts written against a release must keep working. src/test/resources/api has a
 * file for each release, with the signatures and options that it added; never remove a line.
 */
class ApiTest {
  private static final Path RELEASES = Path.of("src/test/resources/api");

  private static List<String> released() throws IOException {
    List<String> lines = new ArrayList<>();
    for (File file : RELEASES.toFile().listFiles()) {
      lines.addAll(Files.readAllLines(file.toPath()));
    }
    return lines;
  }

  static List<String> current() throws Exception {
    List<String> lines = new ArrayList<>();
    Path classes = Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    for (File file : FileUtils.listFiles(classes.toFile(), new String[] {"class"}, true)) {
      String name =
          classes
              .relativize(file.toPath())
              .toString()
              .replace(File.separatorChar, '.')
              .replace(".class", "");
      if (!name.startsWith("echelon.internal") && visible(Class.forName(name).getModifiers())) {
        lines.addAll(signatures(Class.forName(name)));
      }
    }
    var main = Main.class.getDeclaredConstructor();
    main.setAccessible(true);
    new CommandLine(main.newInstance())
        .getSubcommands()
        .forEach(
            (name, command) ->
                command
                    .getCommandSpec()
                    .optionsMap()
                    .keySet()
                    .forEach(option -> lines.add("command " + name + " " + option)));
    return lines.stream().sorted().toList();
  }

  private static boolean visible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static List<String> signatures(Class<?> type) {
    List<String> lines = new ArrayList<>(List.of(type.toGenericString().replace("final ", "")));
    if (!Modifier.isFinal(type.getModifiers())) {
      lines.add("extensible " + type.getName());
    }
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()),
            Arrays.stream(type.getGenericInterfaces()))
        .forEach(parent -> lines.add("subtype " + type.getName() + " of " + parent.getTypeName()));
    Stream.<Executable>concat(
            Arrays.stream(type.getDeclaredConstructors()), Arrays.stream(type.getDeclaredMethods()))
        .filter(member -> visible(member.getModifiers()) && !member.isSynthetic())
        .forEach(member -> lines.add(member.toGenericString()));
    Arrays.stream(type.getDeclaredFields())
        .filter(field -> visible(field.getModifiers()))
        .map(Field::toGenericString)
        .forEach(lines::add);
    // Whoever implements a type would not compile with one more abstract method.
    lines.add(
        "abstract methods of "
            + type.getName()
            + ": "
            + Arrays.stream(type.getDeclaredMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .count());
    return lines;
  }

  @Test
  void allThatWasReleasedIsStillThere() throws Exception {
    assertThat(current()).containsAll(released());
  }

  @Test
  void allThatIsPublicIsListedAndNamesNothingInternal() throws Exception {
    assertThat(released())
        .containsAll(current())
        .noneMatch(line -> line.contains("echelon.internal"));
  }
}
