package org.deltaplan.verify.proof;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.deltaplan.model.Network;

/**
 * An inequality for every plan that reaches a leaf: a × retrieval + b × storage is at least a
 * constant plus the costs of the plan's arcs.
 */
final class Leaf {
  /** The i-th climbing arc of a potential that has the multiplier y. */
  private record Window(Potential of, int i, BigInteger y) {
    int arc() {
      return of.arcs[i];
    }
  }

  final BigInteger onRetrieval;
  final BigInteger onStorage;
  private final Part part;
  private final Network net;
  private final BigInteger[] cost;
  private final BitSet ruledOut = new BitSet();
  private BigInteger constant;

  /** Reads the rest of a "leaf" or a "line". */
  Leaf(Part part, boolean sums, List<Potential> potentials, List<Side> sides, Tokens in) {
    this.part = part;
    net = part.net;
    onRetrieval = in.number(in.word());
    onStorage = in.number(in.word());
    if (!sums && onRetrieval.signum() > 0) {
      throw in.refuse("a leaf of a max proof must start with 0");
    }
    BigInteger[] prices = new BigInteger[sides.size()];
    Arrays.fill(prices, ZERO);
    Map<Potential, BigInteger> uses = new LinkedHashMap<>();
    while (in.hasMore()) {
      String name = in.word();
      if (name.startsWith("s")) {
        int i = (int) in.number(name.substring(1), "split above, number", 1, sides.size()) - 1;
        prices[i] = prices[i].add(in.number(in.word()));
      } else if (name.startsWith("p")) {
        int i = (int) in.number(name.substring(1), "potential", 1, potentials.size()) - 1;
        uses.merge(potentials.get(i), in.number(in.word()), BigInteger::add);
      } else {
        throw in.refuse("expected p or s, with a number");
      }
    }
    constant = ZERO;
    cost = new BigInteger[net.arcs()];
    Arrays.setAll(cost, arc -> onStorage.multiply(BigInteger.valueOf(net.storage(arc))));
    for (int i = 0; i < prices.length; i++) {
      in.showProgress();
      addSide(sides.get(i), prices[i]);
    }
    if (sums) {
      addSums(uses, in);
    } else {
      addMaxes(uses, in);
    }
  }

  private void addSide(Side side, BigInteger y) {
    side.ruleOut(net, ruledOut);
    BigInteger signed = side.high() ? y : y.negate();
    constant =
        constant.add(signed.multiply(BigInteger.valueOf(side.most() + (side.high() ? 1 : 0))));
    if (y.signum() > 0) {
      side.arcs().stream().forEach(arc -> cost[arc] = cost[arc].subtract(signed));
    }
  }

  private void addSums(Map<Potential, BigInteger> uses, Tokens in) {
    BigInteger[] unused = new BigInteger[net.versions()];
    Arrays.fill(unused, onRetrieval);
    uses.forEach(
        (p, y) -> {
          in.showProgress();
          for (int v : p.members) {
            unused[v] = unused[v].subtract(y);
            if (unused[v].signum() < 0) {
              throw in.refuse("the multipliers for one version add up to more than " + onRetrieval);
            }
          }
          constant = constant.add(y.multiply(p.gain));
          BigInteger rate = y.multiply(p.weight);
          for (int i = 0; i < p.arcs.length; i++) {
            cost[p.arcs[i]] =
                cost[p.arcs[i]].subtract(rate.multiply(BigInteger.valueOf(p.to[i] - p.from[i])));
          }
        });
  }

  /** Goes through all the windows arc by arc, and so holds those of only one arc at a time. */
  private void addMaxes(Map<Potential, BigInteger> uses, Tokens in) {
    constant = uses.values().stream().reduce(constant, BigInteger::add);
    PriorityQueue<Window> windows = new PriorityQueue<>(Comparator.comparingInt(Window::arc));
    uses.keySet().removeIf(p -> p.arcs.length == 0);
    uses.forEach((p, y) -> windows.add(new Window(p, 0, y)));
    while (!windows.isEmpty()) {
      in.showProgress();
      int arc = windows.element().arc();
      Map<Long, BigInteger> changes = new TreeMap<>();
      while (!windows.isEmpty() && windows.element().arc() == arc) {
        Window w = windows.remove();
        changes.merge(w.of.from[w.i], w.y.negate(), BigInteger::add);
        changes.merge(w.of.to[w.i], w.y, BigInteger::add);
        if (w.i + 1 < w.of.arcs.length) {
          windows.add(new Window(w.of, w.i + 1, w.y));
        }
      }
      BigInteger atThisTime = cost[arc];
      for (BigInteger change : changes.values()) {
        atThisTime = atThisTime.add(change);
        cost[arc] = cost[arc].min(atThisTime);
      }
    }
  }

  /** The least value of the right-hand side over all plans; empty if no plan reaches the leaf. */
  Optional<BigInteger> least() {
    BigInteger quickest = onRetrieval.multiply(part.quickest);
    return Edmonds.cheapest(net, cost, ruledOut).map(quickest::add).map(constant::add);
  }

  /** The same by the rule for lines, for a leaf without potentials. */
  Optional<BigInteger> leastOnLine(Tokens in) {
    for (int arc = 0; arc < net.arcs(); arc++) {
      if (!net.materialises(arc) && Math.abs(net.tail(arc) - net.head(arc)) != 1) {
        throw in.refuse("a delta joins versions that are not neighbours in the part");
      }
    }
    return Segments.cheapest(net, part.nearest, onRetrieval, cost).map(constant::add);
  }
}
