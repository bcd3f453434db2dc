package org.deltaplan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.cli.option.Writes;
import org.deltaplan.cli.option.WritesInto;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** No command destroys what it was not asked to replace. {@link StreamsTest} has descriptors. */
@DisabledOnOs(OS.WINDOWS)
class FileGuardTest {
  private static final Path TRAP = Path.of("instances/lmg-trap.txt");
  private static final List<CommandSpec> COMMANDS = leaves(new CommandLine(Main.class)).toList();

  @TempDir Path folder;
  private Path precious;

  @BeforeEach
  void makeAFile() throws IOException {
    precious = Files.copy(TRAP, folder.resolve("precious.txt"));
  }

  private static Stream<CommandSpec> leaves(CommandLine command) {
    return command.getSubcommands().isEmpty()
        ? Stream.of(command.getCommandSpec())
        : command.getSubcommands().values().stream().flatMap(FileGuardTest::leaves);
  }

  private static boolean is(ArgSpec arg, Class<? extends Annotation> role) {
    return arg.userObject() instanceof AnnotatedElement field && field.isAnnotationPresent(role);
  }

  private static List<ArgSpec> all(CommandSpec command, Class<? extends Annotation> role) {
    return command.args().stream().filter(arg -> is(arg, role)).toList();
  }

  /** Runs a command with these files, and with any value for what else it needs. */
  private Cli run(CommandSpec command, Map<ArgSpec, Path> files) {
    Map<ArgSpec, Object> values = new LinkedHashMap<>();
    command.positionalParameters().forEach(arg -> values.put(arg, folder.resolve("missing")));
    for (OptionSpec option : command.options()) {
      if (option.required()) {
        values.put(option, option.longestName().equals("--problem") ? "msr" : "2");
      }
    }
    values.putAll(files);
    List<Object> words = new ArrayList<>(List.of(command.qualifiedName().split(" ", -1)));
    words.remove(0);
    values.forEach(
        (arg, value) ->
            words.add(arg instanceof OptionSpec named ? named.longestName() + "=" + value : value));
    return Cli.run(words.toArray());
  }

  private void assertUntouched(Path file) throws IOException {
    assertEquals(-1, Files.mismatch(TRAP, file), file::toString);
  }

  @Test
  void everyOptionThatNamesAFileSaysWhatIsDoneWithIt() {
    for (CommandSpec command : COMMANDS) {
      for (ArgSpec arg : command.args()) {
        String name = command.qualifiedName() + ": " + arg;
        List<Class<?>> types = List.of(arg.auxiliaryTypes());
        assertFalse(types.contains(File.class) || arg.type().isArray(), name);
        boolean path = types.contains(Path.class);
        assertTrue(path || !arg.paramLabel().matches("FILE|FOLDER|DIR|GRAPH|PLAN"), name);
        assertEquals(
            path ? 1 : 0,
            Stream.of(Reads.class, Writes.class, WritesInto.class).filter(r -> is(arg, r)).count(),
            name + " needs one of @Reads, @Writes and @WritesInto");
      }
    }
  }

  @Test
  void noOutputOfAnyCommandReplacesAnInputUnderAnyName() throws IOException {
    List<Path> names =
        List.of(
            precious,
            Files.createSymbolicLink(folder.resolve("symbolic"), precious.getFileName()),
            Files.createLink(folder.resolve("hard"), precious),
            Files.createSymbolicLink(folder.resolve("here"), Path.of(".")).resolve("precious.txt"));
    int tried = 0;
    for (CommandSpec command : COMMANDS) {
      for (ArgSpec output : all(command, Writes.class)) {
        String updated =
            ((AnnotatedElement) output.userObject()).getAnnotation(Writes.class).updates();
        for (ArgSpec input : all(command, Reads.class)) {
          if (!(input instanceof OptionSpec option && option.longestName().equals(updated))) {
            Path name = names.get(tried++ % names.size());
            run(command, Map.of(input, precious, output, name)).exits(2).says("would be lost");
          }
        }
      }
    }
    assertTrue(tried > 30, "pairs tried: " + tried);
    assertUntouched(precious);
  }

  @Test
  void noTwoOutputsOfAnyCommandShareAFile() throws IOException {
    Path file = folder.resolve("new.svg");
    Path link = Files.createSymbolicLink(folder.resolve("link.svg"), file);
    int tried = 0;
    for (CommandSpec command : COMMANDS) {
      List<ArgSpec> outputs = all(command, Writes.class);
      for (int i = 0; i < outputs.size(); i++) {
        for (int j = 0; j < i; j++, tried++) {
          run(command, Map.of(outputs.get(i), file, outputs.get(j), link))
              .exits(2)
              .says("name the same file");
        }
      }
    }
    assertTrue(tried > 5, "pairs tried: " + tried);
    assertFalse(Files.exists(file));
    Cli.line("solve {} --out /dev/null --trace /dev/null", TRAP).exits(0);
  }

  @Test
  void aProgramIsAnInput() throws IOException {
    Cli.line("solve {} --algorithm {} --out {}", TRAP, "exec:sh " + precious, precious)
        .exits(2)
        .says("this is the input of --algorithm");
    Path chart = Files.createLink(folder.resolve("chart.svg"), precious);
    Cli.line("compare {} --algorithms {} --plot {}", TRAP, "lmg,serve:a --b=" + chart, chart)
        .exits(2)
        .says("would be lost");
    assertUntouched(chart);
  }

  @Test
  void aFileThatAnOptionImpliesReplacesNoInput() throws IOException {
    Path proof = Files.copy(TRAP, folder.resolve("worst-proof.gz"));
    Cli.line(
            "adversary --algorithm lmg --evaluations 1 --proofs --start {} --out {}",
            proof,
            folder.resolve("worst.txt"))
        .exits(2)
        .says("this is the input --start");
    assertUntouched(proof);

    Files.createSymbolicLink(folder.resolve("msr-2000999.proof.gz"), precious);
    Cli.line("compare {} --proofs {}", precious, folder).exits(2).says("this is the input GRAPH");
    assertUntouched(precious);

    Files.createSymbolicLink(folder.resolve("w-reference.json"), Path.of("w-algorithm.json"));
    Cli.line("adversary --algorithm mp --problem bmr --out {}", folder.resolve("w.txt"))
        .exits(2)
        .says("name the same file");
  }

  @Test
  void aReportReplacesNoGraphOfItsSpec() throws IOException {
    Path graph = Files.copy(TRAP, folder.resolve("paper-runs.csv"));
    Path spec =
        Files.writeString(
            folder.resolve("spec.yaml"),
            "{instances: '*.csv', problems: msr, budgets: 2x, algorithms: lmg}");
    Path results = Files.createSymbolicLink(folder.resolve("results"), Path.of("scratch/results"));
    Cli.line("experiment run {} --dir {}", spec, results).exits(0);
    assertTrue(Files.isDirectory(folder.resolve("scratch/results/runs")));
    Path page = folder.resolve("paper.html");
    Cli.line("experiment report {} --dir {} --out {}", spec, results, page)
        .exits(2)
        .says("would be lost");
    assertUntouched(graph);
    assertFalse(Files.exists(page));
  }

  @Test
  void aGraphOfTheLibraryDoesNotReplaceItsTables() throws IOException {
    for (String table : List.of("graphs.csv", "cases.csv")) {
      Files.copy(Path.of("instances/library", table), folder.resolve(table));
    }
    Cli.line("benchmark get mp-trap --library {} --out {}", folder, folder.resolve("cases.csv"))
        .exits(2)
        .says("would be lost");
  }

  @Test
  void aLinkIsWrittenThroughEvenIfItDangles() throws IOException {
    Path file = Files.createDirectory(folder.resolve("store")).resolve("graph.txt");
    Path inner = Files.createSymbolicLink(folder.resolve("store/inner"), file.getFileName());
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("store/inner"));
    for (int versions = 2; versions <= 3; versions++) {
      Cli.line("generate tree --versions {} --out {}", versions, link).exits(0);
      assertEquals(Cli.line("generate tree --versions {}", versions).out(), Files.readString(file));
      assertTrue(Files.isSymbolicLink(link) && Files.isSymbolicLink(inner));
    }
  }

  @Test
  void aLinkThatLeadsNowhereIsRefusedAndStays() throws IOException {
    Path astray = Files.createSymbolicLink(folder.resolve("astray"), Path.of("gone/graph.txt"));
    Cli.line("generate tree --out {}", astray).exits(2).says("gone does not exist");
    Path circle = Files.createSymbolicLink(folder.resolve("circle"), Path.of("circle"));
    Cli.line("generate tree --out {}", circle).exits(2).says("in a circle");
    assertTrue(Files.isSymbolicLink(astray) && Files.isSymbolicLink(circle));
  }

  @Test
  void anotherNameOfAReplacedFileKeepsItsContent() throws IOException {
    Path hard = Files.createLink(folder.resolve("hard"), precious);
    Cli.line("generate tree --out {}", hard).exits(0);
    assertUntouched(precious);
  }
}
