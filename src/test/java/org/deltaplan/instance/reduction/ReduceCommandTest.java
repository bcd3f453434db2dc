package org.deltaplan.instance.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.deltaplan.Shared;
import org.deltaplan.cli.Cli;
import org.deltaplan.instance.reduction.source.Clustering;
import org.deltaplan.instance.reduction.source.SetCover;
import org.deltaplan.io.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReduceCommandTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("in.txt"), text.replace('/', '\n') + "\n");
  }

  /** With {@code -Dregenerate=true}, this rewrites the files in place of comparing them. */
  @ParameterizedTest
  @CsvSource({"set-cover,", "k-median,", "k-center,--k 2", "subset-sum,"})
  void theShippedExamplesAreWhatReduceMakes(String source, String options) throws IOException {
    Path home = Path.of("reductions", source);
    Path graph = folder.resolve("graph.txt");
    Cli run =
        Cli.line(
                "reduce {} {} --solve --algorithm brute-force --json --out {}"
                    + (options == null ? "" : " " + options),
                source,
                home.resolve("source.txt"),
                graph)
            .exits(0);
    if (Boolean.getBoolean("regenerate")) {
      Files.copy(graph, home.resolve("graph.txt"), StandardCopyOption.REPLACE_EXISTING);
      Files.writeString(home.resolve("optimum.json"), run.out());
    }
    assertEquals("optimal", run.json().get("status").getAsString());
    assertEquals(Files.readAllLines(home.resolve("graph.txt")), Files.readAllLines(graph));
    assertEquals(Json.read(home.resolve("optimum.json")), run.json());
  }

  @ParameterizedTest
  @CsvSource({
    "set-cover,data.9,bmr,5",
    "set-cover,data.9,bsr,5",
    "set-cover,data.15,bmr,9",
    "set-cover,data.27,bmr,18",
    "subset-sum,p02.txt,msr,5842",
    "subset-sum,p02.txt,bsr,5842",
    "subset-sum,p03.txt,msr,2463098",
    "subset-sum,p03.txt,bsr,2463098"
  })
  void provesPublishedOptima(String source, String name, String problem, long optimum) {
    JsonObject json =
        Cli.line(
                "reduce {} {} --problem {} --solve --json",
                source,
                Shared.file(source + "/" + name),
                problem)
            .exits(0)
            .json();
    assertEquals("optimal", json.get("status").getAsString());
    assertEquals(optimum, json.get("value").getAsLong());
  }

  @Test
  void readsPublishedFiles() {
    SetCover triples = SetCover.read(Shared.file("set-cover/data.45"), false, warning -> {});
    assertEquals(List.of(45, 330), List.of(triples.sets(), triples.elements()));
    SetCover library = SetCover.read(Shared.file("set-cover/scpe1.txt"), false, warning -> {});
    assertEquals(List.of(500, 50), List.of(library.sets(), library.elements()));
    Cli.line("reduce set-cover {}", Shared.file("set-cover/scp41.txt")).exits(2).says("weighted");
    Clustering pmed =
        Clustering.read(
            Shared.file("k-median/pmed1.txt"), Clustering.Goal.MEDIAN, null, false, warning -> {});
    assertEquals(5819, pmed.value(List.of(7, 13, 65, 91, 99)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "set-cover|4 2/1 2 3/2 3 4|1",
        "set-cover|2 3/1 1 1/2 1 2/2 2 3|1",
        "set-cover|2 2/7 7/1 1/1 2|2",
        "set-cover --unit-costs|2 3/1 1 9/2 1 3/2 2 3|1",
        "k-median|3 3 1/1 2 1/2 3 4/2 1 6|10",
        "k-median --k 2|3 2 1/1 2 1/2 3 4|1",
        "k-median --k 1|3/0 1 2/1 0 1/2 1 0|2",
        "k-center --k 1|Distances/0,1,2,//1,0,1,/2,1,0|1",
        "k-center --k 1|0;1,0;2/1;0;1/2;1;0 # last|1",
        "k-center --k 1 --metric-closure|0 1 9/9 0 1/1 9 0|2",
        "k-center --k 1|0|0",
        "subset-sum|1.0E+03/600, 300, 500|900",
        "subset-sum|5 9|0",
      })
  void readsEachLayout(String command, String text, long value) throws IOException {
    assertEquals(
        value,
        Cli.line("reduce " + command + " {} --solve --algorithm brute-force --json", file(text))
            .exits(0)
            .json()
            .get("value")
            .getAsLong());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "set-cover|2 2/1 5/1 1/1 2|in.txt:2: this set cover is weighted",
        "set-cover|2 2/1 1/1 1/1 3|in.txt:4: a set of element 2 is 3",
        "set-cover|4 3/1 2 3/2 3 4|ends before the sets of element 3",
        "set-cover|2 2/1 1/1 1/1 2/1 2|in.txt:5: there are more numbers",
        "set-cover|2 2000000000|in.txt:1: the number of sets",
        "set-cover --problem msr|1 1/1/1 1|reduces to bmr or bsr",
        "set-cover --problem bsr --k 2|1 1/1/1 1|k is 2",
        "k-median --k 1|0 1 9/1 0 1/9 1 0|in.txt:1: the distances break the triangle inequality: 1 -> 3 is 9",
        "k-median|0 1/1 0|Give --k",
        "k-median --k 3|0 1/1 0|k is 3",
        "k-median --k 1|0 1/1|in.txt:2: expected 2 numbers",
        "k-median --k 1|0 1/1 3|in.txt:2: the distance from point 2 to itself",
        "k-median --k 1|0 1.5/1 0|fractional",
        "k-center|3 1 1/1 2 5|no path from point 1 to point 3",
        "k-center|2 1 1/1 2 -5|in.txt:2: the distance '-5' is negative",
        "k-center --problem msr|0|reduces to mmr",
        "subset-sum|# nothing|no numbers",
        "subset-sum|7|ends before value 1",
        "subset-sum|7/3,#REF!,4|in.txt:2: value 2 '#REF!' is not a number",
        "subset-sum|NaN/3/4|in.txt:1: the target 'NaN' is not a number",
        "subset-sum|500/1,200/300|in.txt:2: '1,200' could be one number or several",
        "subset-sum|5/4e18 4e18|overflow",
        "subset-sum --k 2|5 1|--k does not apply",
        "subset-sum --algorithm lmg|5 1|needs --solve",
        "knapsack|5 1|unknown source problem",
      })
  void namesWhatIsWrong(String command, String text, String message) throws IOException {
    Cli.line("reduce " + command + " {}", file(text)).exits(2).says(message);
  }

  @Test
  void anElementInNoSetIsInfeasible() throws IOException {
    Cli run =
        Cli.line("reduce set-cover {} --solve --json", file("2 1/1/1 1/0"))
            .exits(3)
            .says("element 2 is in no set");
    assertEquals("infeasible", run.json().get("status").getAsString());
  }

  @Test
  void asPrintedWarnsAndIsInfeasible() throws IOException {
    Cli.line("reduce k-median {} --k 1 --as-printed --solve", file("0 5 5/5 0 5/5 5 0"))
        .exits(3)
        .says("errata");
  }

  @Test
  void mapsBackAPlanFromElsewhereAndKeepsItsInput() throws IOException {
    Path source = file("9/1 2 9");
    Path graph = folder.resolve("graph.csv");
    Path plan = folder.resolve("plan.json");
    long budget =
        Cli.line("reduce subset-sum {} --out {} --json", source, graph)
            .exits(0)
            .json()
            .get("budget")
            .getAsLong();
    Cli.line(
            "solve {} --problem msr --budget {} --algorithm brute-force --out {}",
            graph,
            budget,
            plan)
        .exits(0);
    assertEquals(
        "[3]",
        Cli.line("reduce subset-sum {} --plan {} --json", source, plan)
            .exits(0)
            .json()
            .get("solution")
            .toString());
    Cli.line("solve {} --problem msr --budget 1e6 --algorithm shortest-paths --out {}", graph, plan)
        .exits(0);
    Cli.line("reduce subset-sum {} --plan {}", source, plan).exits(1).says("over the budget");
    Cli.line("reduce subset-sum {} --out {}", source, source).exits(2).says("would be lost");
  }

  @ParameterizedTest
  @CsvSource({
    "set-cover --elements 8 --sets 6 --planted 3,set-cover",
    "greedy-trap --elements 12 --k 2,set-cover",
    "k-median --points 7 --planted 2 --asymmetric,k-median --k 2",
    "k-center --points 7 --planted 3,k-center --k 3",
    "subset-sum --values 8 --planted,subset-sum"
  })
  void generatedFilesRepeatAndHaveTheirOptimum(String family, String source) throws IOException {
    Path file = folder.resolve("source.txt");
    JsonObject made =
        Cli.line("generate " + family + " --seed 4 --json --out {}", file).exits(0).json();
    assertEquals(
        Files.readString(file),
        Cli.line(Files.readAllLines(file).get(0).replace("# deltaplan ", "")).exits(0).out());
    assertEquals(
        made.get("optimum"),
        Cli.line("reduce " + source + " {} --solve --json", file).exits(0).json().get("value"));
  }
}
