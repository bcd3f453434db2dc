package org.deltaplan.algorithm.greedy;

import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.MutablePlan;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Solver;

/**
 * Local Move Greedy (Bhattacherjee et al., VLDB 2015): from the smallest plan, keep materialising
 * the version that saves the most retrieval per byte added. LMG-All (Guo et al.) may switch a
 * version to any arc. For BSR both stop once retrieval is within the budget. No guarantee, even on
 * paths.
 */
public abstract class LocalMoveGreedy extends Described {
  private final boolean allArcs;

  private LocalMoveGreedy(String name, String summary, boolean allArcs) {
    super(name, summary, Problem.Kind.MSR, Problem.Kind.BSR);
    this.allArcs = allArcs;
  }

  /** LMG. */
  public static final class Materialising extends LocalMoveGreedy {
    public Materialising() {
      super("lmg", "Materialises whatever saves the most retrieval per byte.", false);
    }
  }

  /** LMG-All. */
  public static final class AllArcs extends LocalMoveGreedy {
    public AllArcs() {
      super("lmg-all", "Switches to whichever arc saves the most retrieval per byte.", true);
    }
  }

  public static Solver overAllArcs() {
    return new AllArcs();
  }

  @Override
  public void search(Search search) {
    Network net = search.network();
    MutablePlan tree = new MutablePlan(net, Arborescence.ofStorage(net).arcs());
    CostLimits box = CostLimits.of(search.problem(), Long.MAX_VALUE);
    long enough = search.problem().kind().budgetsStorage() ? -1 : box.retrieval();
    if (tree.storage() <= box.storage()) {
      GreedyMoves moves = new GreedyMoves(net, tree, box.storage(), allArcs);
      boolean moved = true;
      while (moved && tree.sumRetrieval() > enough && !search.over()) {
        moved = moves.makeBest();
      }
      search.offerIfFits(tree.arcs());
      if (moved && tree.sumRetrieval() > enough) {
        search.check();
      }
    }
  }
}
