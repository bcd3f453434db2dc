package org.deltaplan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  /** From the top down. Packages on one level do not know one another. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("cli"),
          List.of("lab"),
          List.of("instance"),
          List.of("io"),
          List.of("algorithm"),
          List.of("solve"),
          List.of("graph", "verify"),
          List.of("model"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.deltaplan");

  private static String[] packages(Stream<String> names) {
    return names.map(name -> "org.deltaplan." + name + "..").toArray(String[]::new);
  }

  @Test
  void importsPointDown() {
    for (int level = 1; level < LAYERS.size(); level++) {
      for (String layer : LAYERS.get(level)) {
        String[] above =
            packages(
                LAYERS.stream()
                    .limit(level + 1)
                    .flatMap(List::stream)
                    .filter(name -> !name.equals(layer)));
        noClasses()
            .that()
            .resideInAnyPackage(packages(Stream.of(layer)))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(above)
            .check(CLASSES);
      }
    }
  }

  @Test
  void noTwoPackagesAreInACycle() {
    slices().matching("org.deltaplan.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void everyClassIsInALayer() {
    noClasses()
        .should()
        .resideOutsideOfPackages(packages(LAYERS.stream().flatMap(List::stream)))
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "com.google.ortools, algorithm.mip",
    "picocli, cli",
    "org.apache.pdfbox, lab.report",
    "org.eclipse.jgit, instance.history"
  })
  void aLibraryStaysInItsPackage(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(Stream.of(home)))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library + "..")
        .check(CLASSES);
  }
}
