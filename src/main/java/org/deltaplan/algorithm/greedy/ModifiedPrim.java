package org.deltaplan.algorithm.greedy;

import java.util.Arrays;
import org.deltaplan.graph.IndexHeap;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Bisection;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Search;

/**
 * Modified Prim for BMR (Bhattacherjee et al., VLDB 2015), and for MMR by search on the bound: grow
 * a tree from the root by the cheapest arc that keeps its head within the budget. When a version
 * joins, others in the tree switch to it if that worsens neither of their costs. No guarantee.
 */
public final class ModifiedPrim extends Described {
  public ModifiedPrim() {
    super(
        "mp",
        "Modified Prim: grows the plan by the cheapest arc within the bound.",
        Problem.Kind.MMR,
        Problem.Kind.BMR);
  }

  @Override
  public void search(Search search) {
    if (search.problem().kind() == Problem.Kind.MMR) {
      Bisection.minimiseMax(search, this::search);
    } else {
      new Growth(search).run();
    }
  }

  private static final class Growth {
    private final Search search;
    private final Network net;
    private final int[] arcs;
    private final long[] retrieval;
    private final IndexHeap candidates;

    Growth(Search search) {
      this.search = search;
      net = search.network();
      arcs = new int[net.versions()];
      Arrays.fill(arcs, -1);
      retrieval = new long[net.versions() + 1];
      candidates =
          new IndexHeap(
              net.arcs(),
              (a, b) -> net.storage(a) != net.storage(b) ? net.storage(a) < net.storage(b) : a < b);
    }

    void run() {
      scan(net.root());
      int joined = 0;
      while (!candidates.isEmpty()) {
        int arc = candidates.pop();
        int v = net.head(arc);
        if (arcs[v] < 0) {
          if (++joined % 1024 == 0) {
            search.check();
          }
          arcs[v] = arc;
          retrieval[v] = retrieval[net.tail(arc)] + net.retrieval(arc);
          adopt(v);
          scan(v);
        }
      }
      if (joined == net.versions()) {
        search.offer(arcs);
      }
    }

    private void scan(int u) {
      for (int i = 0; i < net.outDegree(u); i++) {
        int arc = net.outArc(u, i);
        if (arcs[net.head(arc)] < 0
            && retrieval[u] + net.retrieval(arc) <= search.problem().budget()) {
          candidates.update(arc);
        }
      }
    }

    private void adopt(int u) {
      for (int i = 0; i < net.outDegree(u); i++) {
        int arc = net.outArc(u, i);
        int v = net.head(arc);
        if (arcs[v] >= 0
            && net.storage(arc) <= net.storage(arcs[v])
            && retrieval[u] + net.retrieval(arc) <= retrieval[v]
            && !isBelow(u, v)) {
          arcs[v] = arc;
          shorten(v, retrieval[v] - retrieval[u] - net.retrieval(arc));
        }
      }
    }

    private boolean isBelow(int u, int v) {
      int at = u;
      while (at != v && at != net.root() && retrieval[at] >= retrieval[v]) {
        at = net.tail(arcs[at]);
      }
      return at == v;
    }

    /** Lowers a subtree's retrieval, which can bring more of its arcs within the budget. */
    private void shorten(int top, long amount) {
      IntList stack = new IntList();
      if (amount > 0) {
        stack.add(top);
      }
      while (!stack.isEmpty()) {
        int v = stack.pop();
        retrieval[v] -= amount;
        scan(v);
        for (int i = 0; i < net.outDegree(v); i++) {
          int arc = net.outArc(v, i);
          if (arcs[net.head(arc)] == arc) {
            stack.add(net.head(arc));
          }
        }
      }
    }
  }
}
