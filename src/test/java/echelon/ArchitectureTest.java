package echelon;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(Arena.class.getProtectionDomain().getCodeSource().getLocation());

  /** Each may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "core",
          "spi",
          "internal.io",
          "internal.json",
          "internal.state",
          "internal.parallel",
          "internal.lanes",
          "internal.random",
          "internal.sales",
          "internal.data",
          "internal.solve",
          "internal.play",
          "internal.pomdp",
          "rl4j",
          "internal.nn",
          "internal.learn",
          "internal.sim",
          "internal.benchmark",
          "internal.scenario",
          "internal.models",
          "internal.store",
          "internal.train",
          "internal.eval",
          "internal.study",
          "internal.report",
          "internal.bridge",
          "internal.cli");

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "echelon." + layer + "..").toArray(String[]::new);
  }

  @Test
  void importsPointOneWay() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(layer, LAYERS.size())))
          .check(CLASSES);
    }
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(LAYERS))
        .should()
        .resideInAPackage("echelon.internal.*..")
        .check(CLASSES);
  }

  /** The rooms of a layer, where "-" is its own package. Each may use only those before it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solve | - .longrun .horizon .search",
        "sales | .rows -",
        "learn | .policy - .calibration .es .gradient .actorcritic .dqn",
        "models.network | .spec .sim .rules .exact -",
        "report | - .study"
      })
  void importsPointOneWayWithinALayer(String layer, String rooms) {
    List<String> names =
        Stream.of(rooms.split(" "))
            .map(room -> "echelon.internal." + layer + room.replace("-", ""))
            .toList();
    for (int room = 1; room < names.size(); room++) {
      noClasses()
          .that()
          .resideInAPackage(names.get(room - 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(names.subList(room, names.size()).toArray(String[]::new))
          .check(CLASSES);
    }
    classes()
        .that()
        .resideInAPackage("echelon.internal." + layer + "..")
        .should()
        .resideInAnyPackage(names.toArray(String[]::new))
        .check(CLASSES);
  }

  @Test
  void packagesStaySmallAndRoomsSayWhatBelongsInThem() throws IOException {
    Path internal = Path.of("src/main/java/echelon/internal");
    try (Stream<Path> files = Files.walk(internal)) {
      files
          .filter(file -> file.toString().endsWith(".java") && !file.endsWith("package-info.java"))
          .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()))
          .forEach(
              (folder, count) -> {
                assertThat(count).as(folder.toString()).isLessThanOrEqualTo(22);
                if (!folder.getParent().equals(internal)
                    && !folder.getParent().endsWith("models")) {
                  assertThat(folder.resolve("package-info.java")).exists();
                }
              });
    }
  }

  @Test
  void learnersCannotReadSolvers() {
    noClasses()
        .that()
        .resideInAPackage("echelon.internal.learn..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("echelon.internal.solve..")
        .check(CLASSES);
  }

  @Test
  void nothingNamesAModel() {
    slices()
        .matching("echelon.internal.models.(*)..")
        .should()
        .notDependOnEachOther()
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackage("echelon.internal.models..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("echelon.internal.models.*..")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLineNamesItsFlags() throws IOException {
    Pattern flag = Pattern.compile("[\" ]--[a-z]+\\b(?!:)");
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!file.getParent().endsWith("cli")) {
          assertThat(file).content().doesNotContainPattern(flag);
        }
      }
    }
  }

  @Test
  void nothingIsDeserialized() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*ObjectInputStream")
        .check(CLASSES);
  }
}
