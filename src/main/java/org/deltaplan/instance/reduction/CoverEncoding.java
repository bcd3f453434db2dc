package org.deltaplan.instance.reduction;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.deltaplan.instance.reduction.source.SetCover;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;

/**
 * Set cover as BMR or BSR. Sets and elements are versions of one size N; deltas of cost 1 join
 * every two sets, and each set to its elements. A plan that materialises q versions stores qN +
 * (versions − q).
 */
class CoverEncoding extends Encoding {
  final SetCover cover;

  CoverEncoding(SetCover cover, VersionGraph graph, Problem problem) {
    super(cover, graph, problem);
    this.cover = cover;
  }

  static VersionGraph graph(SetCover cover) {
    cover
        .uncoverable()
        .ifPresent(
            element -> {
              throw new InputException(
                  "element " + element + " is in no set, so there is no cover.");
            });
    int sets = cover.sets();
    long size = sets + cover.elements() + 1L;
    VersionGraph.Builder graph = VersionGraph.builder();
    for (int set = 0; set < sets; set++) {
      graph.version("set" + (set + 1), size);
      for (int other = 0; other < set; other++) {
        graph.delta(set, other, 1, 1).delta(other, set, 1, 1);
      }
    }
    for (int e = 0; e < cover.elements(); e++) {
      int element = graph.version("element" + (e + 1), size);
      cover.holders(e).forEach(set -> graph.delta(set, element, 1, 1).delta(element, set, 1, 1));
    }
    return graph.build();
  }

  /** The budget that a cover of this size just meets. */
  static Problem bsr(SetCover cover, int size) {
    if (size < 1 || size > cover.sets()) {
      throw new InputException(
          "k is " + size + ", and must be from 1 to " + cover.sets() + ", the number of sets.");
    }
    return Problem.bsr((long) cover.sets() - size + cover.elements());
  }

  /**
   * Both structure lemmas: from a plan within the budget, one that is no larger, is within the
   * budget too, and materialises only sets. Each materialised element hands its place to a set that
   * holds it.
   */
  final Plan onlySets(Plan plan) {
    int sets = cover.sets();
    BitSet whole = new BitSet();
    IntStream.range(0, sets).filter(plan::isMaterialised).forEach(whole::set);
    int places = whole.cardinality();
    for (int e = 0; e < cover.elements(); e++) {
      if (plan.isMaterialised(sets + e)) {
        whole.set(holder(e, whole));
        places++;
      }
    }
    // Where that set was whole already, the element's retrieval rose by 1. Any other set wins it
    // back.
    while (problem().kind() == Problem.Kind.BSR && whole.cardinality() < Math.min(places, sets)) {
      whole.set(whole.nextClearBit(0));
    }
    int[] parents = new int[plan.versions()];
    Arrays.setAll(
        parents,
        v ->
            v >= sets
                ? holder(v - sets, whole)
                : whole.get(v) ? Plan.MATERIALISED : whole.nextSetBit(0));
    return Plan.of(parents);
  }

  private int holder(int element, BitSet preferred) {
    return cover
        .holders(element)
        .filter(preferred::get)
        .findFirst()
        .orElse(cover.holders(element).min().orElseThrow());
  }

  /**
   * The sets that elements are stored against: at most q for BMR, and 2q − k for BSR at the guess
   * k.
   */
  @Override
  final List<Integer> decode(Plan plan) {
    Plan improved = onlySets(plan);
    Checker.check(graph(), improved, problem());
    return IntStream.range(cover.sets(), plan.versions())
        .map(v -> improved.parent(v) + 1)
        .distinct()
        .sorted()
        .boxed()
        .toList();
  }

  @Override
  final Long bound(long storage) {
    int versions = graph().versions();
    long whole = -Math.floorDiv(versions - storage, graph().size(0) - 1);
    // BSR materialises as many versions as the guess in any case, so only more than that is news.
    long forced = problem().kind() == Problem.Kind.BSR ? versions - problem().budget() : 0;
    return whole > forced ? whole : 1;
  }
}
