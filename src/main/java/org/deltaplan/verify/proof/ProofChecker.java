package org.deltaplan.verify.proof;

import static java.math.BigInteger.ONE;

import java.io.Reader;
import java.io.StringReader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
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

  private final Network whole;
  private final Problem problem;
  private final Tokens in;
  private final boolean sums;
  private final List<Potential> potentials = new ArrayList<>();
  private final List<Side> sides = new ArrayList<>();
  private long radius = Network.MAX_TOTAL;
  private long entries;

  private ProofChecker(Network whole, Problem problem, Reader proof) {
    this.whole = whole;
    this.problem = problem;
    in = new Tokens(proof);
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
    long bound = new ProofChecker(graph.network(), problem, proof).read();
    return bound > Network.MAX_TOTAL ? INFEASIBLE : bound;
  }

  private long read() {
    if (!in.nextLine().equals("deltaplan-proof") || !in.word().equals("1")) {
      throw in.refuse("expected 'deltaplan-proof 1'");
    }
    String kind = sums ? "sum" : "max";
    if (!in.nextLine().equals(kind)) {
      throw in.refuse("a proof for " + problem.kind() + " needs '" + kind + "' here");
    }
    if (!sums) {
      radius = in.number(in.word(), "radius", 0, Network.MAX_TOTAL);
    }
    long bound = parts();
    if (!in.nextLine().isEmpty()) {
      throw in.refuse("there is more after 'end'");
    }
    return switch (problem.kind()) {
      case MSR, BSR -> bound;
      case BMR -> Math.min(problem.budget(), Network.MAX_TOTAL) <= radius ? bound : 0;
      case MMR -> bound > Math.min(problem.budget(), Network.MAX_TOTAL) ? radius + 1 : 0;
    };
  }

  /** The sum of the parts' bounds. */
  private long parts() {
    long[] nearest = Part.nearest(whole);
    BitSet taken = new BitSet();
    long total = 0;
    for (String step = in.nextLine(); !step.equals("end"); step = in.nextLine()) {
      if (!step.equals("part")) {
        throw in.refuse(step.isEmpty() ? "the proof is cut off" : "expected 'part' or 'end'");
      }
      if (sums && in.hasMore()) {
        throw in.refuse("the one part of a sum proof lists no versions");
      }
      IntStream.Builder listed = IntStream.builder();
      boolean all = !in.hasMore();
      for (int count = 0; all ? count < whole.versions() : in.hasMore(); count++) {
        int v = all ? count : (int) in.number(in.word(), "version", 1, whole.versions()) - 1;
        if (taken.get(v)) {
          throw in.refuse("version " + (v + 1) + " is in a part already");
        }
        taken.set(v);
        listed.add(v);
      }
      potentials.clear();
      entries = 0;
      total =
          Numbers.add(total, tree(new Part(whole, nearest, radius, listed.build().toArray(), in)));
    }
    return total;
  }

  /** The least bound of the leaves. A split is followed by its low side, and then its high side. */
  private long tree(Part part) {
    long least = INFEASIBLE;
    do {
      switch (in.nextLine()) {
        case "potential" -> define(new Potential(part, in));
        case "split" -> split(part);
        case "leaf" -> {
          least = Math.min(least, bound(new Leaf(part, sums, potentials, sides, in)));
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
    BitSet arcs = new BitSet();
    while (in.hasMore()) {
      int arc = part.arc(in);
      if (arc >= 0) {
        arcs.set(arc);
      }
    }
    sides.add(new Side(arcs, most, false));
  }

  /** Solves the leaf's inequality for the objective; in a max proof, for storage. */
  private long bound(Leaf leaf) {
    Optional<BigInteger> least = leaf.least();
    if (least.isEmpty()) {
      return INFEASIBLE;
    }
    boolean msr = problem.kind() == Problem.Kind.MSR;
    BigInteger onObjective = msr ? leaf.onRetrieval : leaf.onStorage;
    BigInteger onBudget = msr ? leaf.onStorage : leaf.onRetrieval;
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
