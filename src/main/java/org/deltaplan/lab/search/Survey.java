package org.deltaplan.lab.search;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.deltaplan.instance.graphclass.CostLaw;
import org.deltaplan.instance.graphclass.GraphSampler;
import org.deltaplan.model.Network;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.jspecify.annotations.Nullable;

/**
 * Tries independent random instances, each against as good a plan as can be had quickly. An exact
 * algorithm's ratio is 1 until it is wrong, so no climb leads to its faults.
 *
 * @param reference may give an instance a better plan
 */
record Survey(Episode episode, UnaryOperator<Instance> reference) {
  /** After so many sizes that have no graph in the class, it ends. */
  private static final int MOST_FAILED = 3;

  /** An instance gets the optimum if it has at most so many choices of one arc per version. */
  private static final long CHOICES = 5 * Episode.QUICK_CHOICES;

  void run(int fewestVersions, int mostVersions) {
    Find best = null;
    for (int failed = 0; failed < MOST_FAILED && !episode.over(); ) {
      Find find = draw(episode.random.nextInt(fewestVersions, mostVersions + 1));
      failed += find == null ? 1 : 0;
      best = Episode.higher(best, find);
    }
    if (best != null) {
      episode.finds.add(best);
    }
  }

  /** The budget is often one that a good plan just meets or just misses. */
  @Nullable Find draw(int versions) {
    SplittableRandom random = episode.random;
    Problem.Kind kind = episode.arena.kind();
    VersionGraph graph =
        new GraphSampler(episode.arena.space(), random).graph(versions).orElse(null);
    if (graph == null) {
      return null;
    }
    long least = References.leastSpent(graph.network(), kind);
    long room = References.ampleBudget(graph.network(), kind) - least;
    double share = random.nextDouble();
    long extra =
        random.nextInt(8) == 0
            ? room + CostLaw.skewed(random, room)
            : (long) (share * share * (double) room);
    Instance instance = at(graph, Math.min(Network.MAX_TOTAL, least + extra));
    Plan plan = instance.plan();
    int tightness = random.nextInt(4);
    if (tightness > 0 && plan != null) {
      long tight = instance.problem().spent(Checker.check(graph, plan));
      instance =
          tightness == 1
              ? at(graph, Math.max(0, tight - 1))
              : new Instance(
                  graph,
                  new Problem(kind, tight),
                  plan,
                  instance.reference(),
                  instance.proven(),
                  instance.seed());
    }
    Find find = episode.evaluate(reference.apply(instance));
    return find == null ? null : episode.improved(find);
  }

  private Instance at(VersionGraph graph, long budget) {
    Problem problem = new Problem(episode.arena.kind(), budget);
    return References.improved(
        References.frugal(graph, problem, Instance.seed(episode.random)), null, CHOICES);
  }
}
