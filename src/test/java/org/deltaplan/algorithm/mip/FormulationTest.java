package org.deltaplan.algorithm.mip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.deltaplan.Samples;
import org.deltaplan.algorithm.assisted.AutoHelp;
import org.deltaplan.instance.generate.Generators;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Catalogue;
import org.deltaplan.solve.Claims;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solvers;
import org.deltaplan.solve.Subsearch;
import org.deltaplan.verify.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each formulation of each problem, on OR-Tools alone, against brute force. */
class FormulationTest {
  private static final Limits LIMITS = Limits.seconds(60).withThreads(1);

  /** The second grouped model has groups of several versions even on these graphs. */
  static Stream<Arguments> formulationsAndProblems() {
    return Stream.concat(
            Formulations.all(Catalogue.standard()).stream(), Stream.of(new GroupedModel(25)))
        .flatMap(each -> each.problems().stream().map(kind -> Arguments.of(each, kind)));
  }

  @ParameterizedTest
  @MethodSource("formulationsAndProblems")
  void itHasTheOptimum(Formulation formulation, Problem.Kind kind) {
    for (int seed = 0; seed < Samples.seeds(30); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 5);
      Limits limits =
          LIMITS.withBackend(seed % 8 == 0 ? Limits.Backend.SCIP : Limits.Backend.CP_SAT);
      Result result =
          Claims.check(
              formulation, graph, Samples.problem(random, graph, kind), limits, "seed " + seed);
      assertEquals(formulation.model(), result.model());
    }
  }

  /** Presolve leaves such networks. */
  @ParameterizedTest
  @MethodSource("formulationsAndProblems")
  void itHasTheOptimumWithParallelArcs(Formulation formulation, Problem.Kind kind) {
    for (int seed = 0; seed < Samples.seeds(8); seed++) {
      Random random = Samples.random(seed);
      VersionGraph graph = Samples.graph(random, 4, 2);
      Network net = withTwins(graph.network(), random);
      Problem problem = Samples.between(random, graph, kind);
      long[] found = {-1, -1};
      Claims.solver(
              Guarantee.NONE,
              outer -> {
                Search search = Subsearch.separate(outer, net, problem);
                Scope scope = new Scope(net, problem, Network.MAX_TOTAL, Scope.LARGEST, () -> {});
                OrTools.solve(search, formulation.build(scope, null));
                found[0] = search.lower();
                found[1] = search.upper();
              })
          .solve(graph, problem, LIMITS);
      long optimum = BruteForce.optimum(net, problem).orElseThrow();
      assertEquals(optimum + " " + optimum, found[0] + " " + found[1], "seed " + seed);
    }
  }

  /** A third of the arcs get a twin that is smaller and slower. */
  private static Network withTwins(Network net, Random random) {
    Network.Builder twins = new Network.Builder(net.weights());
    for (int arc = 0; arc < net.arcs(); arc++) {
      twins.add(net.tail(arc), net.head(arc), net.storage(arc), net.retrieval(arc));
      if (random.nextInt(3) == 0) {
        twins.add(net.tail(arc), net.head(arc), net.storage(arc) / 2, net.retrieval(arc) + 1);
      }
    }
    return twins.build();
  }

  /** A walk could go round the cycle a billion times within the budget. */
  @Test
  void theLayersDoNotGrowWithTheBudgetAlone() {
    VersionGraph.Builder cycle = VersionGraph.builder();
    Stream.of("a", "b", "c").forEach(name -> cycle.version(name, 10));
    cycle.delta(0, 1, 1, 1).delta(1, 2, 1, 1).delta(2, 0, 1, 1);
    Result result = new LayeredModel().solve(cycle.build(), Problem.bmr(3_000_000_000L), LIMITS);
    assertNull(result.fault());
    assertEquals(12, result.objective());
  }

  @Test
  void theChoiceBySizeFallsBackAndANamedModelDoesNot() {
    Network net = Generators.generate("history", 30, 1).network();
    for (Problem.Kind kind : Problem.Kind.values()) {
      Problem problem = new Problem(kind, Long.MAX_VALUE);
      Scope small = new Scope(net, problem, Network.MAX_TOTAL, 100, () -> {});
      assertEquals(
          kind.sumsRetrieval() ? "grouped" : "labels",
          Formulations.bySize(small).formulation().model());
      String message =
          assertThrows(ModelTooLargeException.class, () -> new FlowModel().build(small, null))
              .getMessage();
      assertTrue(
          message.matches("the flow model is too large.* 100 .* about [\\d,]+\\..*"), message);
    }
  }

  /** The layers alone let a part of a whole copy reach a version twice, over two chains. */
  @Test
  void theCutsRaiseTheLinearRelaxationOfBmr() {
    VersionGraph graph = Generators.generate("er", Map.of("versions", "20"), 3);
    PlanModel model = new LayeredModel().build(graph, Problem.bmr(1200));
    long optimum = Solvers.named("auto").solve(graph, model.problem(), LIMITS).objective();
    double plain = relaxation(model);
    AutoHelp.addCuts(model);
    double cut = relaxation(model);
    assertTrue(plain + 1 < cut && cut < optimum + 0.01, plain + " " + cut + " " + optimum);
  }

  private static double relaxation(LinearModel model) {
    return Relaxation.of(model, LIMITS).value();
  }
}
