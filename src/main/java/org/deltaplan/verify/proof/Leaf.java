package org.deltaplan.verify.proof;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;

/**
 * An inequality for every plan that reaches a leaf: a × retrieval + b × storage is at least a
 * constant plus the costs of the plan's arcs.
 */
final class Leaf {
  final BigInteger onRetrieval;
  final BigInteger onStorage;
  private final Part part;
  private final Network net;
  private final BigInteger[] cost;
  private final BitSet ruledOut = new BitSet();
  private BigInteger constant = ZERO;

  /** For the sum problems: how much of each version's multiplier is still to be used. */
  private final BigInteger[] unused;

  /** For the max problems: by arc, how its charge changes with the time at which it arrives. */
  private final Map<Integer, TreeMap<Long, BigInteger>> changes = new HashMap<>();

  /** Reads the rest of a "leaf" line. */
  Leaf(Part part, boolean sums, List<Potential> potentials, List<Side> sides, Tokens in) {
    this.part = part;
    net = part.net;
    onRetrieval = in.number(in.word());
    onStorage = in.number(in.word());
    if (!sums && onRetrieval.signum() > 0) {
      throw in.refuse("a leaf of a max proof must start with 0");
    }
    cost = new BigInteger[net.arcs()];
    Arrays.setAll(cost, arc -> onStorage.multiply(BigInteger.valueOf(net.storage(arc))));
    unused = new BigInteger[net.versions()];
    Arrays.fill(unused, onRetrieval);
    sides.forEach(side -> side.ruleOut(net, ruledOut));
    while (in.hasMore()) {
      String name = in.word();
      if (name.startsWith("s")) {
        int depth = (int) in.number(name.substring(1), "split above, number", 1, sides.size());
        addSide(sides.get(depth - 1), in.number(in.word()));
      } else if (name.startsWith("p")) {
        int number = (int) in.number(name.substring(1), "potential", 1, potentials.size());
        if (sums) {
          addSum(potentials.get(number - 1), in.number(in.word()), in);
        } else {
          addMax(potentials.get(number - 1), in.number(in.word()));
        }
      } else {
        throw in.refuse("expected p or s, with a number");
      }
    }
  }

  private void addSide(Side side, BigInteger multiplier) {
    BigInteger signed = side.high() ? multiplier : multiplier.negate();
    constant =
        constant.add(
            signed.multiply(
                BigInteger.valueOf(side.most()).add(BigInteger.valueOf(side.high() ? 1 : 0))));
    side.arcs().stream().forEach(arc -> cost[arc] = cost[arc].subtract(signed));
  }

  private void addSum(Potential potential, BigInteger multiplier, Tokens in) {
    for (int v : potential.members) {
      unused[v] = unused[v].subtract(multiplier);
      if (unused[v].signum() < 0) {
        throw in.refuse("the multipliers for one version add up to more than " + onRetrieval);
      }
    }
    constant = constant.add(multiplier.multiply(potential.gain));
    BigInteger perUnit = multiplier.multiply(potential.weight);
    for (int i = 0; i < potential.arcs.length; i++) {
      BigInteger charge = perUnit.multiply(BigInteger.valueOf(potential.to[i] - potential.from[i]));
      cost[potential.arcs[i]] = cost[potential.arcs[i]].subtract(charge);
    }
  }

  private void addMax(Potential potential, BigInteger multiplier) {
    constant = constant.add(multiplier);
    BigInteger negated = multiplier.negate();
    for (int i = 0; i < potential.arcs.length; i++) {
      Map<Long, BigInteger> steps =
          changes.computeIfAbsent(potential.arcs[i], a -> new TreeMap<>());
      steps.merge(potential.from[i], multiplier, BigInteger::add);
      steps.merge(potential.to[i], negated, BigInteger::add);
    }
  }

  /** The least value of the right-hand side over all plans; empty if no plan reaches the leaf. */
  Optional<BigInteger> least() {
    BigInteger[] costs = cost.clone();
    changes.forEach(
        (arc, steps) -> {
          BigInteger charge = ZERO;
          for (BigInteger change : steps.values()) {
            charge = charge.add(change);
            costs[arc] = costs[arc].min(cost[arc].subtract(charge));
          }
        });
    BigInteger quickest =
        IntStream.range(0, net.versions())
            .mapToObj(
                v ->
                    BigInteger.valueOf(net.weight(v)).multiply(BigInteger.valueOf(part.nearest[v])))
            .reduce(ZERO, BigInteger::add);
    return Edmonds.cheapest(net, costs, ruledOut)
        .map(tree -> tree.add(constant).add(onRetrieval.multiply(quickest)));
  }
}
