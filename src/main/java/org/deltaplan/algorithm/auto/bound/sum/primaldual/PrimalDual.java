package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.FractionalHints;
import org.deltaplan.algorithm.auto.bound.LagrangianBound;
import org.deltaplan.algorithm.greedy.Descent;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;
import org.jspecify.annotations.Nullable;

/**
 * The flow model at one node of a search. A round runs the restricted program, and then pricing.
 */
public final class PrimalDual {
  /**
   * One round's findings, in the problem's objective.
   *
   * @param leaf a bound for the node, unless the numbers overflowed
   * @param value the objective of the shares and flows, which the bound approaches
   * @param lost by how much pricing had to lower the restricted program's heights
   */
  record Round(Proof.@Nullable Leaf leaf, double value, double lost) {}

  /**
   * A run has so many iterations, and more for each arc that a flow has to cross. Longer runs solve
   * the restricted program better, but it may lack arcs that pricing would add.
   */
  private static final int FEWEST_ITERATIONS = 25;

  private static final int ITERATIONS_PER_HOP = 4;
  private static final int MOST_ITERATIONS = 600;

  /** Slow waves are damped only by long runs. While pricing finds little, runs grow up to this. */
  private static final double LONGEST_STRETCH = 8;

  /**
   * Once this share of the arcs is excluded, the others are laid out anew. Less keeps the passes
   * quick, and copies the iterate more often.
   */
  private static final double WASTE = 0.3;

  /** With more flow variables than this, commodities are split no further. */
  private static final int MOST_FLOWS = 1_500_000;

  /** The price on all the storage is at least this share of the gap. */
  private static final double UNFELT = 0.01;

  /** A bound that can drop arcs lists about each arc in its proof, which has room for so many. */
  private static final int MOST_ARCS_TO_DROP = 1_000_000;

  final Root root;
  final Target target;
  Iterate at;

  /** What the last bound takes of a proof. */
  ProofSize proofSize = ProofSize.NOTHING;

  private final Search search;
  private final SplittableRandom random;
  private final double leastPrice;
  private @Nullable LagrangianBound last;
  private int rounds;
  private long scanned;
  private double stretch = 1;

  public PrimalDual(Root root) {
    this.root = root;
    search = root.search;
    target = root.target();
    at = root.start();
    random = new SplittableRandom(search.limits().seed());
    leastPrice = at.price * 1e-9;
  }

  /** It goes on from the other's state, and leaves that as it is. */
  PrimalDual(PrimalDual other) {
    root = other.root;
    search = other.search;
    target = other.target;
    at = new Iterate(other.at);
    random = new SplittableRandom(search.limits().seed() + other.rounds);
    leastPrice = other.leastPrice;
    rounds = other.rounds;
    scanned = other.scanned;
  }

  /** Takes the node's bound so far. */
  Round round(long bound) {
    if (rounds++ > 0) {
      RestrictedProgram program =
          new RestrictedProgram(at, target.storage(bound), target.typicalHeight());
      program.run(iterations(program), search::check);
      // A price far below what the gap can tell from 0 would take long to rise again.
      double felt =
          target.msr ? UNFELT * (search.upper() - bound) / (target.box().storage() + 1.0) : 0;
      at.price = Math.max(Math.max(leastPrice, felt), at.price);
    }
    double unit = target.unit(at.price);
    double gap = mayDrop() ? unit * Math.max(0, search.ceiling() + 1 - bound) : 0;
    ExactBound sum = new ExactBound(at, target, gap);
    Pricing pricing = new Pricing(at, gap, random, search::check);
    pricing.price(sum);
    scanned = pricing.scanned();
    Optional<Proof.Leaf> leaf = sum.leaf();
    proofSize = leaf.map(found -> found.size(at.arcs.net)).orElse(proofSize);
    last = leaf.isPresent() ? sum.inequality : null;
    if (last != null && rounds > 1) {
      new SetRows(at, last.cheapest()).renew();
    }
    double value = target.objective(at.retrieval() + at.price * at.storage(), at.price);
    boolean settled = rounds > 2 && pricing.lost < 0.2 * unit * Math.abs(value - sum.estimate());
    stretch = settled ? Math.min(LONGEST_STRETCH, 1.4 * stretch) : Math.max(1, stretch / 1.4);
    return new Round(leaf.orElse(null), value, pricing.lost / unit);
  }

  /** Enough for a change to cross the flows, and for pricing not to take most of the time. */
  private int iterations(RestrictedProgram program) {
    double hops =
        Arrays.stream(at.commodities)
            .mapToDouble(commodity -> Arrays.stream(commodity.support().flow()).sum())
            .average()
            .orElse(0);
    double even = (scanned + 10.0 * at.arcs.count()) / program.size();
    return (int)
        (stretch
            * Math.min(
                MOST_ITERATIONS, Math.max(FEWEST_ITERATIONS + ITERATIONS_PER_HOP * hops, even)));
  }

  /** A proof drops arcs at the root only. */
  private boolean mayDrop() {
    return !search.certifying() || (at.counts.isEmpty() && at.arcs.count() <= MOST_ARCS_TO_DROP);
  }

  /**
   * Drops the arcs whose reduced cost in the last bound shows that no better plan has them. If a
   * proof is wanted, they must be many, and it must take the step.
   */
  void dropArcs(Predicate<Proof.Drop> proofTakes) {
    long ceiling = search.ceiling();
    LagrangianBound bound = last;
    last = null;
    if (bound == null || !mayDrop() || bound.bound() > ceiling) {
      return;
    }
    BitSet dear = new BitSet();
    IntStream.range(0, at.arcs.count())
        .filter(bound.arcsWithin(ceiling).negate())
        .forEach(dear::set);
    boolean many = dear.cardinality() > WASTE * at.arcs.count();
    if (search.certifying()) {
      int[] origin = at.arcs.origin;
      Proof.Part beyond = Proof.Part.of(at.arcs.net, arc -> origin[arc], bound.beyond(ceiling));
      if (!many || !proofTakes.test(new Proof.Drop((BitSet) dear.clone(), beyond))) {
        return;
      }
    }
    at.exclude(dear);
    if (many) {
      Iterate compact = at.compacted();
      at = compact.arcs.smallest.spans() ? compact : at;
    }
  }

  /** Splits the commodities about in three, and says whether there are more now. */
  boolean refine() {
    int before = at.commodities.length;
    int most = root.mostCommodities();
    if (before < most && at.flows() < MOST_FLOWS) {
      int count = root.affordable(5L * before > most ? most : 3 * before, before, proofSize);
      if (count > before) {
        at.commodities =
            Grouping.split(search.network(), search.best().orElseThrow(), at.commodities, count);
      }
    }
    return at.commodities.length > before;
  }

  /** The arcs of the search that are not excluded. */
  BitSet allowed() {
    return at.arcs.lifted(IntStream.range(0, at.arcs.count()).filter(arc -> !at.excluded.get(arc)));
  }

  /** Passes the solution on to a planner. */
  void suggest(FractionalHints hints) {
    double[] share = new double[search.network().arcs()];
    for (int arc = 0; arc < at.share.length; arc++) {
      share[at.arcs.origin[arc]] = at.share[arc];
    }
    hints.suggest(share, at.price);
  }

  /** Offers the plan with the largest shares, which is the solution itself if that is whole. */
  void offerPlan() {
    double[] share = at.share;
    int[] plan =
        new Arborescence(at.arcs.net, arc -> (long) (1e6 * Math.max(0, 1 - share[arc]))).arcs();
    new Descent(search, Arrays.stream(plan).map(arc -> at.arcs.origin[arc]).toArray())
        .fit(at.price);
  }
}
