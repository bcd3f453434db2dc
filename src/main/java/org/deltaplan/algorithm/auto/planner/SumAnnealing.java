package org.deltaplan.algorithm.auto.planner;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.deltaplan.graph.MutablePlan;
import org.deltaplan.model.Network;
import org.deltaplan.solve.Search;

/**
 * Simulated annealing for MSR and BSR, by switching single arcs. It minimises retrieval plus priced
 * storage, where the budget's side counts for more above the budget than below it. So the plans
 * crowd around the budget, and many ways to fill it are tried.
 */
final class SumAnnealing {
  private final Search search;
  private final Network net;
  private final MutablePlan tree;
  private final SplittableRandom random;
  private final boolean msr;
  private final double price;
  private final double kink;

  SumAnnealing(Search search, int[] plan, double price, SplittableRandom random) {
    this.search = search;
    this.price = price;
    this.random = random;
    net = search.network();
    tree = new MutablePlan(net, plan);
    msr = search.problem().kind().budgetsStorage();
    kink = 1 + Math.pow(30, -random.nextDouble());
  }

  /** Offers each better plan within the budget, and returns the last plan. */
  int[] run(int moves) {
    long[] sizes = Arrays.stream(tree.arcs()).mapToLong(net::storage).sorted().toArray();
    double start = price * (1 + sizes[sizes.length * 3 / 4]) * Math.pow(100, -random.nextDouble());
    double temperature = start;
    for (int move = 0; move < moves; move++) {
      if (move % 1024 == 0) {
        search.check();
        temperature = start * Math.pow(0.02, (double) move / moves);
      }
      int arc = random.nextInt(net.arcs());
      double added = added(arc);
      if (added < 12 * temperature
          && arc != tree.arc(net.head(arc))
          && added < -temperature * Math.log(random.nextDouble())
          && !tree.closesCycle(arc)) {
        tree.move(arc);
        // Moving a long chain counts as many moves.
        move += tree.moved().size() / 4;
        long objective = msr ? tree.sumRetrieval() : tree.storage();
        if (objective < search.upper() && spent() <= search.problem().budget()) {
          search.offer(tree.arcs());
          move += net.versions();
        }
      }
    }
    return tree.arcs();
  }

  private long spent() {
    return msr ? tree.storage() : tree.sumRetrieval();
  }

  private double added(int arc) {
    double slower = -(double) tree.shortcut(arc) * tree.load(net.head(arc));
    double larger = (double) tree.extraStorage(arc);
    double over = (double) (spent() - search.problem().budget());
    double change = bent(over + (msr ? larger : slower)) - bent(over);
    return msr ? slower + price * change : change + price * larger;
  }

  private double bent(double over) {
    return over > 0 ? over * kink : over / kink;
  }
}
