package org.deltaplan.algorithm.auto.bound.sum.toll;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.sum.flow.Target;
import org.deltaplan.algorithm.auto.branch.ArcCount;
import org.deltaplan.algorithm.auto.branch.LagrangianBound;
import org.deltaplan.algorithm.auto.branch.Relaxation;
import org.deltaplan.algorithm.auto.branch.Solution;
import org.deltaplan.algorithm.auto.branch.Split;
import org.deltaplan.algorithm.auto.branch.Splits;
import org.deltaplan.algorithm.auto.schedule.FractionalHints;
import org.deltaplan.algorithm.auto.schedule.Stalling;
import org.deltaplan.graph.Arcs;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;

/**
 * The flow relaxation, with each delta's cost shared evenly among the versions that use it. On long
 * chains nearly all of those take the same way, so that loses little, and a few rounds do what
 * takes the other methods very many.
 *
 * <p>A round finds each commodity's distances under the {@link Tolls}, and a {@link Placement} of
 * the whole copies on those. Its levels give the heights, and so a bound. The tolls then move to
 * where they just pay for their deltas, and the price on storage to where the budget is just used.
 */
public final class TollRelaxation implements Relaxation {
  /**
   * Edmonds' sets keep their prices if their deltas take this share of a mean retrieval, or less.
   */
  private static final double LOCAL = 0.5;

  /**
   * With the number of copies limited, the price is far below that which would keep to it alone.
   */
  private static final double LOW_START = 1.0 / 3;

  /** Rounding the tolls loses a little on each delta of a chain, so heights get more places. */
  private static final int EXTRA_PLACES = 7;

  /** The placement may lose this share of the gap, which counts as at most 5%. */
  private static final double TOLERANCE = 0.03;

  private static final double WIDEST_GAP = 0.05;

  /** A delta is worth a split if its priced surcharge is this share of the gap. */
  private static final double WORTH_A_SPLIT = 0.2;

  /** One refinement serves all the nodes, so what it would gain counts this many times. */
  private static final double EAGERNESS = 2;

  /** A copy with this share serves the paths that are followed. */
  private static final double OPEN = 0.3;

  private final Target target;
  private final Search search;
  private final Arcs arcs;
  private final FractionalHints hints;
  private final Tolls tolls;
  private final Clients clients;
  private final PriceSearch prices;
  private final TollPlans plans;
  private List<ArcCount> counts = List.of();

  /** The whole copies of the last solution, and the versions whose copies the next starts from. */
  private int[] copies;

  private int[] candidates;

  /** Those at this node and above it. */
  private int rounds;

  /** The bound of the last round at this node, and the best, in floating point. */
  private double value = Double.NEGATIVE_INFINITY;

  private double best = Double.NEGATIVE_INFINITY;
  private ProofSize leafSize = ProofSize.NOTHING;

  /** Takes a guess at the price on storage. */
  public TollRelaxation(Target target, double price, FractionalHints hints) {
    this.target = target;
    this.hints = hints;
    search = target.search;
    arcs = target.arcs;
    double first = LOW_START * Math.min(price, (target.slack() + 1.0) / (target.spare() + 1));
    prices = new PriceSearch(target.msr ? first : 1 / first);
    copies = Arrays.stream(target.plan()).map(arcs::own).filter(arcs.net::materialises).toArray();
    candidates = Arrays.stream(copies).map(copy -> arcs.head[copy]).toArray();
    tolls = new Tolls(arcs, LOCAL * target.typicalHeight());
    clients = new Clients(target, copies.length);
    plans = new TollPlans(target);
  }

  private TollRelaxation(TollRelaxation other) {
    target = other.target;
    search = other.search;
    arcs = other.arcs;
    hints = other.hints;
    tolls = new Tolls(other.tolls);
    clients = new Clients(other.clients);
    prices = new PriceSearch(other.prices.price);
    plans = new TollPlans(other.plans);
    copies = other.copies;
    candidates = other.candidates;
    rounds = other.rounds;
  }

  /** Whether the best plan has few enough whole copies. */
  public static boolean suits(Target target) {
    return Clients.canServe(
        Arrays.stream(target.plan()).filter(target.search.network()::materialises).count());
  }

  @Override
  public Relaxation fork() {
    return new TollRelaxation(this);
  }

  @Override
  public long footprint() {
    // A state keeps the shares of two solutions, beside its tolls.
    return 21L * arcs.count() + 8L * arcs.root;
  }

  @Override
  public ProofSize leafSize() {
    return leafSize;
  }

  @Override
  public void impose(List<ArcCount> limits) {
    counts = limits;
    BitSet excluded = new BitSet();
    limits.forEach(count -> count.exclude(search.network(), excluded));
    tolls.exclude(arcs.own(excluded));
  }

  @Override
  public boolean allows(int arc) {
    return tolls.allows(arcs.own(arc));
  }

  @Override
  public Stalling.Patience patience(boolean fresh) {
    return new Stalling.Patience(2, 10);
  }

  /** The retrieval that a byte is worth. */
  private double price() {
    return target.msr ? prices.price : 1 / prices.price;
  }

  /** About the retrieval plus priced storage that the heights have to account for. */
  private double size(double price) {
    return price * (Math.max(0, target.box().storage() - tolls.base) + 1) + target.slack() + 1;
  }

  private TolledPaths paths(double price) {
    int places = Math.min(target.places(price, EXTRA_PLACES), 56 - Math.getExponent(size(price)));
    return new TolledPaths(arcs, Math.max(0, places), arc -> price * tolls.of(arc));
  }

  @Override
  public Round round(long bound, int threads) {
    rounds++;
    double price = price();
    TolledPaths paths = paths(price);
    Moat[] moats = clients.moats(paths, paths.from(copies));
    Placement placement =
        new Placement(
            paths,
            moats,
            counts,
            copy -> tolls.allows(copy) ? price * tolls.surcharge(copy) : Double.POSITIVE_INFINITY,
            new CopyProgram(paths, moats, counts, size(price), search::check));
    double gap = target.unit(price) * Math.max(1, search.ceiling() + 1.0 - bound);
    placement.solve(Arrays.stream(candidates), TOLERANCE * Math.min(gap, WIDEST_GAP * size(price)));
    Payments payments = new Payments(paths, search.certifying());
    LagrangianBound inequality;
    Proof.Leaf leaf;
    try {
      for (int k = 0; k < moats.length; k++) {
        search.check();
        payments.add(moats[k], placement.levels[k]);
        clients.note(moats[k], paths.retrieval((double) placement.levels[k]));
      }
      inequality = payments.inequality(target, price, counts, placement.multipliers);
      leaf = inequality.leaf(search.problem());
    } catch (ArithmeticException overflow) {
      prices.note(new double[arcs.count()], 0);
      return new Round(null, new Stalling.Progress(0, 0, 0), false);
    }
    leafSize = search.certifying() ? leaf.size(search.network()) : leafSize;
    double before = value;
    value = target.objective(inequality.amount(), price);
    best = Math.max(best, value);
    double unpaid = payments.unpaid(inequality.cheapest().arcs(), tolls, price);
    double ahead = steer(placement.program, paths, unpaid, value < before);
    tolls.adjust(payments, price, price());
    // The first round claims to have converged: a limit on the copies may save it many rounds.
    return new Round(
        leaf, new Stalling.Progress(best, ahead, rounds == 1 ? Double.MIN_VALUE : 0), true);
  }

  /**
   * Follows the routes from the program's copies, and moves the price. Returns what that may gain.
   */
  private double steer(CopyProgram program, TolledPaths paths, double unpaid, boolean fell) {
    double[] share = new double[arcs.count()];
    Map<Integer, Double> used = program.shares();
    used.forEach((copy, part) -> share[copy] = rounds == 1 ? Math.rint(part) : part);
    copies = open(share);
    candidates =
        Arrays.stream(program.promising(10 + 3 * used.size()))
            .map(copy -> arcs.head[copy])
            .toArray();
    Routes routes = new Routes(paths, tolls, copies);
    routes.trunk.stream().forEach(arc -> share[arc] = 1);
    double stored =
        used.entrySet().stream()
            .mapToDouble(each -> each.getValue() * tolls.surcharge(each.getKey()))
            .sum();
    double spent =
        target.msr
            ? tolls.base - target.leastStorage + stored + routes.paid + unpaid
            : routes.retrieval;
    double allowed = (double) (target.msr ? target.spare() : target.slack());
    prices.note(share, spent - allowed);
    // The first tolls are too far off to tell what the price should be.
    return rounds == 1 ? 0 : prices.move(spent, allowed, fell);
  }

  private int[] open(double[] share) {
    return IntStream.range(0, share.length)
        .filter(arc -> share[arc] >= OPEN && arcs.tail[arc] == arcs.root)
        .toArray();
  }

  @Override
  public void suggest() {
    // The planner can shed whole copies, so it gets the solution that is over the budget.
    hints.suggest(arcs.lifted(prices.boldest()), price());
    int[] likely = open(prices.likeliest());
    plans.offer(price(), price -> new Routes(paths(price), tolls, likely));
  }

  /** Small deltas come and go with the price, and count as whole. */
  @Override
  public Solution solution(long bound, double gap) {
    double[] share = prices.mixture();
    double least = WORTH_A_SPLIT * gap * target.unit(price()) / price();
    Arrays.setAll(
        share, arc -> arcs.tail[arc] == arcs.root || tolls.surcharge(arc) > least ? share[arc] : 0);
    return new Solution(
        arcs.lifted(share),
        0.01,
        arc -> search.network().materialises(arc) && allows(arc),
        arc -> tolls.surcharge(arcs.own(arc)),
        true,
        null);
  }

  /** Even tolls are not the best, so no amount of splitting would close the node. */
  @Override
  public Optional<Split> lastResort(Splits splits) {
    return Optional.empty();
  }

  /** No more is hidden than lies between the bound and a plan from the same solution. */
  @Override
  public double hiddenShare(double gap) {
    double own = target.objective(plans.cheapest, price()) - best;
    return EAGERNESS * Math.min(clients.inside() / target.unit(price()), own) / gap;
  }

  @Override
  public boolean refine(double gap) {
    return search.hasRoomFor(leafSize.times(Clients.GROWTH)) && clients.refine();
  }
}
