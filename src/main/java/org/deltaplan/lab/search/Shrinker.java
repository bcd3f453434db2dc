package org.deltaplan.lab.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.deltaplan.lab.search.Draft.Link;
import org.deltaplan.lab.search.Draft.Node;
import org.deltaplan.model.Network;

/**
 * Takes versions and deltas from a find, and then makes its numbers smaller and fewer, for as long
 * as its score is still wanted. Every step makes the graph simpler, so it ends.
 */
public final class Shrinker {
  /** A step is worth brute force on so many choices of one arc per version. */
  private static final long CHOICES = 2_000;

  private static final int FEW_COPIES = 3;

  private final Arena arena;
  private final Runner runner;
  private final Predicate<Score> wanted;
  private final Effort effort;
  private Find find;
  private long[] complexity;

  public Shrinker(Arena arena, Runner runner, Find start, Predicate<Score> wanted, Effort effort) {
    this.arena = arena;
    this.runner = runner;
    this.wanted = wanted;
    this.effort = effort;
    find = start.with(CostMoves.settled(start));
    complexity = complexity(find.candidate(), find.instance());
  }

  /** The simplest find that it reaches, with the given seed if that will do. */
  public Find shrunk(long seed) {
    trySeed(seed);
    if (find.candidate().repeats()) {
      // While the copies are alike, each step changes them all.
      simplify(true);
      find = find.with(find.candidate().writtenOut(find.instance()));
      complexity = complexity(find.candidate(), find.instance());
    }
    simplify(false);
    return find;
  }

  /**
   * The find without the nodes and links that it can spare, and with its costs as they are. A
   * repeated part keeps all its copies, unless a few are enough, which are then written out.
   */
  public Find withFewerNodes(long seed) {
    trySeed(seed);
    for (int copies = 1; copies <= FEW_COPIES && find.candidate().repeats(); copies++) {
      Draft draft = draft();
      draft.copies = copies;
      Candidate few = Candidate.of(arena.space(), draft);
      Instance instance = few == null ? null : few.instance(arena.kind());
      if (few != null && instance != null) {
        judge(few.writtenOut(instance), false);
      }
    }
    dropNodes();
    dropLinks();
    return find;
  }

  private void trySeed(long seed) {
    if (find.instance().seed() != seed) {
      judge(find.candidate().withSeed(seed), false);
    }
  }

  private void simplify(boolean repeats) {
    for (Find before = null; !find.equals(before) && !effort.over(); ) {
      before = find;
      if (repeats) {
        descend(() -> draft().copies - 1L, fewer -> edit(draft -> draft.copies -= (int) fewer));
      }
      dropNodes();
      dropLinks();
      if (find.equals(before)) {
        dropWeights();
        lowerCosts();
      }
    }
  }

  private Draft draft() {
    return find.candidate().draft();
  }

  private void dropNodes() {
    for (int run = Integer.highestOneBit(draft().nodes.size()); run > 0; run /= 2) {
      for (int end = draft().nodes.size();
          end >= run && draft().nodes.size() > run && !effort.over();
          end -= run) {
        int from = end - run;
        int to = end;
        for (int way = 0; way < 3; way++) {
          int neighbour = way;
          if (edit(
              draft ->
                  List.copyOf(draft.nodes.subList(from, to))
                      .forEach(node -> drop(draft, node, neighbour)))) {
            break;
          }
        }
      }
    }
  }

  /** Removes a node with its links, or hands them to its first or its last neighbour. */
  private static void drop(Draft draft, Node node, int way) {
    List<Link> around = draft.linksAt(node);
    Node heir =
        way == 0 || around.isEmpty()
            ? node
            : around.get(way == 1 ? 0 : around.size() - 1).other(node);
    if (heir == node) {
      draft.remove(node);
    } else {
      draft.merge(node, heir);
    }
  }

  private void dropLinks() {
    for (int run = Integer.highestOneBit(draft().links.size()); run > 0; run /= 2) {
      for (int end = draft().links.size();
          end >= run && !effort.over();
          end = Math.min(end - run, draft().links.size())) {
        int from = end - run;
        int to = end;
        edit(draft -> draft.links.subList(from, to).clear());
      }
    }
  }

  private void dropWeights() {
    if (arena.space().weighted() && !edit(draft -> draft.nodes.forEach(Shrinker::unweigh))) {
      for (int i = draft().nodes.size() - 1; i >= 0; i--) {
        int place = i;
        edit(draft -> draft.nodes.get(place).weight = 1);
        edit(draft -> draft.nodes.get(place).read = 0);
      }
    }
  }

  private static void unweigh(Node node) {
    node.weight = 1;
    node.read = 0;
  }

  private void lowerCosts() {
    for (double share : new double[] {0.001, 0.1, 0.5, 0.75, 0.9, 0.99}) {
      LongUnaryOperator scaled = cost -> (long) Math.ceil(cost * share);
      for (boolean taken = true; taken; ) {
        taken =
            change(i -> true, scaled)
                || change(i -> i % 2 == 0, scaled)
                || change(i -> i % 2 == 1, scaled);
      }
    }
    // Lowering all costs from some value up keeps their differences.
    for (long value : values()) {
      lower(places(cost -> cost >= value));
    }
    long[] values = values();
    for (int i = 0; i < values.length; i++) {
      long value = values[i];
      int[] equal = places(cost -> cost == value);
      long next = values[Math.min(i + 1, values.length - 1)];
      long last = values[Math.max(i - 1, 0)];
      if (!change(equal, cost -> last) && !change(equal, cost -> next)) {
        lower(equal);
      }
    }
    for (int place = 0; place < find.candidate().costs.length; place++) {
      lower(new int[] {place});
    }
  }

  /** The different costs, rising. */
  private long[] values() {
    return Arrays.stream(find.candidate().costs)
        .filter(cost -> cost > 0)
        .sorted()
        .distinct()
        .toArray();
  }

  private int[] places(LongPredicate test) {
    long[] costs = find.candidate().costs;
    return IntStream.range(0, costs.length).filter(i -> test.test(costs[i])).toArray();
  }

  /** Lowers some costs, all by one amount. */
  private void lower(int[] places) {
    descend(
        () ->
            Arrays.stream(places)
                .mapToLong(i -> i < find.candidate().costs.length ? find.candidate().costs[i] : 0)
                .min()
                .orElse(0),
        step -> change(places, cost -> cost - step));
  }

  /** Tries all the room at once, and then by halves. If the first unit cannot go, no more does. */
  private void descend(LongSupplier room, LongPredicate by) {
    if (room.getAsLong() <= 0 || by.test(room.getAsLong()) || !by.test(1)) {
      return;
    }
    for (long step = Long.highestOneBit(room.getAsLong()); step > 0; ) {
      if (step > room.getAsLong() || !by.test(step)) {
        step /= 2;
      }
    }
  }

  private boolean change(int[] places, LongUnaryOperator how) {
    return change(i -> Arrays.binarySearch(places, i) >= 0, how);
  }

  private boolean change(IntPredicate which, LongUnaryOperator how) {
    Candidate candidate = find.candidate();
    long[] costs = candidate.costs.clone();
    CostMoves.change(costs, which, how);
    CostMoves.clamp(candidate.outline, costs);
    return !Arrays.equals(costs, candidate.costs) && judge(candidate.withCosts(costs), true);
  }

  /** Tries a change of shape, with the slack as it is, with none, and with the budget as it is. */
  private boolean edit(Consumer<Draft> change) {
    Draft draft = draft();
    change.accept(draft);
    Candidate next = effort.over() ? null : Candidate.of(arena.space(), draft);
    if (next == null) {
      return false;
    }
    Candidate tight = next.withSlack(0, false);
    if (judge(next, true) || (next.slack() != 0 && judge(tight, true))) {
      return true;
    }
    Instance instance = tight.instance(arena.kind());
    long room =
        instance == null ? 0 : find.instance().problem().budget() - instance.problem().budget();
    return room != 0 && room != next.slack() && judge(next.withSlack(room, false), true);
  }

  private boolean judge(Candidate candidate, boolean simpler) {
    Arena.Realised realised = effort.over() ? null : arena.realise(candidate);
    if (realised == null) {
      return false;
    }
    long[] own = complexity(realised.candidate(), realised.instance());
    if ((simpler && Arrays.compare(own, complexity) >= 0) || !effort.spend()) {
      return false;
    }
    Find next = arena.evaluate(runner, realised.candidate(), realised.instance(), Score.NOTHING);
    next = wanted.test(next.score()) ? next : arena.improved(next, CHOICES);
    if (!wanted.test(next.score()) || next.candidate().repeats() != candidate.repeats()) {
      return false;
    }
    find = next.with(CostMoves.settled(next));
    complexity = own;
    return true;
  }

  /** What a reader minds, the worst first. */
  private static long[] complexity(Candidate candidate, Instance instance) {
    Network net = instance.graph().network();
    long[] costs = new long[2 * net.arcs()];
    Arrays.setAll(costs, i -> i % 2 == 0 ? net.storage(i / 2) : net.retrieval(i / 2));
    Arrays.sort(costs);
    long distinct = IntStream.range(1, costs.length).filter(i -> costs[i] != costs[i - 1]).count();
    long weighted = IntStream.range(0, net.versions()).filter(v -> net.weight(v) != 1).count();
    long read = IntStream.range(0, net.versions()).filter(v -> net.retrieval(v) != 0).count();
    double sum = Arrays.stream(costs).asDoubleStream().sum();
    return new long[] {
      net.versions(),
      net.arcs(),
      candidate.slots(),
      weighted + read,
      costs[costs.length - 1],
      distinct,
      (long) sum,
      instance.problem().budget()
    };
  }
}
