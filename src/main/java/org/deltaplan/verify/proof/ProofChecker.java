package org.deltaplan.verify.proof;

import static java.math.BigInteger.ONE;

import java.io.Reader;
import java.io.StringReader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;

/**
 * Derives a lower bound from a proof, for the graph and the problem that it is given. The proof
 * asserts nothing: it only says which inequalities to add up, so any text gives a true bound or is
 * refused. docs/proofs.md defines the format and proves the rules.
 */
public final class ProofChecker {
  /** The bound of a problem that has no plan. */
  public static final long INFEASIBLE = Long.MAX_VALUE;

  /** The most splits above a leaf. */
  public static final int MOST_DEPTH = 1_000;

  /** The most entries in a part: 10 for each potential, and 1 for each climbing arc and member. */
  public static final int MOST_ENTRIES = 30_000_000;

  private final VersionGraph graph;
  private final Problem problem;
  private final Tokens in;
  private final boolean sums;
  private final List<Potential> potentials = new ArrayList<>();
  private final List<Side> sides = new ArrayList<>();
  private long radius = Network.MAX_TOTAL;
  private boolean second;
  private long scale = 1;
  private long entries;

  private ProofChecker(VersionGraph graph, Problem problem, Tokens in) {
    this.graph = graph;
    this.problem = problem;
    this.in = in;
    sums = problem.kind().sumsRetrieval();
  }

  /**
   * No plan within the problem's budget has a smaller objective than this, which is {@link
   * #INFEASIBLE} if there is no such plan.
   *
   * @throws InvalidProofException if the text is not a whole proof for this kind of problem and
   *     graph
   */
  public static long lowerBound(VersionGraph graph, Problem problem, String proof) {
    return lowerBound(graph, problem, new StringReader(proof));
  }

  /** The same for a stream, which is refused if it cannot be read to its end. */
  public static long lowerBound(VersionGraph graph, Problem problem, Reader proof) {
    return lowerBound(graph, problem, proof, line -> {});
  }

  /** The same with a watcher, which is often told the line in hand, and may throw to stop there. */
  public static long lowerBound(
      VersionGraph graph, Problem problem, Reader proof, LongConsumer watcher) {
    long bound = new ProofChecker(graph, problem, new Tokens(proof, watcher)).read();
    return bound > Network.MAX_TOTAL ? INFEASIBLE : bound;
  }

  private long read() {
    String format = in.nextLine().equals("deltaplan-proof") ? in.word() : "";
    second = format.equals("2");
    if (!second && !format.equals("1")) {
      throw in.refuse("expected 'deltaplan-proof 1' or 'deltaplan-proof 2'");
    }
    String kind = sums ? "sum" : "max";
    if (!in.nextLine().equals(kind)) {
      throw in.refuse("a proof for " + problem.kind() + " needs '" + kind + "' here");
    }
    if (!sums) {
      radius = in.number(in.word(), "radius", 0, Network.MAX_TOTAL);
    } else if (second) {
      scale = in.number(in.word(), "scale", 1, Network.MAX_TOTAL);
    }
    long bound = steps();
    if (!in.nextLine().isEmpty()) {
      throw in.refuse("there is more after 'end'");
    }
    return switch (problem.kind()) {
      case MSR, BSR -> bound;
      case BMR -> Math.min(problem.budget(), Network.MAX_TOTAL) <= radius ? bound : 0;
      case MMR -> bound > Math.min(problem.budget(), Network.MAX_TOTAL) ? radius + 1 : 0;
    };
  }

  /** The least bound of the plans that each drop leaves out, and of those that are left. */
  private long steps() {
    String step = in.nextLine();
    Twins twins = new Twins(graph.network());
    for (; second && step.equals("merge"); step = in.nextLine()) {
      twins.merge(in);
    }
    Remainder rest = new Remainder(graph, twins, radius, in);
    long least = INFEASIBLE;
    for (; second && (step.equals("replace") || step.equals("drop")); step = in.nextLine()) {
      if (step.equals("replace")) {
        rest.replace(in);
      } else {
        Part all = new Part(rest, rest.versions().toArray(), scale, in);
        BitSet arcs = all.arcs(in);
        sides.add(new Side(arcs, 0, true));
        least = Math.min(least, tree(all));
        rest.remove(arcs.stream().map(arc -> all.origin[arc]), in);
      }
    }
    return Math.min(least, parts(rest, step));
  }

  /** The sum of the parts' bounds. */
  private long parts(Remainder rest, String first) {
    BitSet taken = new BitSet();
    long total = 0;
    for (String step = first; !step.equals("end"); step = in.nextLine()) {
      if (!step.equals("part")) {
        throw in.refuse(step.isEmpty() ? "the proof is cut off" : "expected 'part' or 'end'");
      }
      if (sums && !second && in.hasMore()) {
        throw in.refuse("the one part of a sum proof lists no versions");
      }
      IntStream.Builder listed = IntStream.builder();
      if (!in.hasMore()) {
        rest.versions().forEach(v -> listed.add(take(v, taken)));
      }
      while (in.hasMore()) {
        listed.add(take(rest.version(in.word(), in), taken));
      }
      if (sums && taken.cardinality() < rest.versions().count()) {
        throw in.refuse("the one part of a sum proof must have every version");
      }
      total = Numbers.add(total, tree(new Part(rest, listed.build().toArray(), scale, in)));
    }
    return total;
  }

  private int take(int version, BitSet taken) {
    if (taken.get(version)) {
      throw in.refuse("version " + (version + 1) + " is in a part already");
    }
    taken.set(version);
    return version;
  }

  /** The least bound of the leaves. A split is followed by its low side, and then its high side. */
  private long tree(Part part) {
    potentials.clear();
    entries = 0;
    long least = INFEASIBLE;
    do {
      String step = in.nextLine();
      switch (step) {
        case "potential" -> define(new Potential(part, in));
        case "split" -> split(part);
        case "leaf", "line", "spines" -> {
          least =
              Math.min(
                  least,
                  step.equals("leaf")
                      ? leaf(part)
                      : step.equals("line") ? line(part) : spines(part));
          while (!sides.isEmpty() && sides.get(sides.size() - 1).high()) {
            sides.remove(sides.size() - 1);
          }
          if (sides.isEmpty()) {
            return least;
          }
          Side low = sides.remove(sides.size() - 1);
          sides.add(new Side(low.arcs(), low.most(), true));
        }
        case "" -> throw in.refuse("the proof is cut off");
        default -> throw in.refuse("expected 'potential', 'split' or 'leaf'");
      }
    } while (entries <= MOST_ENTRIES);
    throw in.refuse("the part is past the limit of " + Numbers.grouped(MOST_ENTRIES) + " entries");
  }

  private void define(Potential potential) {
    if (!sums && potential.highest <= radius) {
      throw in.refuse("a potential of a max proof needs a height above the radius");
    }
    entries += 10L + potential.arcs.length + potential.members.length;
    potentials.add(potential);
  }

  private void split(Part part) {
    if (sides.size() == MOST_DEPTH) {
      throw in.refuse("splits are nested more than " + MOST_DEPTH + " deep");
    }
    long most = in.number(in.word(), "count", 0, Integer.MAX_VALUE);
    sides.add(new Side(part.arcs(in), most, false));
  }

  private long leaf(Part part) {
    Leaf leaf = new Leaf(part, sums, potentials, sides, in);
    return bound(leaf, leaf.least());
  }

  private long line(Part part) {
    if (!second || !sums) {
      throw in.refuse("'line' is for sum proofs of format 2");
    }
    Leaf leaf = new Leaf(part, sums, List.of(), sides, in);
    return bound(leaf, leaf.leastOnLine(in));
  }

  private long spines(Part part) {
    if (!second || sums) {
      throw in.refuse("'spines' is for max proofs of format 2");
    }
    return new Spines(part, radius, in).bound();
  }

  /** Solves the leaf's inequality for the objective; in a max proof, for storage. */
  private long bound(Leaf leaf, Optional<BigInteger> least) {
    if (least.isEmpty()) {
      return INFEASIBLE;
    }
    boolean msr = problem.kind() == Problem.Kind.MSR;
    BigInteger onRetrieval = leaf.onRetrieval.multiply(BigInteger.valueOf(scale));
    BigInteger onObjective = msr ? onRetrieval : leaf.onStorage;
    BigInteger onBudget = msr ? leaf.onStorage : onRetrieval;
    BigInteger needed =
        least.get().subtract(onBudget.multiply(BigInteger.valueOf(problem.budget())));
    if (needed.signum() <= 0) {
      return 0;
    }
    if (onObjective.signum() == 0) {
      return INFEASIBLE;
    }
    BigInteger roundedUp = needed.subtract(ONE).divide(onObjective).add(ONE);
    return roundedUp.min(BigInteger.valueOf(INFEASIBLE)).longValueExact();
  }
}
