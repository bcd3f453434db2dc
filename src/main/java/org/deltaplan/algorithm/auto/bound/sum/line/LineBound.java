package org.deltaplan.algorithm.auto.bound.sum.line;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.branch.ArcCount;
import org.deltaplan.algorithm.auto.branch.LagrangianBound;
import org.deltaplan.algorithm.treewidth.path.Line;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.verify.proof.Segments;

/** The bound that multipliers give on a line, in exact integers and by the checker's own pass. */
final class LineBound {
  /** The same arcs, with the versions numbered along the line. */
  private final Network net;

  private final long[] nearest;
  private final Problem problem;

  LineBound(Line line, Problem problem) {
    this.problem = problem;
    Network given = line.net;
    int[] place = new int[given.versions() + 1];
    place[given.root()] = given.root();
    IntStream.range(0, given.versions()).forEach(at -> place[line.version[at]] = at);
    Network.Builder inOrder =
        new Network.Builder(Arrays.stream(line.version).mapToLong(given::weight).toArray());
    for (int arc = 0; arc < given.arcs(); arc++) {
      inOrder.add(
          place[given.tail(arc)], place[given.head(arc)], given.storage(arc), given.retrieval(arc));
    }
    net = inOrder.build();
    nearest = ShortestPaths.fromRoot(net);
  }

  /** Takes the multiplier of the budget, and then that of each count. */
  Proof.Leaf leaf(List<ArcCount> counts, double[] multipliers) {
    List<Double> rounded =
        Arrays.stream(multipliers).map(LagrangianBound::rounded).boxed().toList();
    int places = Proof.binaryPlaces(rounded.stream());
    DoubleFunction<BigInteger> whole = y -> Proof.whole(y, places);
    boolean msr = problem.kind().budgetsStorage();
    double onRetrieval = msr ? 1 : rounded.get(0);
    double onStorage = msr ? rounded.get(0) : 1;
    BigInteger perByte = whole.apply(onStorage);
    BigInteger[] cost = new BigInteger[net.arcs()];
    Arrays.setAll(cost, arc -> perByte.multiply(BigInteger.valueOf(net.storage(arc))));
    BigInteger constant =
        whole.apply(-rounded.get(0)).multiply(BigInteger.valueOf(problem.budget()));
    for (int i = 0; i < counts.size(); i++) {
      ArcCount count = counts.get(i);
      BigInteger signed = whole.apply(count.atLeast ? rounded.get(1 + i) : -rounded.get(1 + i));
      constant = constant.add(signed.multiply(BigInteger.valueOf(count.limit)));
      if (signed.signum() != 0) {
        count.arcs.stream().forEach(arc -> cost[arc] = cost[arc].subtract(signed));
      }
    }
    BigInteger least =
        Segments.cheapest(net, nearest, whole.apply(onRetrieval), cost).orElseThrow().add(constant);
    BigInteger roundedUp = least.negate().shiftRight(places).negate();
    long bound = Numbers.floor(new BigDecimal(roundedUp.max(BigInteger.ZERO)));
    return new Proof.Leaf(
        bound, onRetrieval, onStorage, List.of(), rounded.subList(1, rounded.size()));
  }
}
