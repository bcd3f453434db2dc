package org.deltaplan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.io.text.Json;
import org.deltaplan.solve.Catalogue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class CommandsTest {
  /** The smallest plan is the chain a, b, c: storage 130, retrieval 0 + 10 + 30. */
  private static final String GRAPH =
      "from,to,storage,retrieval\n,a,100,0\n,b,110,0\n,é,120,0\na,b,10,10\nb,é,20,20\né,b,50,50\n";

  @TempDir Path folder;
  private Path graph;

  @BeforeEach
  void saveTheGraph() throws IOException {
    graph = Files.writeString(folder.resolve("my graph.csv"), GRAPH);
  }

  private static void assertHolds(String expected, JsonObject json) {
    JsonParser.parseString(expected)
        .getAsJsonObject()
        .asMap()
        .forEach((key, value) -> assertEquals(value, json.get(key), key));
  }

  private Cli verify(String plan, String options) throws IOException {
    return Cli.line(
        "verify {} {} " + options, graph, Files.writeString(folder.resolve("plan.json"), plan));
  }

  /** A plan from words such as {@code a>b} and {@code >a}. */
  private static String plan(String arcs) {
    return Stream.of(arcs.split(" "))
        .map(
            arc ->
                arc.replaceFirst("(.*)>(.*)", "{\"version\":\"$2\",\"from\":\"$1\"}")
                    .replace("\"\"", "null"))
        .collect(Collectors.joining(",", "{\"plan\":[", "]}"));
  }

  @Test
  void solvePrintsAndWritesAPlanThatVerifies() {
    Path plan = folder.resolve("plan.json");
    JsonObject json =
        Cli.line("solve {} --problem msr --budget 230 --json --out {}", graph, plan)
            .exits(0)
            .json();
    assertHolds(
        "{format:1, problem:msr, budget:230, algorithm:auto, status:optimal, objective:10, lowerBound:10, storage:230, sumRetrieval:10, maxRetrieval:10}",
        json);
    assertHolds(plan(">a a>b >é"), json);
    assertTrue(json.get("seconds").getAsDouble() >= 0);
    assertEquals(json, Json.read(plan));
    assertHolds(
        "{valid:true, objective:10, storage:230}",
        Cli.line("verify {} {} --problem msr --budget 230 --json", graph, plan).exits(0).json());
    assertTrue(
        Cli.line("solve {} --problem bmr --budget 10", graph)
            .exits(0)
            .out()
            .contains("2 of 3: a, é"));
  }

  @Test
  void eachOutcomeHasItsExitCode() throws IOException {
    assertHolds(
        "{status:infeasible, objective:null, plan:null}",
        Cli.line("solve {} --problem msr --budget 100 --json", graph)
            .exits(3)
            .says("Infeasible: the smallest plan needs 130, which is 30 over the budget of 100.")
            .json());
    assertHolds(
        "{status:unknown}",
        Cli.line("solve {} --problem bmr --budget 0 --algorithm min-storage --json", graph)
            .exits(4)
            .json());
    Cli.line("solve {} --problem msr --budget 2x --algorithm best", graph)
        .exits(2)
        .says("unknown algorithm 'best'");
    Cli.line("solve {} --problem bmr --budget 1 --algorithm lmg", graph)
        .exits(2)
        .says("lmg does not solve bmr");
    Cli.line("solve {} --problem msr --budget 2x --time-limit soon", graph)
        .exits(2)
        .says("'soon' is not understood");
    Cli.line("solve {} --problem msr --budget 2x --time-limit 0", graph).exits(2).says("above 0");
    Cli.line("solve {} --problem msr", graph).exits(2).says("--budget");
    Cli.line("solve {} --problem msr --budget 2x --out {}", graph, graph)
        .exits(2)
        .says("this is the input");
    assertEquals(GRAPH, Files.readString(graph));
    assertEquals(
        "",
        Cli.run("info", folder.resolve("absent"), "--json")
            .exits(2)
            .says("absent: no such file")
            .out());
    Cli.run().exits(2).says("compare");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ">a a>b | version é is missing from the plan.",
        ">a a>b a>é | delta a -> é does not exist",
        ">a é>b b>é | the plan has a cycle: b -> é -> b.",
        ">a >b >é | storage is 330, which is 130 over the budget of 200.",
        ">a >b >z | version z is not in the graph.",
        ">a z>b >é | delta z -> b does not exist",
        ">a >a >b >é | version a is in the plan twice."
      })
  void verifyNamesWhatIsWrong(String arcs, String message) throws IOException {
    assertHolds(
        "{valid:false}",
        verify(plan(arcs), "--problem msr --budget 200 --json").exits(1).says(message).json());
  }

  @Test
  void verifyAllowsOnlyTheStatedSlack() throws IOException {
    String chain = plan(">a a>b b>e\u0301");
    verify(chain, "--problem bmr --budget 25").exits(1).says("largest retrieval is 30");
    verify(chain, "--problem bmr --budget 25 --slack 0.19").exits(1);
    assertHolds(
        "{status:relaxed}",
        verify(chain, "--problem bmr --budget 25 --slack 0.2 --json").exits(0).json());
  }

  @Test
  void aMalformedPlanIsBadInput() throws IOException {
    String options = "--problem msr --budget 2x";
    verify("", options).exits(2).says("plan.json:1: the file is empty");
    verify("{\n\"plan\": [", options).exits(2).says("plan.json:2: ").says("cut off");
    verify("[1]", options).exits(2).says("there is no plan");
    verify("{\"plan\":[{\"version\":\"a\"}]}", options).exits(2).says("entry 1");
    verify("{\"format\":2,\"plan\":[]}", options).exits(2).says("format 2");
  }

  @Test
  void theOtherCommandsKeepTheirKeys() {
    assertHolds(
        "{versions:3, deltas:3, minStorage:130, treewidthAtMost:1}",
        Cli.run("info", graph, "--json").exits(0).json());
    JsonArray rows =
        Cli.line(
                "compare {} --problem msr --budget 1x,230 --algorithms min-storage,brute-force --json",
                graph)
            .exits(0)
            .json()
            .getAsJsonArray("results");
    assertEquals(
        List.of(1.0, 1.0, 4.0, 1.0),
        rows.asList().stream()
            .map(row -> row.getAsJsonObject().get("ratio").getAsDouble())
            .toList());
    JsonArray points =
        Cli.line("frontier {} --retrieval sum --algorithm brute-force --json", graph)
            .exits(0)
            .json()
            .getAsJsonArray("points");
    assertEquals(
        List.of("130 40", "230 10", "330 0"),
        points.asList().stream()
            .map(JsonElement::getAsJsonObject)
            .map(point -> point.get("storage") + " " + point.get("retrieval"))
            .toList());
    assertEquals(
        Catalogue.standard().withVariants().size(),
        Cli.run("algorithms", "--json").exits(0).json().getAsJsonArray("algorithms").size());
  }

  @Test
  void aNameCannotDriveTheTerminal() throws IOException {
    Files.writeString(graph, GRAPH.replace("é", "\u001b[2J"));
    String table =
        Cli.line("solve {} --problem bmr --budget 0 --algorithm mp", graph).exits(0).out();
    assertTrue(table.contains("\\x1b[2J") && !table.contains("\u001b"), table);
  }

  @Test
  void everyCommandHasAnExampleAndJson() throws ReflectiveOperationException {
    java.lang.reflect.Constructor<Main> main = Main.class.getDeclaredConstructor();
    main.setAccessible(true);
    Deque<CommandLine> commands =
        new ArrayDeque<>(new CommandLine(main.newInstance()).getSubcommands().values());
    while (!commands.isEmpty()) {
      CommandLine command = commands.pop();
      commands.addAll(command.getSubcommands().values());
      String name = command.getCommandSpec().qualifiedName();
      String help = command.getUsageMessage();
      if (!command.getCommandSpec().usageMessage().hidden()) {
        assertTrue(help.contains("Example") && help.contains("  " + name), name);
        assertTrue(help.contains("--json") || !command.getSubcommands().isEmpty(), name);
      }
    }
    assertEquals(Cli.line("solve --help").exits(0), Cli.line("help solve"));
  }
}
