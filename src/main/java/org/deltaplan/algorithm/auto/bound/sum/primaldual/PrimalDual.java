package org.deltaplan.algorithm.auto.bound.sum.primaldual;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.sum.flow.Target;
import org.deltaplan.algorithm.auto.branch.ArcCount;
import org.deltaplan.algorithm.auto.branch.Endgame;
import org.deltaplan.algorithm.auto.branch.LagrangianBound;
import org.deltaplan.algorithm.auto.branch.Relaxation;
import org.deltaplan.algorithm.auto.branch.Solution;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.auto.schedule.Stalling;
import org.deltaplan.algorithm.greedy.Descent;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;
import org.jspecify.annotations.Nullable;

/**
 * The flow model at one node of a search. A round runs the restricted program, and then pricing.
 */
public final class PrimalDual implements Relaxation {
  /** Shares are this far from exact. */
  private static final double WHOLE = 0.01;

  /** The shares keep to a count if they miss it by no more than this. */
  private static final double KEPT = 0.03;

  /** Shares that miss it by more than this at the end say nothing about the next split. */
  private static final double FAR_OFF = 0.3;

  /** The root's solution is of use to a planner after so many rounds. */
  private static final int ROUNDS_BEFORE_HINTS = 4;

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
  private ProofSize proofSize = ProofSize.NOTHING;

  private final Search search;
  private final FractionalHints hints;
  private final SplittableRandom random;
  private final double leastPrice;
  private @Nullable LagrangianBound last;
  private boolean bounded;
  private int rounds;
  private long scanned;
  private double stretch = 1;

  public PrimalDual(Root root, FractionalHints hints) {
    this.hints = hints;
    this.root = root;
    search = root.search;
    target = root.target;
    at = root.start();
    random = new SplittableRandom(search.limits().seed());
    leastPrice = at.price * 1e-9;
  }

  private PrimalDual(PrimalDual other) {
    hints = other.hints;
    root = other.root;
    search = other.search;
    target = other.target;
    at = new Iterate(other.at);
    random = new SplittableRandom(search.limits().seed() + other.rounds);
    leastPrice = other.leastPrice;
    rounds = other.rounds;
    scanned = other.scanned;
  }

  @Override
  public Relaxation fork() {
    return new PrimalDual(this);
  }

  @Override
  public long footprint() {
    return at.footprint();
  }

  @Override
  public ProofSize leafSize() {
    return proofSize;
  }

  @Override
  public void impose(List<ArcCount> counts) {
    counts.subList(at.counts.size(), counts.size()).forEach(at::impose);
  }

  @Override
  public Stalling.Patience patience(boolean fresh) {
    return new Stalling.Patience(at.counts.isEmpty() ? 8 : 3, 10);
  }

  @Override
  public Round round(long bound, int threads) {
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
    if (at.counts.isEmpty() && rounds >= ROUNDS_BEFORE_HINTS) {
      hints.suggest(shares(), at.price);
    }
    long found = leaf.map(Proof.Leaf::bound).orElse(0L);
    bounded = found > 0;
    double best = (double) Math.max(bound, found);
    double lag =
        at.breaksLastCount(KEPT)
            ? Double.POSITIVE_INFINITY
            : Math.abs(value - best) + pricing.lost / unit;
    return new Round(leaf.orElse(null), new Stalling.Progress(best, lag, 0), true);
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

  /** They are those whose reduced cost is too high. If a proof is wanted, they must be many. */
  @Override
  public void dropArcs(Predicate<Proof.Drop> proofTakes) {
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

  /** It drops arcs well only once each version has a flow of its own. */
  @Override
  public double hiddenShare(double gap) {
    return Double.POSITIVE_INFINITY;
  }

  /** Splits the commodities about in three. */
  @Override
  public boolean refine(double gap) {
    int before = at.commodities.length;
    int most = root.mostCommodities();
    if (before < most && at.flows() < MOST_FLOWS) {
      int count = root.affordable(5L * before > most ? most : 3 * before, before, proofSize);
      if (count > before) {
        at.commodities =
            Commodity.split(search.network(), search.best().orElseThrow(), at.commodities, count);
      }
    }
    return at.commodities.length > before;
  }

  @Override
  public boolean allows(int arc) {
    int own = at.arcs.own(arc);
    return own >= 0 && !at.excluded.get(own);
  }

  @Override
  public Optional<Endgame.Core> core(long bound) {
    return Optional.of(new Endgame.Core(bound, at.price, ceiling -> this::allows));
  }

  @Override
  public Solution solution(long bound, double gap) {
    // Where the numbers are too large for floating point, the rounds give no bound, or the shares
    // stay far from the last count.
    boolean trusted =
        bounded && !at.breaksLastCount(FAR_OFF) && at.counts.size() < 2 * at.arcs.root;
    return new Solution(
        shares(),
        WHOLE,
        this::allows,
        search.network()::storage,
        trusted,
        new ShortRuns(at, target, bound, gap));
  }

  private double[] shares() {
    return at.arcs.lifted(at.share);
  }

  /** Offers the plan with the largest shares, which is the solution itself if that is whole. */
  @Override
  public void suggest() {
    double[] share = at.share;
    int[] plan =
        new Arborescence(at.arcs.net, arc -> (long) (1e6 * Math.max(0, 1 - share[arc]))).arcs();
    new Descent(search, Arrays.stream(plan).map(arc -> at.arcs.origin[arc]).toArray())
        .fit(at.price);
    hints.suggest(shares(), at.price);
  }
}
