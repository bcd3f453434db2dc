package org.deltaplan.algorithm.auto.bound.max.cut;

import static org.deltaplan.algorithm.auto.bound.lp.LinearProgram.SPAN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.auto.bound.master.ColumnPricing;
import org.deltaplan.algorithm.auto.bound.master.Cut;
import org.deltaplan.algorithm.auto.bound.master.MasterProgram;
import org.deltaplan.algorithm.auto.branch.LagrangianBound;
import org.deltaplan.graph.Layers;
import org.deltaplan.model.Network;

/** What the cuts' multipliers pay each arc, at the retrieval time where they pay it most. */
final class CutDuals implements ColumnPricing.Duals {
  private record Paying(TimedCut cut, long units) {}

  private final long[] paid;
  private final long[] time;
  private final double unit;
  private final IntPredicate usable;
  private final LagrangianBound bound;
  private final Network net;

  /** The master's cuts must be all timed or none. The unit is the bytes in one of its units. */
  CutDuals(
      Network net,
      long latest,
      Optional<Layers> times,
      MasterProgram master,
      double unit,
      IntPredicate usable) {
    this.unit = unit;
    this.usable = usable;
    double duals = master.cuts().stream().mapToDouble(master::dual).sum();
    bound = master.inequality(1, unit, (SPAN + duals) * unit);
    this.net = net;
    paid = new long[net.arcs()];
    time = new long[net.arcs()];
    Arrays.setAll(time, arc -> net.materialises(arc) ? net.retrieval(arc) : latest);
    List<Paying> timed = new ArrayList<>();
    for (Cut cut : master.cuts()) {
      long units = bound.units(master.dual(cut) * unit);
      if (units > 0 && cut instanceof TimedCut each) {
        bound.use(each, bound.value(units), 1);
        timed.add(new Paying(each, units));
      } else if (units > 0 && cut instanceof JumpCut each) {
        bound.use(each, bound.value(units), 1);
        for (int arc = each.arcs.nextSetBit(0); arc >= 0; arc = each.arcs.nextSetBit(arc + 1)) {
          paid[arc] = Math.addExact(paid[arc], units);
        }
      }
    }
    if (!timed.isEmpty()) {
      Layers layers = times.orElseThrow();
      IntStream.range(0, net.versions()).forEach(v -> payWindows(v, timed, layers));
    }
    for (int arc = 0; arc < net.arcs(); arc++) {
      bound.charge(arc, paid[arc]);
    }
    IntStream.range(0, net.arcs()).filter(usable.negate()).forEach(bound::exclude);
  }

  @Override
  public double earned(int arc) {
    return usable.test(arc) ? bound.value(paid[arc]) / unit : Double.NEGATIVE_INFINITY;
  }

  @Override
  public long time(int arc) {
    return time[arc];
  }

  @Override
  public LagrangianBound inequality() {
    return bound;
  }

  private void payWindows(int v, List<Paying> timed, Layers layers) {
    Paying[] inside =
        timed.stream().filter(paying -> paying.cut.height[v] > 0).toArray(Paying[]::new);
    long[] opening = new long[layers.count() + 1];
    for (int i = 0; i < net.inDegree(v); i++) {
      int arc = net.inArc(v, i);
      Arrays.fill(opening, 0);
      for (Paying paying : inside) {
        long start = paying.cut.height[net.tail(arc)] + net.retrieval(arc);
        if (start < paying.cut.height[v]) {
          int first = (int) (start / layers.unit());
          opening[first] = Math.addExact(opening[first], paying.units);
          opening[(int) ((paying.cut.height[v] - 1) / layers.unit()) + 1] -= paying.units;
        }
      }
      long open = 0;
      for (int layer = 0; layer < layers.count(); layer++) {
        open = Math.addExact(open, opening[layer]);
        if (open > paid[arc]) {
          paid[arc] = open;
          time[arc] = layer * layers.unit();
        }
      }
    }
  }
}
