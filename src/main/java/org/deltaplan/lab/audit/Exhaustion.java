package org.deltaplan.lab.audit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.deltaplan.instance.graphclass.Enumeration;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.search.Arena;
import org.deltaplan.lab.search.Crew;
import org.deltaplan.lab.search.Effort;
import org.deltaplan.lab.search.Find;
import org.deltaplan.lab.search.Instance;
import org.deltaplan.lab.search.Runner;
import org.deltaplan.lab.search.Sizes;
import org.deltaplan.lab.search.Tally;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.verify.BruteForce;
import org.jspecify.annotations.Nullable;

/**
 * Tries a claim on every graph of a small class, against brute force. An algorithm may turn on any
 * unit of its budget, so it gets every whole budget from the least that a plan spends to the most.
 */
final class Exhaustion {
  private static final long MOST_INSTANCES = 200_000_000;
  private static final int GRAPHS_PER_JOB = 100;

  private record Efficient(long objective, Plan plan) {}

  /** A graph's best plan at each budget, and the most that any plan spends. */
  private record TradeOff(TreeMap<Long, Efficient> bySpending, long mostSpent) {}

  private record Done(Tally tally, @Nullable Find violation) {}

  private final ClaimCheck check;
  private final Enumeration all;
  private final Sizes sizes;
  long graphs;
  long instances;

  /** Counts the instances, and throws {@link InputException} if they are too many. */
  Exhaustion(ClaimCheck check, int versions, Limits limits) {
    if (check.claim().inExpectation()) {
      throw new InputException("a claim in expectation has too many seeds to try them all.");
    }
    this.check = check;
    sizes = Sizes.of(check.space(), versions);
    all = new Enumeration(check.space(), versions);
    for (Iterator<VersionGraph> each = all.graphs(); each.hasNext(); graphs++) {
      if (limits.cancelled()) {
        throw new InputException("interrupted while the instances were counted.");
      }
      TradeOff tradeOff = tradeOff(each.next());
      instances = Numbers.add(instances, tradeOff.mostSpent - tradeOff.bySpending.firstKey() + 1);
      if (instances > MOST_INSTANCES) {
        throw new InputException(
            "the class is too large to try every instance: there are over %s. Lower --versions or --max-cost, or narrow the class."
                .formatted(Numbers.grouped(MOST_INSTANCES)));
      }
    }
  }

  private TradeOff tradeOff(VersionGraph graph) {
    if (!BruteForce.accepts(graph.network())) {
      throw new InputException("the class has a graph that is too large for brute force.");
    }
    Problem any = new Problem(check.kind(), 0);
    TreeMap<Long, Efficient> efficient = new TreeMap<>();
    long[] most = {0};
    BruteForce.forEachPlan(
        graph.network(),
        (arcs, costs) -> {
          long objective = any.objective(costs);
          long spent = any.spent(costs);
          most[0] = Math.max(most[0], spent);
          var known = efficient.floorEntry(spent);
          if (known == null || objective < known.getValue().objective) {
            efficient.tailMap(spent).values().removeIf(other -> other.objective >= objective);
            efficient.put(spent, new Efficient(objective, Plan.ofArcs(graph.network(), arcs)));
          }
          return true;
        });
    return new TradeOff(efficient, most[0]);
  }

  /** The counterexample, if there is one, is the first in order, and so has the fewest versions. */
  Verdict run(Crew crew, double seconds, Limits limits) {
    Effort time = new Effort(Long.MAX_VALUE, seconds, limits);
    Arena arena = new Arena(check.space(), check.kind(), check.patientJudge(limits));
    Tally tally = new Tally(sizes);
    Iterator<VersionGraph> left = all.graphs();
    Deque<CompletableFuture<Done>> underWay = new ArrayDeque<>();
    Find violation = null;
    while (violation == null && (left.hasNext() || !underWay.isEmpty()) && time.spend()) {
      while (left.hasNext() && underWay.size() < 2 * crew.threads()) {
        List<VersionGraph> batch = new ArrayList<>();
        while (left.hasNext() && batch.size() < GRAPHS_PER_JOB) {
          batch.add(left.next());
        }
        underWay.add(crew.start(runner -> test(arena, runner, batch, time, limits)));
      }
      Done done = crew.await(underWay.removeFirst());
      tally.add(done.tally);
      violation = done.violation;
    }
    Trial counterexample = violation == null ? null : check.replayed(violation, limits);
    long answered = tally.evaluations() - tally.skipped();
    boolean whole = violation == null && answered == instances && answered > 0;
    Coverage coverage =
        new Coverage(
            check.space().toString(),
            Coverage.bands(tally, sizes.most(), false),
            Double.isInfinite(seconds) ? null : time.secondsUsed(),
            whole,
            whole
                ? "The algorithm's seed was " + limits.seed() + "."
                : "%s of the %s instances were answered."
                    .formatted(Numbers.grouped(answered), Numbers.grouped(instances)));
    return check.verdict(
        tally, tally.worstRatio(), counterexample, coverage, Integer.MAX_VALUE, null, limits);
  }

  private Done test(
      Arena arena, Runner runner, List<VersionGraph> batch, Effort time, Limits limits) {
    Tally tally = new Tally(sizes);
    for (VersionGraph graph : batch) {
      TradeOff tradeOff = tradeOff(graph);
      for (long budget = tradeOff.bySpending.firstKey();
          budget <= tradeOff.mostSpent && time.secondsLeft() > 0 && !limits.cancelled();
          budget++) {
        Efficient best = Objects.requireNonNull(tradeOff.bySpending.floorEntry(budget)).getValue();
        Instance instance =
            new Instance(
                graph,
                new Problem(check.kind(), budget),
                best.plan,
                best.objective,
                true,
                limits.seed());
        Find find = arena.evaluate(runner, instance);
        tally.count(find, true);
        if (find.score().defect() != null) {
          return new Done(tally, find);
        }
      }
    }
    return new Done(tally, null);
  }
}
