package org.deltaplan.algorithm.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.deltaplan.algorithm.tree.SumTable.State;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.ChoiceTree;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.solve.Search;
import org.jspecify.annotations.Nullable;

/**
 * The recurrence of {@link TreeMsr}. A subtree has two tables. In an open state its top waits for a
 * parent, and the state's reach is the weight that hangs from it. In a served state the top is
 * retrieved from inside, and the reach is that cost. Children are folded in one at a time.
 */
final class SumProgram {
  private record Subtree(List<State> open, List<State> served) {}

  private final Forest forest;
  private final Network net;
  private final Search search;
  private final SumTable table;
  private final boolean fits;

  /** If not null, what each arc adds to retrieval, in place of storage. */
  private final @Nullable IntToLongFunction charge;

  private final Map<Integer, Subtree> started = new HashMap<>();

  /**
   * Minimises retrieval plus a charge for each arc. A whole copy with a negative one is left out.
   */
  SumProgram(Forest forest, Search search, IntToLongFunction charge, double epsilon) {
    this.forest = forest;
    this.search = search;
    net = forest.net;
    this.charge = charge;
    fits = true;
    table = new SumTable(new CostLimits(0, Long.MAX_VALUE, true), 0, epsilon);
  }

  SumProgram(Forest forest, Search search, CostLimits box, double epsilon) {
    charge = null;
    this.forest = forest;
    this.search = search;
    net = forest.net;
    Arborescence smallest =
        Arborescence.ofStorage(Subnetwork.keeping(net, this::inForest).network());
    fits = smallest.spans() && smallest.total() <= box.storage();
    table = new SumTable(box, smallest.total(), epsilon);
  }

  private long stored(int arc) {
    return charge != null ? 0 : net.storage(arc);
  }

  private long paid(int arc) {
    return charge == null ? 0 : charge.applyAsLong(arc);
  }

  private boolean inForest(int arc) {
    return net.materialises(arc)
        || forest.down[net.head(arc)] == arc
        || forest.up[net.tail(arc)] == arc;
  }

  /** The frontier within the box, by rising storage. */
  List<State> run() {
    if (!fits) {
      return List.of();
    }
    List<State> frontier = List.of(new State(0, 0, 0, null));
    for (int v : forest.bottomUp) {
      search.check();
      Subtree subtree = take(v);
      if (forest.parent[v] != Forest.NONE) {
        started.put(forest.parent[v], fold(take(forest.parent[v]), subtree, v));
      } else {
        frontier = sum(frontier, cutOff(subtree, v));
      }
    }
    return frontier;
  }

  private Subtree take(int v) {
    Subtree subtree = started.remove(v);
    if (subtree != null) {
      return subtree;
    }
    List<State> served = new ArrayList<>();
    for (int i = 0; i < net.inDegree(v); i++) {
      int arc = net.inArc(v, i);
      if (net.materialises(arc) && paid(arc) >= 0) {
        served.add(
            new State(
                stored(arc),
                net.retrieval(arc),
                net.weight(v) * net.retrieval(arc) + paid(arc),
                ChoiceTree.plus(null, arc)));
      }
    }
    return new Subtree(List.of(new State(0, net.weight(v), 0, null)), served);
  }

  private Subtree fold(Subtree top, Subtree child, int v) {
    List<State> hanging = hang(child, v);
    int up = forest.up[v];
    List<State> rising = up == Forest.NONE ? List.of() : child.served;
    long lift = up == Forest.NONE ? 0 : stored(up);
    table.start(
        Math.min(
            Numbers.add(least(top.served), least(hanging)),
            Numbers.add(Numbers.add(least(rising), lift), least(top.open))));
    for (State source : top.served) {
      serve(source, hanging);
    }
    for (State source : rising) {
      serve(
          new State(
              source.storage + lift,
              source.reach + net.retrieval(up),
              source.retrieval + paid(up),
              source.choices),
          top.open);
    }
    List<State> served = table.finish();
    return new Subtree(sum(top.open, hanging), served);
  }

  /** The child's subtree as its parent sees it: cut off, or hanging from it. */
  private List<State> hang(Subtree child, int v) {
    List<State> hanging = new ArrayList<>(cutOff(child, v));
    int arc = forest.down[v];
    if (arc != Forest.NONE) {
      for (State state : child.open) {
        hanging.add(
            new State(
                state.storage + stored(arc),
                state.reach,
                state.retrieval + state.reach * net.retrieval(arc) + paid(arc),
                state.choices));
      }
    }
    return hanging;
  }

  private List<State> cutOff(Subtree subtree, int v) {
    table.start(least(subtree.served));
    for (State state : subtree.served) {
      table.add(state.storage, 0, state.retrieval, state.choices, null);
    }
    List<State> alone = table.finish();
    for (State state : alone) {
      state.choices = ChoiceTree.plus(state.choices, ~v);
    }
    return alone;
  }

  private void serve(State source, List<State> dependants) {
    checkIfLong(dependants);
    for (State state : dependants) {
      table.add(
          source.storage + state.storage,
          source.reach,
          source.retrieval + state.retrieval + state.reach * source.reach,
          source.choices,
          state.choices);
    }
  }

  private List<State> sum(List<State> first, List<State> second) {
    table.start(Numbers.add(least(first), least(second)));
    for (State a : first) {
      checkIfLong(second);
      for (State b : second) {
        table.add(
            a.storage + b.storage,
            a.reach + b.reach,
            a.retrieval + b.retrieval,
            a.choices,
            b.choices);
      }
    }
    return table.finish();
  }

  private void checkIfLong(List<State> row) {
    if (row.size() > 256) {
      search.check();
    }
  }

  private static long least(List<State> states) {
    long least = Long.MAX_VALUE;
    for (State state : states) {
      least = Math.min(least, state.storage);
    }
    return least;
  }
}
