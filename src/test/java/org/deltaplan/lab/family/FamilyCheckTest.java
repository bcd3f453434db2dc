package org.deltaplan.lab.family;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.cli.Cli;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.instance.family.Domain;
import org.deltaplan.instance.family.Family;
import org.deltaplan.instance.family.Member;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.adversary.Growth;
import org.deltaplan.lab.family.Evidence.Verdict;
import org.deltaplan.lab.report.GrowthPlots;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.formula.Factor;
import org.deltaplan.solve.Algorithm;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.deltaplan.solve.Task;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FamilyCheckTest {
  private static final Limits LIMITS = Limits.seconds(60);

  /** Storing w leaves whole costs (w + 1)M + k - w. */
  private static final String STAR =
      """
      problem: bmr
      budget: 1
      fixed: {A: M}
      repeated: {X: M}
      deltas:
        A -> X[i]: 1
      reference:
        X[i]: A
      """;

  @TempDir Path folder;

  private static Family shipped(String name) {
    return Family.read(Path.of("instances/families", name + ".yaml"));
  }

  private static FamilyCheck check(String algorithm) {
    return new FamilyCheck(Solvers.named(algorithm), LIMITS);
  }

  /** Of an algorithm that stores some leaves of the star whole, as a function of k and M. */
  private static FamilyCheck storing(BiFunction<Integer, Long, Integer> whole) {
    return new FamilyCheck(
        new Algorithm("mine", "") {
          @Override
          protected Plan plan(Task task) {
            int[] parents = new int[task.graph().versions()];
            int leaves = whole.apply(parents.length - 1, task.graph().size(0));
            Arrays.fill(parents, 0, 1 + leaves, Plan.MATERIALISED);
            return Plan.of(parents);
          }
        },
        LIMITS);
  }

  private static Evidence onStar(BiFunction<Integer, Long, Integer> whole) {
    return storing(whole).quick(Family.parse(STAR, "star"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lmg", "lmg-all", "mp", "dp-bmr", "dp-msr"})
  void aTrapHasTheRatioM(String algorithm) {
    Family family = shipped(algorithm + "-trap");
    Evidence evidence = check(algorithm).check(family);
    assertEquals("M", evidence.ratio().formula().toString());
    assertEquals(family.domain(), evidence.family().domain());
    assertTrue(evidence.referenceProven());
    assertTrue(evidence.tests().stream().anyMatch(each -> each.scale() >= 1_000_000_000));
  }

  @Test
  void givesBothLimitsAndRanksByGrowth() {
    Evidence all = onStar((k, scale) -> k);
    assertEquals("k*M + M", all.ratio().objective().toString());
    assertEquals(new Order(0, 1, BigFraction.ONE), all.order().orElseThrow());
    String text = String.join(" ", all.sentences());
    assertTrue(text.contains("tends to k + 1 = n.") && text.contains("tends to M."), text);
    assertTrue(text.contains("at least") && text.contains("no proof"), text);

    Evidence one = onStar((k, scale) -> 1);
    assertEquals(Verdict.BOUNDED, one.verdict());
    assertTrue(String.join(" ", one.sentences()).contains("Nothing grows"));
    Evidence half = onStar((k, scale) -> k / 2);
    Evidence trap = check("mp").quick(shipped("mp-trap"));
    assertEquals(
        List.of(one, half, all, trap),
        Stream.of(trap, all, one, half).sorted(Evidence.RANK).toList());
  }

  @Test
  void narrowsTheDomainToWhereTheFormulasHold() {
    Domain late = onStar((k, scale) -> k < 5 || scale < 4 ? 0 : k).family().domain();
    assertEquals(Domain.from(5, 4), late);
    Evidence even = onStar((k, scale) -> k % 2 == 0 ? k : 0);
    assertEquals(new Domain(2, 2, Family.formula("1"), 1), even.family().domain());
    assertEquals(3, onStar((k, scale) -> scale % 3 == 0 ? k : 0).family().domain().stepScale());
  }

  @Test
  void aLeastScaleThatRisesWithTheCopiesIsNotTakenForAConstant() {
    Domain domain = onStar((k, scale) -> 8 * scale < k + 16 ? 0 : k).family().domain();
    assertTrue(domain.nextScale(10_000, 1) > 1252, domain::toString);
  }

  @Test
  void saysSoWhereNoFormulaFits() {
    Evidence root = onStar((k, scale) -> (int) Math.sqrt(k));
    assertEquals(Verdict.NO_FORMULA, root.verdict());
    assertTrue(root.members().size() > 10);
    assertEquals(Verdict.NO_FORMULA, onStar((k, scale) -> scale > 1e9 ? 0 : k).verdict());
    assertEquals(Verdict.NO_FORMULA, onStar((k, scale) -> Math.min(k, 45)).verdict());
  }

  @Test
  void aFlawedFamilyFails() {
    Family over = Family.parse(STAR.replace("budget: 1", "budget: 0"), "star");
    assertTrue(check("mp").quick(over).message().contains("over the budget of 0"));
    Evidence outside =
        new FamilyCheck(Solvers.named("mp"), LIMITS, Properties.parse("paths"))
            .quick(Family.parse(STAR, "star"));
    assertEquals(Verdict.FAILED, outside.verdict());
  }

  @Test
  void callsAReferenceOptimalOnlyIfBruteForceDoes() {
    Family family =
        Family.parse(
            "{problem: bmr, budget: 3, fixed: {A: 1, B: M}, deltas: {A -> B: 3}, reference: {}}",
            "f");
    Evidence evidence = check("mp").check(family);
    assertFalse(evidence.referenceProven());
    for (Measurement each : evidence.members()) {
      Member member = family.member(each.k(), each.scale());
      long optimum = BruteForce.optimum(member.graph().network(), member.problem()).orElseThrow();
      assertEquals(optimum == each.reference(), each.optimality() == Measurement.Optimality.PROVEN);
    }
  }

  @Test
  void aCurveTakesTheBestMemberWithinTheLimits() {
    FamilyCurve curve = new FamilyCurve(storing((k, scale) -> k), Family.parse(STAR, "star"));
    assertEquals(10 * 100 / 109.0, curve.best(10, 100), 1e-12);
    assertTrue(Double.isNaN(curve.best(1, 100)));
  }

  @Test
  void growthDrawsAFamilyAndAConjectureBesideItsFinds() throws IOException {
    FamilyCheck check = check("mp");
    Growth growth =
        new Growth(
            check.solver(),
            null,
            Problem.Kind.BMR,
            new GraphClass(GraphClass.Shape.TREE, false, true, true, false, 1, 1),
            List.of(3, 5),
            List.of(10L, 100L),
            List.of(20L));
    List<String> rows =
        Files.readAllLines(
            GrowthPlots.byVersions(
                    growth,
                    growth.trace(LIMITS, step -> {}),
                    new FamilyCurve(check, shipped("mp-star")).curve(),
                    GrowthPlots.Curve.conjecture(Factor.parse("2n"), 0))
                .writeForPaper(folder, "chart")
                .get(2));
    assertEquals(
        List.of("2n,3,6,3", "2n,5,10,5"),
        rows.stream().filter(row -> row.startsWith("2n")).toList());
    assertTrue(rows.contains("\"family, costs ≤ 100\",5," + 400 / 202.0 + ",5"), rows::toString);
  }

  @Test
  void theCommandWritesTheFigureAndTheStatement() throws IOException {
    JsonObject json =
        Cli.line(
                "family --check instances/families/mp-star.yaml --algorithm mp --label <$> --json --out {}",
                folder)
            .exits(0)
            .json();
    assertEquals("(k + 1)/2", json.get("forLargeScale").getAsString());
    assertEquals(4, json.getAsJsonArray("files").size());
    String svg = Files.readString(folder.resolve("family-plans.svg"));
    assertTrue(svg.contains(">storage 2M + k + 1<") && svg.contains("&lt;$&gt;"), svg);
    String statement = Files.readString(folder.resolve("family-statement.tex"));
    assertTrue(statement.contains("up to 300 versions") && statement.contains("\\$"), statement);
    Cli.line("family --check instances/families/mp-star.yaml --algorithm lmg").exits(2);
  }
}
