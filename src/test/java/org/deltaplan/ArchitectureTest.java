package org.deltaplan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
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

  private static final String PROOF_CHECKER = "org.deltaplan.verify.proof";

  /** A type's name, an instruction, or a call's result, as javap prints them. */
  private static final Pattern FLOATING_POINT =
      Pattern.compile(
          "(?i:float|double)|\\d: ([fd](const|a?load|a?store|add|sub|mul|div|rem|neg|cmp|return|2)|[il]2[fd])|\\)[FD]$");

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
  void thePublishedAlgorithmsAndTheModelsStandApartFromTheDefaultSolver() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(Stream.of("algorithm.auto", "algorithm.assisted")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(Stream.of("algorithm.auto")))
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "algorithm.auto.bound.sum, algorithm.auto.bound.max",
    "algorithm.auto.bound.max, algorithm.auto.bound.sum",
    "algorithm.auto.bound, algorithm.auto.planner",
    "algorithm.auto.branch, algorithm.auto.bound",
    "algorithm.auto.radius, algorithm.auto.bound",
    "algorithm.auto.schedule, algorithm.auto.branch"
  })
  void aPartOfTheDefaultSolverDoesNotKnow(String part, String other) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(Stream.of(part)))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(Stream.of(other)))
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({"io.table", "io.attribute", "io.graphml", "io.proof"})
  void aFormatIsReachedOnlyThroughTheEntryPoints(String format) {
    classes()
        .that()
        .resideInAnyPackage(packages(Stream.of(format)))
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage(packages(Stream.of("io")))
        .check(CLASSES);
  }

  @Test
  void everyClassIsInALayer() {
    noClasses()
        .should()
        .resideOutsideOfPackages(packages(LAYERS.stream().flatMap(List::stream)))
        .check(CLASSES);
  }

  @Test
  void theProofCheckerUsesOnlyTheModelAndTheJdk() {
    classes()
        .that()
        .resideInAPackage(PROOF_CHECKER)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(PROOF_CHECKER, "org.deltaplan.model", "java..", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void theProofCheckerHasNoFloatingPoint() {
    assertEquals(List.of(), floatingPointIn(PROOF_CHECKER));
    assertTrue(floatingPointIn("org.deltaplan.model").size() > 0, "the search finds nothing");
  }

  /** Reads the bytecode, because ArchUnit sees neither local variables nor arithmetic. */
  private static List<String> floatingPointIn(String name) {
    List<String> arguments =
        new ArrayList<>(List.of("-c", "-p", "-cp", System.getProperty("java.class.path")));
    CLASSES.getPackage(name).getClasses().stream()
        .filter(type -> !type.isArray())
        .map(JavaClass::getName)
        .forEach(arguments::add);
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    ToolProvider javap = ToolProvider.findFirst("javap").orElseThrow();
    assertEquals(0, javap.run(out, out, arguments.toArray(String[]::new)), listing::toString);
    return listing.toString().lines().filter(FLOATING_POINT.asPredicate()).toList();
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
