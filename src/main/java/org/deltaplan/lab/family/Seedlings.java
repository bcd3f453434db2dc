package org.deltaplan.lab.family;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.lab.adversary.Adversary;
import org.deltaplan.lab.adversary.StartGraph;
import org.deltaplan.lab.search.Arena;
import org.deltaplan.lab.search.Candidate;
import org.deltaplan.lab.search.Draft;
import org.deltaplan.lab.search.Effort;
import org.deltaplan.lab.search.Find;
import org.deltaplan.lab.search.Runner;
import org.deltaplan.lab.search.Shrinker;
import org.deltaplan.lab.search.Sizes;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.jspecify.annotations.Nullable;

/** What is left of a witness when it is cut down to a few versions, as starts for a family. */
record Seedlings(List<Find> finds) {
  /** Each round of shrinking may lose this share of what the ratio is above 1. */
  private static final double LOSS = 0.2;

  private static final int ROUNDS = 40;
  private static final long EVALUATIONS_PER_ROUND = 1_000;

  /** The witness with a smaller and smaller ratio, from where it has so few versions. */
  static Seedlings of(
      FamilySearch search,
      VersionGraph witness,
      @Nullable Long budget,
      int versions,
      Limits perRun) {
    long least = search.graphs().minCost();
    Adversary adversary =
        new Adversary(
            search.solver(),
            null,
            search.kind(),
            search
                .graphs()
                .withCosts(least, Math.max(Math.max(1, least), GraphSpace.largestCost(witness))),
            Sizes.MAX_VERSIONS);
    Arena arena = new Arena(adversary.graphs().space(), search.kind(), search.judge(perRun));
    List<Find> small = new ArrayList<>();
    try (Runner runner = new Runner(true)) {
      Find find =
          StartGraph.candidates(witness, budget, adversary, budget == null ? ROUNDS : 1, perRun)
              .stream()
              .flatMap(start -> Stream.ofNullable(arena.evaluate(runner, start)))
              .reduce((best, next) -> next.score().ratio() > best.score().ratio() ? next : best)
              .filter(best -> best.score().ratio() > 1)
              .orElseThrow(
                  () ->
                      new InputException(
                          "the start graph is no witness: it gives "
                              + search.solver().name()
                              + " no finite ratio above 1."));
      double wanted = find.score().ratio();
      for (int round = 0; round < ROUNDS && small.size() < versions; round++) {
        double ratio = wanted;
        Effort effort = new Effort(EVALUATIONS_PER_ROUND, Double.POSITIVE_INFINITY, perRun);
        find =
            new Shrinker(arena, runner, find, score -> score.ratio() >= ratio, effort)
                .withFewerNodes(perRun.seed());
        if (find.versions() <= versions) {
          small.add(find);
        }
        wanted -= LOSS * (wanted - 1);
      }
    }
    return new Seedlings(small);
  }

  /** The starts, with the largest cost of each as the largest multiple of M. */
  List<Candidate> in(GraphSpace space, Digits digits) {
    List<Candidate> starts = new ArrayList<>();
    for (Find find : finds) {
      long largest = GraphSpace.largestCost(find.instance().graph());
      LongUnaryOperator scaled =
          cost -> {
            long times = Math.round((double) cost * digits.most() / largest);
            return times * (digits.maxCost() / digits.most())
                + cost
                - times * largest / digits.most();
          };
      Draft draft = find.candidate().draft();
      draft.slack = scaled.applyAsLong(draft.slack);
      draft.nodes.forEach(node -> node.size = scaled.applyAsLong(node.size));
      for (Draft.Link link : draft.links) {
        link.storage = scaled.applyAsLong(link.storage);
        link.retrieval = scaled.applyAsLong(link.retrieval);
      }
      Stream.ofNullable(Candidate.of(space, draft)).forEach(starts::add);
    }
    return starts;
  }
}
