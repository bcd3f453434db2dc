package org.deltaplan.algorithm.mip;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A set of arcs of which every plan of a BMR problem stores one. It says that a version needs a
 * whole copy or one of some deltas, which the layers alone let a fractional plan dodge.
 */
public interface ChainCut {
  /** Whether the arc is in the set when its head is retrieved at this time. */
  boolean holds(int arc, long time);

  /** Whether the arc is in the set at any time. */
  boolean mayHold(int arc);

  /** Whether the time makes a difference. */
  boolean isTimed();

  /** Adds a row for each cut, while there is room. */
  static void addAll(PlanModel model, List<ChainCut> cuts) {
    long terms = 0;
    for (int i = 0; i < cuts.size() && terms < 4L * model.scope.size(); i++) {
      model.scope.check().run();
      Sum crossing = crossing(model, cuts.get(i));
      terms += crossing.size();
      model.atLeast("cut", crossing, 1);
    }
  }

  /** In a layered model, a timed cut has the copies in it, and another has their arcs. */
  private static Sum crossing(PlanModel model, ChainCut cut) {
    LayeredModel.Copies copies = model.copies;
    if (copies == null) {
      return Sum.of(IntStream.range(0, model.net.arcs()).filter(cut::mayHold).toArray());
    }
    Sum timed = new Sum();
    BitSet arcs = new BitSet();
    for (LayeredGraph.Copy copy : copies.graph().copies) {
      if (cut.holds(copy.arc(), copy.head().time())) {
        timed.plus(1, copies.y(copy));
        arcs.set(copy.arc());
      }
    }
    return cut.isTimed() ? timed : Sum.of(arcs.stream().toArray());
  }
}
