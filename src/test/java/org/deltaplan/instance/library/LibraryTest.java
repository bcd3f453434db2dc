package org.deltaplan.instance.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.deltaplan.Shared;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Budgets;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.text.Digest;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.CutShort;
import org.deltaplan.solve.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibraryTest {
  private static final Library LIBRARY = Library.standard();
  private static final Path TABLES = Path.of("instances/library");

  @TempDir Path folder;

  private VersionGraph make(LibraryGraph graph) {
    return new GraphCache(folder.resolve("cache"), note -> fail(note)).get(graph);
  }

  private static List<String> names(String... selectors) {
    return LIBRARY.select(List.of(selectors)).stream().map(LibraryCase::name).toList();
  }

  @Test
  void theFingerprintIsOfTheCostsInOrderAndNotOfTheNames() {
    String text = "from,to,storage,retrieval,weight\n,z,10,1,2\n,a,20,0,1\nz,a,3,4,\na,z,5,6,\n";
    String fingerprint = Digest.of("10 1 2\n20 0 1\n2 1 5 6\n1 2 3 4\n").substring(0, 32);
    assertEquals(fingerprint, Fingerprint.of(Graphs.parse(text)));
    assertEquals(
        fingerprint,
        Fingerprint.of(
            Graphs.parse(
                "from,to,storage,retrieval,weight\n2,1,5,6,\n1,2,3,4,\n,2,20,0,1\n,1,10,1,2\n")));
  }

  /** Add a new case to that file, and never change a line of it. */
  @Test
  void aCaseNeverChanges() throws IOException {
    assertEquals(
        Files.readAllLines(Path.of("src/test/resources/library/cases.txt")).stream()
            .sorted()
            .toList(),
        LIBRARY.cases().stream()
            .map(
                one ->
                    "%s %s %s %s"
                        .formatted(
                            one.name(),
                            one.graph().fingerprint(),
                            one.problem().kind(),
                            one.problem().budget()))
            .sorted()
            .toList());
  }

  @Test
  void theTableIsWhatRecordWouldWriteAndQuickIsCertifiedAndOffline() throws IOException {
    LIBRARY.writeCases(folder);
    assertEquals(
        Files.readString(TABLES.resolve("cases.csv")),
        Files.readString(folder.resolve("cases.csv")));
    for (LibraryCase one : LIBRARY.cases()) {
      assertTrue(one.best().by().startsWith("--algorithm "), one.name());
      assertTrue(
          !one.quick() || (one.certified() && !one.open() && !one.graph().real()), one.name());
    }
  }

  @Test
  void aGeneratedGraphIsWhatItsCommandsMake() {
    for (LibraryGraph graph : LIBRARY.graphs()) {
      if (!graph.real()) {
        String[] commands = graph.recipe().split(" \\| ", -1);
        Path file = folder.resolve("graph.csv");
        Path first = commands.length == 1 ? file : folder.resolve("source.txt");
        Cli.line(commands[0] + " --out {}", first).exits(0);
        if (commands.length > 1) {
          Cli.line(commands[1] + " {} --out {}", first, file).exits(0);
        }
        assertEquals(graph.fingerprint(), Fingerprint.of(Graphs.read(file)), graph.name());
        requireAsListed(graph, make(graph));
      }
    }
    assertFalse(Files.exists(folder.resolve("cache")));
  }

  private static void requireAsListed(LibraryGraph graph, VersionGraph made) {
    assertEquals(
        List.of(graph.fingerprint(), graph.versions(), graph.deltas()),
        List.of(Fingerprint.of(made), (long) made.versions(), (long) made.deltas()));
    for (LibraryCase one : LIBRARY.select(List.of(graph.name()))) {
      assertEquals(Budgets.parse(one.problem().kind(), one.budgetAs(), made), one.problem());
    }
  }

  @Test
  void theRealGraphsAreThoseOfTheSharedData() {
    for (LibraryGraph graph : LIBRARY.graphs()) {
      if (graph.real()) {
        Path file =
            Stream.of("version-graphs/%s.txt", "harder/%s.txt", "histories/%s.txt.gz")
                .map(pattern -> Shared.file("").resolve(pattern.formatted(graph.name())))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow();
        requireAsListed(graph, Graphs.read(file));
      }
    }
  }

  @Test
  void theValuesAgreeWithOtherSolvers() throws IOException {
    for (LibraryCase one : LIBRARY.select(List.of("trap"))) {
      assertEquals(
          Solvers.named("brute-force")
              .solve(make(one.graph()), one.problem(), CutShort.never())
              .objective(),
          one.bestValue());
    }
    List<String> compared = new ArrayList<>();
    for (LibraryCase one : LIBRARY.cases()) {
      List<String> key =
          List.of(one.graph().name(), one.problem().kind().toString(), "" + one.problem().budget());
      for (List<String> row : Shared.reference("optima")) {
        if (row.subList(0, 3).equals(key)) {
          long optimum = Long.parseLong(row.get(3));
          assertTrue(one.bound().value() <= optimum && optimum <= one.bestValue(), one.name());
          compared.add(one.name());
        }
      }
    }
    assertTrue(compared.size() >= 8, compared::toString);
  }

  @Test
  void aNameSelectsWholeWordsAndEachCaseOnce() {
    assertEquals(List.of("er-50/msr/1.5x"), names("er-50/msr", "er-50/msr/1.5x"));
    assertEquals(4, names("er-50").size());
    assertEquals(5, names("trap", "mp-trap").size());
    assertEquals(LIBRARY.cases().size(), names("real", "generated", "trap", "reduction").size());
    Cli.line("benchmark list --set er-5").exits(2).says("no set, graph or case 'er-5'");
    JsonObject listed = Cli.line("benchmark list --set mp-trap --json").exits(0).json();
    assertEquals(4, listed.getAsJsonArray("cases").get(0).getAsJsonObject().get("best").getAsInt());
    assertTrue(
        Cli.line("benchmark get mp-trap/bmr/1")
            .exits(0)
            .out()
            .contains("# problem: bmr\n# budget: 1\n"));
    Cli.line("benchmark get mp").exits(2).says("no graph 'mp'");
    Cli.line("benchmark get mp-trap --repository .").exits(2).says("comes from no repository");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cases.csv|case,sets|case;sets|cases.csv:1: the header must be case,sets,",
        "cases.csv|mp-trap,bmr,1,4,4|mp-trap,bmr,1,3,4|and bound at most best",
        "cases.csv|mp-trap,bmr,1,|mp-trap,bmr,-1,|budget takes a whole number, not '-1'",
        "cases.csv|mp-trap,bmr,1,|mp-trap,bmr,|the row has 11 cells",
        "cases.csv|mp-trap/bmr/1|mp-trap/bmr/../1|case takes the name mp-trap/bmr/BUDGET",
        "cases.csv|er-25/msr/2x|er-25/msr/1.1x|er-25/msr/1.1x is listed twice",
        "graphs.csv|mp-trap,|prim,|graphs.csv has no graph 'mp-trap'",
        "graphs.csv|mp-trap --ratio 1000|mp-trap --ratio 999|but mp-trap has 3 versions",
        "graphs.csv|mp-trap --ratio 1000|mp-trap --ratio 1000 --x 1|cannot have --x",
        "graphs.csv|mp-trap --ratio 1000|mp-trap|needs --ratio",
      })
  void aBadTableIsRefused(String file, String from, String to, String message) throws IOException {
    for (String name : List.of("graphs.csv", "cases.csv")) {
      String text = Files.readString(TABLES.resolve(name));
      Files.writeString(folder.resolve(name), name.equals(file) ? text.replace(from, to) : text);
    }
    Cli.line("benchmark get mp-trap --library {}", folder).exits(2).says(message);
  }
}
