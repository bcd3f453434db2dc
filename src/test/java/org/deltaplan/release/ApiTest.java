package org.deltaplan.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares the signatures of this build with those of each release. */
class ApiTest {
  /** The types that users extend, to which no abstract method may be added. */
  private static final List<String> EXTENDED =
      List.of(
          "org.deltaplan.solve.Solver",
          "org.deltaplan.solve.Described",
          "org.deltaplan.solve.Algorithm",
          "org.deltaplan.solve.Limits$Listener");

  /** What no page showed and only the old search could use. CHANGELOG.md has the upgrade step. */
  private static final Pattern WITHDRAWN =
      Pattern.compile("Trial\\$Judge|\\.(Trial|Verdict)\\(|Trial\\$Case.*lacksPlan");

  /** Each class's heading and each member, as {@code class: declaration}. */
  private static Set<String> declarations(List<String> listing) {
    Set<String> declarations = new LinkedHashSet<>();
    String type = "";
    for (String line : listing) {
      if (line.endsWith("{")) {
        type = line.replaceFirst(".*?(?:class|interface) ([\\w.$]+).*", "$1");
      }
      if (line.endsWith("{") || line.endsWith(";")) {
        declarations.add(type + ": " + line.strip());
      }
    }
    return declarations;
  }

  private static String type(String declaration) {
    return declaration.substring(0, declaration.indexOf(':'));
  }

  @Test
  void theJavadocCoversJustTheClassesThatTheManualLists() throws IOException {
    String page = Files.readString(Path.of("docs/library.md"));
    Set<String> listed = new TreeSet<>();
    String home = "";
    for (String row : page.substring(page.indexOf("## The public API")).lines().toList()) {
      if (row.startsWith("| `") || row.startsWith("| | `")) {
        String[] cells = row.replaceAll("[` ]", "").split("\\|", -1);
        home = cells[1].isEmpty() ? home : cells[1].replace('.', '/');
        for (String name : cells[2].split(",", -1)) {
          listed.add(home + "/" + name);
        }
      }
    }
    assertEquals(
        listed,
        Pattern.compile("<include>org/deltaplan/([\\w/]+)\\.java")
            .matcher(Files.readString(Path.of("pom.xml")))
            .results()
            .map(match -> match.group(1))
            .collect(Collectors.toCollection(TreeSet::new)));
    assertTrue(
        listed.containsAll(
            List.of(
                "io/Proofs", "verify/proof/ProofChecker", "verify/proof/InvalidProofException")));
  }

  @ParameterizedTest
  @EnumSource
  void codeWrittenForAReleaseStillCompilesAndLinks(Release release) throws IOException {
    Set<String> released = declarations(Files.readAllLines(release.file("api.txt")));
    List<String> arguments =
        new ArrayList<>(
            List.of("-protected", "-constants", "-cp", System.getProperty("java.class.path")));
    released.stream()
        .map(ApiTest::type)
        .filter(WITHDRAWN.asPredicate().negate())
        .distinct()
        .forEach(arguments::add);
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    ToolProvider.findFirst("javap").orElseThrow().run(out, out, arguments.toArray(String[]::new));
    Set<String> current = declarations(listing.toString().lines().toList());

    assertEquals(
        List.of(),
        released.stream()
            .filter(line -> !current.contains(line) && !WITHDRAWN.matcher(line).find())
            .toList(),
        "removed or changed");
    assertEquals(
        List.of(),
        current.stream()
            .filter(line -> EXTENDED.contains(type(line)) && line.contains(" abstract "))
            .filter(line -> !released.contains(line))
            .toList(),
        "newly abstract");
  }
}
