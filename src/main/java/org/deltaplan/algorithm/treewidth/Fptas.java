package org.deltaplan.algorithm.treewidth;

import org.deltaplan.graph.Neighbours;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Stop;

/**
 * MSR on forests within (1+ε), in time polynomial in n and 1/ε. It is {@link TreewidthDp} at width
 * 1, where a state has a single boundary number; the proof is in docs/fptas.md.
 */
public final class Fptas extends Described {
  private final TreewidthDp general = new TreewidthDp();

  public Fptas() {
    super("fptas", "Approximation scheme for trees and forests.", Problem.Kind.MSR);
  }

  @Override
  public Guarantee guarantee(Problem.Kind kind) {
    return new Guarantee(Guarantee.Promise.FACTOR, Guarantee.Graphs.TREES);
  }

  @Override
  public double defaultEpsilon() {
    return general.defaultEpsilon();
  }

  @Override
  public void search(Search search) {
    if (!Neighbours.isForest(search.network())) {
      throw new Stop(
          Fault.REFUSED, "fptas takes trees and forests, and this graph has a cycle. Use dp-btw.");
    }
    general.search(search.with(search.limits().withDecomposition(null)));
  }
}
