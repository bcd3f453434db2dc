package org.deltaplan.graph;

import java.util.Optional;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.deltaplan.model.Network;

/**
 * The retrieval times within a radius, when all costs are multiples of a unit and so they are few.
 */
public record Layers(long unit, int count) {
  private static final int MOST = 32;

  /** The greatest number that divides every retrieval time within the radius. */
  public static long unit(Network net, long radius) {
    long unit = 0;
    for (int arc = 0; arc < net.arcs() && unit != 1; arc++) {
      unit = net.retrieval(arc) > radius ? unit : ArithmeticUtils.gcd(unit, net.retrieval(arc));
    }
    return unit == 0 ? radius + 1 : unit;
  }

  public static Optional<Layers> of(Network net, long radius) {
    long unit = unit(net, radius);
    return radius / unit < MOST
        ? Optional.of(new Layers(unit, (int) (radius / unit) + 1))
        : Optional.empty();
  }
}
