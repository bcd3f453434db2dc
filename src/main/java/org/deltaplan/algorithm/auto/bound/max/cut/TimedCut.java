package org.deltaplan.algorithm.auto.bound.max.cut;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.master.Cut;
import org.deltaplan.model.Network;
import org.deltaplan.solve.certificate.Lister;
import org.deltaplan.solve.certificate.Listing;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;
import org.jspecify.annotations.Nullable;

/**
 * A cut of the graph that has a node for each version and time. A version is inside at the times
 * below its height, and one version at every time up to the radius. So some stored arc leaves its
 * tail no earlier than the tail's height, and arrives before the head's.
 */
final class TimedCut extends Cut implements Proof.Potential {
  final long[] height;
  private final Network net;
  private @Nullable ProofSize size;

  TimedCut(Network net, long[] height) {
    this.net = net;
    this.height = height;
  }

  @Override
  public double coefficient(int arc, long time) {
    return time < height[net.head(arc)] && time - net.retrieval(arc) >= height[net.tail(arc)]
        ? 1
        : 0;
  }

  @Override
  public boolean isTimed() {
    return true;
  }

  @Override
  public boolean mayHold(int arc) {
    return height[net.head(arc)] - net.retrieval(arc) > height[net.tail(arc)];
  }

  @Override
  public double side() {
    return 1;
  }

  @Override
  public Listing listing(Lister lister) {
    return lister.ofHeights(IntStream.range(0, net.versions()).toArray(), height);
  }

  @Override
  public ProofSize size() {
    if (size == null) {
      int raised = (int) Arrays.stream(height).filter(time -> time > 0).count();
      int[] climbing = IntStream.range(0, net.arcs()).filter(this::mayHold).toArray();
      int tails = (int) Arrays.stream(climbing).map(net::tail).distinct().count();
      size =
          ProofSize.ofCut(
              net, Arrays.stream(height).max().orElse(0), raised, climbing.length, tails);
    }
    return size;
  }
}
