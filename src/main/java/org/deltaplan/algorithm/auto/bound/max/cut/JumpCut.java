package org.deltaplan.algorithm.auto.bound.max.cut;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.deltaplan.algorithm.auto.bound.master.ArcSetCut;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;
import org.deltaplan.solve.certificate.Lister;
import org.deltaplan.solve.certificate.Listing;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;
import org.jspecify.annotations.Nullable;

/**
 * A set of arcs without which a version, the terminal, cannot be retrieved within the radius: some
 * blocked deltas, and the whole copies that are near enough without those.
 */
final class JumpCut extends ArcSetCut implements Proof.Potential {
  final int terminal;
  private final Network net;
  private final long radius;

  /** How many versions are near enough to help the terminal. */
  private final int near;

  private @Nullable ProofSize size;

  private JumpCut(Network net, int terminal, long radius, BitSet arcs, int near) {
    super(arcs);
    this.net = net;
    this.terminal = terminal;
    this.radius = radius;
    this.near = near;
  }

  /** The cut that is left of the blocked deltas, once those that save no time are dropped. */
  static JumpCut of(
      Network net, ShortestPaths paths, int terminal, long radius, IntPredicate blocked) {
    BitSet arcs = new BitSet();
    int[] near =
        paths.towards(terminal, radius, arc -> !net.materialises(arc) && !blocked.test(arc));
    for (int v : near) {
      for (int i = 0; i < net.inDegreeWithin(v, radius - paths.distance(v)); i++) {
        int arc = net.inArc(v, i);
        long through = paths.distance(v) + net.retrieval(arc);
        if (through <= radius && through < paths.distance(net.tail(arc))) {
          arcs.set(arc);
        }
      }
    }
    return new JumpCut(net, terminal, radius, arcs, near.length);
  }

  /** The cut with the same blocked deltas, for another radius. */
  JumpCut at(long other, ShortestPaths paths) {
    return other == radius ? this : of(net, paths, terminal, other, arcs::get);
  }

  /** Each version's height is the time from which it is too late to help the terminal. */
  @Override
  public Listing listing(Lister lister) {
    ShortestPaths paths = lister.paths(net);
    int[] raised = paths.towards(terminal, radius, arc -> !net.materialises(arc) && !arcs.get(arc));
    return lister.ofHeights(
        raised, Arrays.stream(raised).mapToLong(v -> radius + 1 - paths.distance(v)).toArray());
  }

  @Override
  public ProofSize size() {
    if (size == null) {
      int tails = (int) arcs.stream().map(net::tail).distinct().count();
      size = ProofSize.ofCut(net, radius, near, arcs.cardinality(), tails);
    }
    return size;
  }
}
