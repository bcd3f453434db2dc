package org.deltaplan.lab.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Proofs;
import org.deltaplan.lab.Certification;
import org.deltaplan.lab.Comparison;
import org.deltaplan.lab.KeptProofs;
import org.deltaplan.lab.experiment.Outcome;
import org.deltaplan.lab.experiment.Run;
import org.deltaplan.lab.experiment.RunCounts;
import org.deltaplan.lab.experiment.RunSettings;
import org.deltaplan.lab.experiment.Study;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.CutShort;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String ODD = "=<b>\"a_1\", 5% & $x$ \\input{y}--";

  @TempDir Path folder;
  private boolean oneGraph;
  private final List<Study.Case> cases = new ArrayList<>();
  private final RunCounts counts =
      new RunCounts(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new HashSet<>());

  /**
   * A case with two algorithms, of which the second gives the bound. A negative objective is a
   * crash.
   */
  private void add(String instance, long first, long second, long bound) {
    Problem problem = Problem.msr(100 + cases.size());
    List<Run> runs = new ArrayList<>();
    for (String label : List.of("first", "second")) {
      long objective = label.equals("first") ? first : second;
      Run run =
          new Run(
              instance,
              oneGraph ? "" : "graph " + cases.size(),
              problem,
              label,
              label,
              1,
              new RunSettings(1, 1, 1, 1, null, 0, Limits.Backend.CP_SAT, false, 1));
      Result result =
          objective < 0
              ? Result.failed(problem, label, 1, Fault.CRASHED, ODD)
              : new Result(
                  problem,
                  label.equals("first") ? label : "auto", // Only a built-in's bound counts.
                  Status.FEASIBLE,
                  Plan.of(),
                  new Costs(100, objective, objective),
                  label.equals("first") ? null : Long.valueOf(bound),
                  0,
                  1,
                  null,
                  null,
                  null,
                  null);
      (objective < 0 ? counts.failed() : counts.done())
          .add(new Outcome(run, result, "build", "machine", null));
      runs.add(run);
    }
    cases.add(new Study.Case(instance, 5 + instance.length(), "b" + cases.size(), problem, runs));
  }

  private Report report() {
    return new Report(
        ODD, List.of(new Study("", Problem.Kind.MSR, List.of("first", "second"), cases)), counts);
  }

  private String written(String name) throws IOException {
    report().write(folder.resolve("r.html"));
    return Files.readString(folder.resolve(name));
  }

  @Test
  void aRatioSaysWhatItIsAgainst() throws IOException {
    add("g", 30, 10, 10);
    assertEquals(
        "optimum",
        report()
            .toJson()
            .getAsJsonArray("summary")
            .get(0)
            .getAsJsonObject()
            .get("ratioTo")
            .getAsString());
    add("g", 40, 10, 3);
    add("g", 5, 0, 0);
    add("g", 7, 6, 0);
    add("g", -1, 10, 10);
    String tex = plainLatex();
    for (String line :
        List.of(
            "b0 & 10 & 3.000 & \\textbf{1.000}",
            "b1 & ≥3 & ≤13.334 & \\textbf{≤3.334}",
            "b2 & 0 & \\ensuremath{\\infty} & \\textbf{1.000}",
            "b3 & –^a & 7^b & \\textbf{6^b}",
            "b4 & 10 & –^c & \\textbf{1.000}",
            "{c}No plan within the budget (status: crashed).",
            "\\label{tab:msr-g-ratios}",
            "\\midrule\nb0",
            "first & 4/5 & 0 & 2.410^a & – & ≤6.325^a,b",
            "{b}On the 2 cases with a positive bound.",
            "first & second & 0/0/4 & 0/0/1 & 2.410^a",
            "proven in 3 of 5 cases")) {
      assertTrue(tex.contains(line), line + " is not in " + tex);
    }
    String page = written("r.html");
    for (String cell :
        List.of(
            "at least 3",
            "at most 13.334",
            "infinite",
            "unknown",
            "value 7",
            "crashed",
            "4 of 5",
            "at most 6.325 (1 unbounded left out) (on 2 cases)")) {
      assertTrue(page.contains(">" + cell + "</td>"), cell);
    }
  }

  /** The tables, with signs and marks spelt briefly. */
  private String plainLatex() throws IOException {
    return written("r.tex")
        .replace("\\ensuremath{\\leq}", "≤")
        .replace("\\ensuremath{\\geq}", "≥")
        .replace("\\textendash{}", "–")
        .replaceAll("\\\\rlap\\{\\\\textsuperscript\\{([a-z,]+)}}", "^$1");
  }

  @Test
  void aStaleResultIsMarkedInEveryTableThatUsesIt() throws IOException {
    add("g", 30, 10, 10);
    add("g", 20, 10, 10);
    assertFalse(plainLatex().toLowerCase(Locale.ROOT).contains("stale"));
    counts.stale().add(cases.get(0).runs().get(0));
    String tex = plainLatex();
    for (String line :
        List.of("first^a & 2/2", "first^a & second &", "b0 & 10 & 3.000^a", "b1 & 10 & 2.000 &")) {
      assertTrue(tex.contains(line), line + " is not in " + tex);
    }
    assertEquals(4, tex.split("\\{a}Stale: ", -1).length - 1);
    assertTrue(written("r.html").contains("3.000 (stale)"));
  }

  @Test
  void aBoundAboveAnotherPlanIsAConflictAndGivesNoRatio() throws IOException {
    add("g", 5, 10, 10);
    assertEquals(1, report().conflicts().size());
    assertTrue(written("r.html").contains("auto claims a bound of 10"));
    assertTrue(
        report()
            .toJson()
            .getAsJsonArray("runs")
            .get(1)
            .getAsJsonObject()
            .get("ratio")
            .isJsonNull());
  }

  @Test
  void pairsCountCasesAndInstancesApart() throws IOException {
    for (String instance : List.of("a", "b", "c", "d", "e", "f")) {
      add(instance, 10, 20, 1);
    }
    add("f", 10, 20, 1);
    add("f", 90, 10, 1);
    add("tie", 10, 30, 1);
    add("tie", 30, 10, 1);
    JsonObject pair = report().toJson().getAsJsonArray("pairs").get(0).getAsJsonObject();
    assertEquals(
        List.of(8, 0, 2, 5, 1, 1),
        Stream.of(
                "aBetter",
                "tied",
                "bBetter",
                "aBetterInstances",
                "tiedInstances",
                "bBetterInstances")
            .map(key -> pair.get(key).getAsInt())
            .toList());
    assertEquals(2 * (1 + 6) / 64.0, pair.get("pSignTest").getAsDouble(), 1e-12);
    assertTrue(written("r.tex").matches("(?s).*& cases & instances &.*& 8/0/2 & 5/1/1 &.*"));
  }

  @Test
  void optimaAndBoundsAreCertifiedApartAndABoundOfZeroIsNeither() throws IOException {
    add("g", 20, 12, 12);
    add("g", 20, 15, 12);
    add("g", 20, 15, 0);
    // Its one plan has a retrieval of 12, and the proof shows that.
    VersionGraph graph = Graphs.read(Files.writeString(folder.resolve("g.txt"), "0 a 100 12\n"));
    Path proof = folder.resolve("p");
    Proofs.write(
        Proofs.solve(Solvers.named("auto"), graph, Problem.msr(100), CutShort.never()), proof);
    KeptProofs kept = new KeptProofs(graph);
    kept.add(Problem.msr(102), proof);
    Report report =
        new Report(
            "",
            List.of(new Study("", Problem.Kind.MSR, List.of("first", "second"), cases)),
            counts,
            runs -> Optional.of(kept));
    assertEquals(
        List.of("true \"optimum\" 0.0", "true \"bound\" 0.25", "false null null"),
        report.toJson().getAsJsonArray("runs").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .map(
                row ->
                    row.get("certified")
                        + " "
                        + row.get("certifies")
                        + " "
                        + row.get("certifiedGap"))
            .distinct()
            .toList());
    report.write(folder.resolve("r.html"));
    String page = Files.readString(folder.resolve("r.html"));
    for (String words :
        List.of(
            "The optimum is certified in 1, and only a lower bound in 1, where the widest gap is 25.00%.",
            "<td>at least 12</td><td>certified bound (gap 25.00%)</td>",
            "<td>unknown</td><td>not certified</td>")) {
      assertTrue(page.contains(words), words);
    }
  }

  @Test
  void namesStayText() throws IOException {
    add(ODD, -1, 10, 10);
    String html = written("r.html");
    assertFalse(html.contains("<b>"));
    assertTrue(html.contains("<h3>=&lt;b&gt;&quot;a_1&quot;, 5% &amp; $x$ \\input{y}--</h3>"));
    assertTrue(written("r-runs.csv").contains(",\"'=<b>\"\"a_1\"\", 5% & $x$ \\input{y}--\",b0,"));
    assertTrue(
        written("r.tex")
            .contains(
                "=\\textless{}b\\textgreater{}Qa\\_1Q, 5\\% \\& \\$x\\$ \\textbackslash{}input\\{y\\}-{}-"
                    .replace("Q", "{\\usefont{OT1}{cmtt}{m}{n}\\symbol{34}}")));
  }

  @Test
  void aProfileCountsAFailureAsNeverWithinAnyFactor() {
    add("g", 20, 10, 10);
    add("h", -1, 10, 10);
    Map<Run, Outcome> outcomes =
        Stream.concat(counts.done().stream(), counts.failed().stream())
            .collect(Collectors.toMap(Outcome::run, outcome -> outcome));
    List<String> labels = List.of("first", "second");
    Section section =
        Section.of(
            new Study("", Problem.Kind.MSR, labels, cases),
            outcomes,
            Set.of(),
            run -> Comparison.of(run.problem(), List.of(), List.of()),
            run -> Certification.NONE);
    String svg = Plots.profile("", labels, section.rows(), Score::objective).svg(true);
    for (String tip :
        List.of("first: 0 at 1<", "first: 50 at 2<", "first: 50 at 2.1<", "second: 100 at 1<")) {
      assertTrue(svg.contains(tip), tip);
    }
  }

  @Test
  void latexIsAsciiWhateverTheText() {
    assertEquals(
        "\\ensuremath{\\varepsilon}=0.1, caf\\'{e}, {[U+4E2D]}, {[U+1F600]}",
        Latex.text("ε=0.1, cafe\u0301, 中, 😀"));
  }

  @Test
  void eachChartIsAlsoAPdfAnSvgAndItsData() throws IOException {
    add("graphs/ε", 30, 10, 10);
    add("graphs/δ", 20, 10, 10);
    Path figures = folder.resolve("figures");
    List<Path> files = report().writeFigures(figures);
    assertEquals(written("r.html").split("<svg ", -1).length - 1, files.size() / 3);
    assertEquals(files.size(), files.stream().distinct().filter(Files::exists).count());
    assertEquals(
        List.of(
            "series,budget on storage,sum of retrieval,as given",
            "first,101,20,b1",
            "second,101,10,b1",
            "proven optimum,101,10,b1"),
        Files.readAllLines(figures.resolve("msr-graphs-trade-off-2.csv")));
  }

  @Test
  void aBoundServesSmallerBudgetsOnTheSameGraph() throws IOException {
    oneGraph = true;
    add("g", 40, 20, 0);
    add("g", 30, 12, 10);
    assertTrue(plainLatex().contains("b0 & ≥10 & ≤4.000"));
  }

  @Test
  void timesAreAlsoPlottedBySize() throws IOException {
    add("g", 30, 10, 10);
    add("larger", -1, 10, 10);
    report().writeFigures(folder);
    assertEquals(
        List.of(
            "series,versions,seconds,as given", "first,6,1,6", "second,6,1,6", "second,11,1,11"),
        Files.readAllLines(folder.resolve("msr-run-time-by-size.csv")));
  }
}
