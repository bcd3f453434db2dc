package org.deltaplan.algorithm.mip;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;

/**
 * A network unfolded in time: a node for each version and each retrieval that it can have, and a
 * copy of each arc for each node of its tail. Every chain within the radius is a path in it.
 */
final class LayeredGraph {
  record Node(int version, long time) {}

  /** The copies are numbered from 0. */
  record Copy(int number, int arc, Node tail, Node head) {}

  final List<Copy> copies = new ArrayList<>();
  private final Map<Node, List<Copy>> entering = new HashMap<>();
  private final Network net;

  /** Throws {@link ModelTooLargeException} at more than so many copies. */
  LayeredGraph(PlanModel model, long radius, long most) {
    net = model.net;
    // Earliest first, so that a node's entries are known before it is left, but for free arcs.
    PriorityQueue<Node> queue =
        new PriorityQueue<>(Comparator.comparingLong(Node::time).thenComparingInt(Node::version));
    queue.add(new Node(net.root(), 0));
    // The fewest arcs of positive retrieval that reach each time. No chain has more than n.
    Map<Long, Integer> fewestArcs = new HashMap<>(Map.of(0L, 0));
    while (!queue.isEmpty()) {
      model.scope.check().run();
      Node node = queue.remove();
      int onlySource = onlySource(node);
      int arcs = fewestArcs.getOrDefault(node.time, 0);
      long latest = arcs < net.versions() ? radius : node.time;
      for (int i = 0; i < net.outDegree(node.version); i++) {
        int arc = net.outArc(node.version, i);
        Node next = new Node(net.head(arc), node.time + net.retrieval(arc));
        if (next.time <= latest && next.version != onlySource) {
          if (!entering.containsKey(next)) {
            queue.add(next);
          }
          fewestArcs.merge(next.time, arcs + 1, Math::min);
          Copy copy = new Copy(copies.size(), arc, node, next);
          entering.computeIfAbsent(next, key -> new ArrayList<>(1)).add(copy);
          copies.add(copy);
        }
      }
      if (copies.size() > most) {
        throw new ModelTooLargeException(
            model,
            most,
            "at a retrieval of "
                + Numbers.grouped(node.time)
                + ", and its layers go on to "
                + Numbers.grouped(radius));
      }
    }
  }

  /** The copies into a node. The root has none. */
  List<Copy> entering(Node node) {
    return entering.getOrDefault(node, List.of());
  }

  /** The one version from which a node can be entered, or -1. No chain goes back to it. */
  private int onlySource(Node node) {
    List<Copy> entries = entering(node);
    if (entries.isEmpty()) {
      return -1;
    }
    int source = entries.get(0).tail.version;
    if (entries.stream().anyMatch(entry -> entry.tail.version != source)) {
      return -1;
    }
    for (int i = 0; i < net.inDegree(node.version); i++) {
      int arc = net.inArc(node.version, i);
      if (net.retrieval(arc) == 0 && !net.materialises(arc) && net.tail(arc) != source) {
        return -1;
      }
    }
    return source;
  }
}
