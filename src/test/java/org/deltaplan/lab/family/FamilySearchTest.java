package org.deltaplan.lab.family;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.deltaplan.cli.Cli;
import org.deltaplan.graph.property.CostRule;
import org.deltaplan.graph.property.Membership;
import org.deltaplan.instance.family.Family;
import org.deltaplan.instance.family.Member;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FamilySearchTest {
  private static final Limits LIMITS = Limits.seconds(Double.POSITIVE_INFINITY);

  @TempDir Path folder;

  /**
   * The first is the paper's theorem. The others come close to n, which all whole copies keep to.
   */
  @ParameterizedTest
  @CsvSource({
    "lmg, MSR, directed-path, 16000, 100000",
    "mp, BMR, symmetric tree, 2000, 25",
    "mp, BMR, complete, 1200, 25"
  })
  void aFamilyThatIsFoundHasItsRatioOnAMemberOfOurChoice(
      String name, Problem.Kind kind, String shape, long evaluations, double ratio) {
    String words = "single-weight triangle " + shape;
    Solver solver = Solvers.named(name);
    Family family =
        new FamilySearch(solver, kind, GraphClass.general(1).and(words))
            .find(evaluations, LIMITS, step -> {})
            .family();
    int k = family.domain().nextK(31);
    Member member =
        Family.parse(family.toString(), "found").member(k, family.domain().nextScale(k, 7_654_321));
    assertTrue(Membership.holds(words, member.graph()) && member.flaw(family.graphs()).isEmpty());
    long objective = solver.solve(member.graph(), member.problem(), LIMITS).objective();
    assertTrue(objective > ratio * member.referenceValue(), family::toString);
    assertTrue(family.fixedVersions() + family.repeated().size() <= 4, family::toString);
  }

  @Test
  void theManualsTableHasTheRatioOfEachOfItsFamilies() throws IOException {
    List<MatchResult> entries =
        Pattern.compile("\\[`([^`]+)`]\\((families/(.+?)-[bm][sm]r(-symmetric)?\\.yaml)\\)")
            .matcher(Files.readString(Path.of("docs/adversary.md")))
            .results()
            .toList();
    assertEquals(20, entries.size());
    for (MatchResult entry : entries) {
      Family family = Family.read(Path.of("docs", entry.group(2)));
      Evidence evidence = new FamilyCheck(Solvers.named(entry.group(3)), LIMITS).quick(family);
      assertEquals(entry.group(1), evidence.ratio().formula().toString(), entry.group(2));
      assertEquals(family, evidence.family());
      assertEquals(entry.group(4) != null, family.graphs().has(CostRule.SYMMETRIC));
    }
  }

  @Test
  void anExactAlgorithmHasNone() {
    JsonObject json =
        Cli.line(
                "family --algorithm dp-bmr --problem bmr --shape tree --evaluations 2000 --json --out {}",
                folder)
            .exits(0)
            .json();
    assertEquals("none", json.get("verdict").getAsString());
    assertFalse(Files.exists(folder.resolve("family.yaml")));
  }

  @Test
  void aMemberBelowTheLeastCostIsOutsideTheClass() {
    Cli.line("family --algorithm mp --check instances/families/mp-star.yaml --min-cost 2")
        .exits(1)
        .says("below the limit of 2");
  }

  @Test
  void aWitnessBecomesAFileThatOnlyTheSearchReplaces() throws IOException {
    String command =
        "family --algorithm mp --start instances/mp-trap.txt --evaluations 2000 --json --out {}";
    assertEquals("grows", Cli.line(command, folder).exits(0).json().get("verdict").getAsString());
    Path file = folder.resolve("family.yaml");
    Cli.line(
            "growth --algorithm mp --problem bmr --versions 8,12 --max-cost 99 --evaluations 50 --family {} --conjecture n/2 --out {}",
            file,
            folder)
        .exits(0);
    String chart = Files.readString(folder.resolve("by-versions.csv"));
    assertTrue(chart.contains("family") && chart.contains("n/2"), chart);
    Files.writeString(file, "mine");
    Cli.line(command, folder).exits(2).says("not from an earlier run");
  }
}
