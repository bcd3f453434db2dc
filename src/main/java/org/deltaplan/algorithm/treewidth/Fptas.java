package org.deltaplan.algorithm.treewidth;

import org.deltaplan.algorithm.start.WarmStart;
import org.deltaplan.algorithm.treewidth.path.PathScheme;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;
import org.deltaplan.solve.Stop;

/**
 * MSR on forests within (1+ε), in time polynomial in n and 1/ε. It is {@link TreewidthDp} at width
 * 1, where a state has a single boundary number; the proof is in docs/dp-btw.md.
 */
public final class Fptas extends Described {

  public Fptas() {
    super("fptas", "Approximation scheme for trees and forests.", Problem.Kind.MSR);
  }

  @Override
  public Guarantee guarantee(Problem.Kind kind) {
    return new Guarantee(Guarantee.Promise.FACTOR, Guarantee.Graphs.TREES);
  }

  @Override
  public double defaultEpsilon() {
    return new TreewidthDp().defaultEpsilon();
  }

  @Override
  public void search(Search search) {
    if (!Neighbours.isForest(search.network())) {
      throw new Stop(
          Fault.REFUSED, "fptas takes trees and forests, and this graph has a cycle. Use dp-btw.");
    }
    Search plain = search.with(search.limits().withDecomposition(null));
    WarmStart.heuristics(plain, search.secondsLeft() / 4);
    double epsilon = epsilon(search);
    Steps path = PathScheme.of(plain).orElse(null);
    boolean going = path != null;
    while (path != null
        && going
        && !search.closed()
        && search.upper() > Numbers.stretch(search.lower(), epsilon)) {
      going = path.step();
    }
    TreewidthDp.improve(plain, epsilon);
  }
}
