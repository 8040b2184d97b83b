package echelon;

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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
