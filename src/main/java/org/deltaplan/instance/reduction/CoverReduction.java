package org.deltaplan.instance.reduction;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.deltaplan.instance.reduction.source.SetCover;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * Set cover as BMR or BSR. Sets and elements are versions of one size N; deltas of cost 1 join
 * every two sets, and each set to its elements. A plan that materialises q versions stores qN +
 * (versions − q).
 */
final class CoverReduction extends SourceReduction<SetCover> {
  private final Problem.Kind kind;
  private final @Nullable Integer guess;

  /** Takes BSR's guess of the cover's size, or null for the true size, found by brute force. */
  CoverReduction(Problem.Kind kind, @Nullable Integer guess) {
    this.kind = kind;
    this.guess = guess;
  }

  @Override
  public String name() {
    return "set-cover-to-" + kind;
  }

  private static long size(SetCover cover) {
    return cover.sets() + cover.elements() + 1L;
  }

  @Override
  public VersionGraph graph(SetCover cover) {
    cover
        .uncoverable()
        .ifPresent(
            element -> {
              throw new InputException(
                  "element " + element + " is in no set, so there is no cover.");
            });
    int sets = cover.sets();
    long size = size(cover);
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

  @Override
  public Problem problem(SetCover cover) {
    return kind == Problem.Kind.BMR ? Problem.bmr(1) : bsr(cover, guess(cover));
  }

  private int guess(SetCover cover) {
    return guess != null
        ? guess
        : StreamSupport.stream(candidates(cover).spliterator(), false)
            .filter(sets -> value(cover, sets).isPresent())
            .mapToInt(List::size)
            .min()
            .orElseThrow();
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
  Plan onlySets(SetCover cover, Plan plan) {
    int sets = cover.sets();
    BitSet whole = new BitSet();
    IntStream.range(0, sets).filter(plan::isMaterialised).forEach(whole::set);
    int places = whole.cardinality();
    for (int e = 0; e < cover.elements(); e++) {
      if (plan.isMaterialised(sets + e)) {
        whole.set(holder(cover, e, whole));
        places++;
      }
    }
    // Where that set was whole already, the element's retrieval rose by 1. Any other set wins it
    // back.
    while (kind == Problem.Kind.BSR && whole.cardinality() < Math.min(places, sets)) {
      whole.set(whole.nextClearBit(0));
    }
    int[] parents = new int[plan.versions()];
    Arrays.setAll(
        parents,
        v ->
            v >= sets
                ? holder(cover, v - sets, whole)
                : whole.get(v) ? Plan.MATERIALISED : whole.nextSetBit(0));
    return Plan.of(parents);
  }

  private static int holder(SetCover cover, int element, BitSet preferred) {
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
  public List<Integer> decode(SetCover cover, Plan plan) {
    Plan improved = onlySets(cover, plan);
    return IntStream.range(cover.sets(), plan.versions())
        .map(v -> improved.parent(v) + 1)
        .distinct()
        .sorted()
        .boxed()
        .toList();
  }

  @Override
  Long bound(SetCover cover, long storage) {
    long whole = -Math.floorDiv(cover.sets() + cover.elements() - storage, size(cover) - 1);
    // BSR materialises as many versions as the guess in any case, so only more than that is news.
    return whole > (kind == Problem.Kind.BSR ? guess(cover) : 0) ? whole : 1;
  }

  @Override
  public OptionalLong optimum(SetCover cover, long best) {
    return OptionalLong.of(best * (size(cover) - 1) + cover.sets() + cover.elements());
  }

  @Override
  public String assumptions() {
    return "single-weight symmetric triangle graphs";
  }

  @Override
  public String factor() {
    return kind == Problem.Kind.BMR
        ? "alpha + (alpha - 1) / opt"
        : "2 * alpha - 1 + (2 * alpha - 2) / opt";
  }

  @Override
  public SetCover draw(Choices choices) {
    int sets = choices.between(1, 5);
    List<int[]> holders =
        choices.list(
            1,
            6,
            () ->
                choices.list(1, 3, () -> choices.between(0, sets - 1)).stream()
                    .mapToInt(set -> set)
                    .toArray());
    return new SetCover(sets, holders.toArray(int[][]::new));
  }

  @Override
  public Iterable<List<Integer>> candidates(SetCover cover) {
    return Reduction.subsets(1, cover.sets());
  }

  @Override
  public String describe(SetCover cover) {
    return "the sets "
        + IntStream.range(0, cover.sets())
            .mapToObj(
                set -> numbers(cover.elements(), e -> cover.holders(e - 1).anyMatch(s -> s == set)))
            .toList();
  }
}
