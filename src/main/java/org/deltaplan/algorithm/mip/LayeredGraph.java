package org.deltaplan.algorithm.mip;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Stream;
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

  /**
   * Throws {@link ModelTooLargeException} at more than {@code most} copies.
   *
   * @param memory how many of a walk's last versions are kept, so that it does not return to them
   */
  LayeredGraph(PlanModel model, long radius, long most, int memory) {
    net = model.net;
    // Earliest first, so that a node's entries are known before it is left, but for free arcs.
    PriorityQueue<Node> queue =
        new PriorityQueue<>(Comparator.comparingLong(Node::time).thenComparingInt(Node::version));
    queue.add(new Node(net.root(), 0));
    // The fewest arcs of positive retrieval that reach each time. No chain has more than n.
    Map<Long, Integer> fewestArcs = new HashMap<>(Map.of(0L, 0));
    Map<Node, List<Integer>> trails = new HashMap<>();
    while (!queue.isEmpty()) {
      model.scope.check().run();
      Node node = queue.remove();
      List<Integer> passed = passed(node, trails);
      trails.put(
          node, Stream.concat(Stream.of(node.version), passed.stream()).limit(memory).toList());
      int arcs = fewestArcs.getOrDefault(node.time, 0);
      long latest = arcs < net.versions() ? radius : node.time;
      for (int i = 0; i < net.outDegree(node.version); i++) {
        int arc = net.outArc(node.version, i);
        Node next = new Node(net.head(arc), node.time + net.retrieval(arc));
        if (next.time <= latest && !passed.contains(next.version)) {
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

  /**
   * Some versions that every walk to a node has passed, latest first. No chain goes back to one.
   */
  private List<Integer> passed(Node node, Map<Node, List<Integer>> trails) {
    List<Integer> common = null;
    for (Copy entry : entering(node)) {
      List<Integer> trail = trails.getOrDefault(entry.tail, List.of());
      common = common == null ? new ArrayList<>(trail) : common;
      common.retainAll(trail);
    }
    if (common == null) {
      return List.of();
    }
    for (int i = 0; i < net.inDegree(node.version); i++) {
      int arc = net.inArc(node.version, i);
      if (net.retrieval(arc) == 0 && !net.materialises(arc)) {
        // This entry may still come, and only its tail is known.
        common.retainAll(List.of(net.tail(arc)));
      }
    }
    return common;
  }
}
