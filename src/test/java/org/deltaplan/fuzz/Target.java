package org.deltaplan.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.deltaplan.instance.reduction.source.Clustering;
import org.deltaplan.instance.reduction.source.SetCover;
import org.deltaplan.instance.reduction.source.SubsetSum;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Plans;
import org.deltaplan.io.Proofs;
import org.deltaplan.io.dimacs.Dimacs;
import org.deltaplan.io.dimacs.Pace;
import org.deltaplan.io.text.ReadOptions;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.BruteForce;
import org.deltaplan.verify.Checker;

/**
 * A reader with some of its valid files. To fuzz another, add it to {@link #ALL}.
 *
 * @param samples each a file's path, or if it has a line break, a file's text
 */
record Target(String name, Consumer<Path> reader, List<String> samples) {
  private static final String CASES = "src/test/resources/cases/";
  private static final VersionGraph THREE = Graphs.read(Path.of(CASES + "three.csv"));

  static final List<Target> ALL =
      List.of(
          new Target(
              "graph",
              Graphs::read,
              List.of(
                  "instances/branches.csv",
                  "instances/lmg-trap.txt",
                  CASES + "cp1251.csv",
                  CASES + "networkx-dict.txt",
                  CASES + "networkx-weighted.txt",
                  CASES + "pandas-float-from.csv",
                  CASES + "r-na-from.csv",
                  CASES + "source-target-index.csv",
                  "0,1,2,3\n0,1,50,0\n0,2,60,0\n1,2,3,7\n",
                  "from;to;storage;retrieval;weight\n;\"a;b\";5,0;0;2\n;c;100,000.0;0;1\n")),
          new Target(
              "plan",
              file -> Checker.check(THREE, Plans.read(THREE, file), Problem.msr(300)),
              List.of(
                  """
                  {"format": 1, "problem": "msr", "budget": 300, "plan": [
                  {"version": "a", "from": null},
                  {"version": "b", "from": "a"},
                  {"version": "c", "from": "b"}]}
                  """)),
          new Target(
              "sum proof",
              file -> checkProof(Problem.msr(160), file),
              List.of(
                  "deltaplan-proof 1\nsum\npart\nsplit 0 0 2 0 3\npotential 3 25 for 2 3\nleaf 1 0 p1 1\nleaf 0 1 s1 8\nend\n")),
          new Target(
              "max proof",
              file -> checkProof(Problem.bmr(20), file),
              List.of(
                  "deltaplan-proof 1\nmax 20\npart 1 2 3\n# one cut\npotential 3 21 2 6\nleaf 0 1 p1 8\nend\n")),
          new Target(
              "set cover",
              file -> SetCover.read(file, false, warning -> {}),
              List.of(
                  "reductions/set-cover/source.txt",
                  CASES + "rail-layout.txt",
                  "4 2\n1 2 3\n2 3 4\n")),
          new Target(
              "distances",
              file ->
                  Clustering.read(
                      file,
                      Clustering.Goal.MEDIAN,
                      1,
                      file.toFile().length() % 2 == 0,
                      warning -> {}),
              List.of(
                  "reductions/k-median/source.txt",
                  "reductions/k-center/source.txt",
                  CASES + "matrix-pandas.csv",
                  CASES + "four.tsp",
                  "a\tb\na\t0\t4\nb\t4\t0\n",
                  "DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 1.5 -2.25\n2 3 4\n",
                  "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 9\n2\nEOF\n")),
          new Target(
              "subset sum",
              file -> SubsetSum.read(file, warning -> {}),
              List.of(
                  "reductions/subset-sum/source.txt",
                  CASES + "knapsack-layout.kp",
                  "9000\n100, 200, 300\n",
                  "9000,100,200,300,4\n",
                  ",0\n0,10\n1,4\n2,5\n",
                  "2\n1 4 4\n2 5 5\n10\n",
                  "knapPI_6\nn 2\nc 7\nz 5\ntime 0.00\n1,5,5,1\n2,4,4,0\n-----\n")),
          new Target(
              "DIMACS and PACE graph",
              file -> Dimacs.readAnyGraph(file, ReadOptions.DEFAULT, warning -> {}),
              List.of(
                  CASES + "path.gr", CASES + "path.col", "c roads\np sp 3 2\na 1 2 7\na 2 3 8\n")),
          new Target(
              "decomposition",
              file -> Pace.check(file, THREE),
              List.of(
                  CASES + "wrong-width.td",
                  "c a triangle\ns td 3 3 3\nb 1 1 2 3\nb 2 2 3\nb 3\n1 2\n2 3\n")));

  /** A damaged proof may be weaker, but never too strong. */
  private static void checkProof(Problem problem, Path file) {
    long bound = Proofs.check(THREE, problem, file);
    assertTrue(
        bound <= BruteForce.optimum(THREE.network(), problem).orElseThrow(), "the bound " + bound);
  }

  List<byte[]> files() throws IOException {
    List<byte[]> files = new ArrayList<>();
    for (String sample : samples) {
      files.add(
          sample.contains("\n") ? sample.getBytes(UTF_8) : Files.readAllBytes(Path.of(sample)));
    }
    return files;
  }

  @Override
  public String toString() {
    return name;
  }
}
