package org.deltaplan.algorithm.mip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.deltaplan.algorithm.auto.bound.Cut;
import org.deltaplan.algorithm.mip.LinearModel.Sense;
import org.deltaplan.algorithm.mip.LinearModel.Sum;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.Partition;
import org.deltaplan.model.Network;

/**
 * The layered model of BMR: a copy of each arc per retrieval value of its tail, usable only if the
 * tail is entered at that value from a third version.
 */
final class LayeredModel {
  private record Node(int version, long retrieval) {}

  private record Copy(int arc, Node tail) {}

  /** The most arcs into one layer for which each leaving copy lists those it may follow. */
  private static final int LISTED = 8;

  private final Formulation f;
  private final Network net;
  private final LinearModel model;
  private final long bound;
  private int[] variable = new int[0];
  private final List<Copy> copies = new ArrayList<>();
  private final Map<Node, IntList> entering = new HashMap<>();

  LayeredModel(Formulation f) {
    this.f = f;
    net = f.net;
    model = f.model;
    bound = f.box.retrieval();
  }

  /** Adds the model, or nothing if it would be too large. */
  boolean build() {
    if (!unfold()) {
      return false;
    }
    int[] count = new int[net.arcs()];
    copies.forEach(copy -> count[copy.arc]++);
    Sum[] uses = new Sum[net.arcs()];
    Arrays.setAll(uses, arc -> new Sum().plus(-1, arc));
    variable = new int[copies.size()];
    for (int c = 0; c < copies.size(); c++) {
      int arc = copies.get(c).arc;
      variable[c] =
          count[arc] == 1
              ? arc
              : model.variable("y_" + arc + "_" + copies.get(c).tail.retrieval, 1, true);
      uses[arc].plus(1, variable[c]);
    }
    for (int arc = 0; arc < net.arcs(); arc++) {
      if (count[arc] != 1) {
        model.row("copies", uses[arc], Sense.EQUAL, 0);
      }
    }
    link();
    orderZeroCycles();
    CoverModel.addRows(model, net, bound, arc -> arc, 4L * f.size, f::check);
    return true;
  }

  /** Writes a cut's terms: the copies in it, or the arc itself if its time makes no difference. */
  void fill(Cut cut, Sum row) {
    BitSet whole = new BitSet();
    for (int c = 0; c < copies.size(); c++) {
      int arc = copies.get(c).arc;
      if (cut.coefficient(arc, copies.get(c).tail.retrieval + net.retrieval(arc)) > 0) {
        if (cut.isTimed()) {
          row.plus(1, variable[c]);
        } else {
          whole.set(arc);
        }
      }
    }
    whole.stream().forEach(arc -> row.plus(1, arc));
  }

  private boolean unfold() {
    // Where many paths fit the bound, a flow per version is the smaller model.
    long most = Math.min(f.size, 2L * net.versions() * net.arcs());
    // Nearest first, so that a layer's entries are known before it is left, but for free arcs.
    PriorityQueue<Node> queue =
        new PriorityQueue<>(
            Comparator.comparingLong(Node::retrieval).thenComparingInt(Node::version));
    queue.add(new Node(net.root(), 0));
    while (!queue.isEmpty() && copies.size() <= most) {
      f.check();
      Node node = queue.remove();
      int onlySource = onlySource(node);
      for (int i = 0; i < net.outDegree(node.version); i++) {
        int arc = net.outArc(node.version, i);
        Node next = new Node(net.head(arc), node.retrieval + net.retrieval(arc));
        if (next.retrieval <= bound && next.version != onlySource) {
          if (!entering.containsKey(next)) {
            queue.add(next);
          }
          entering.computeIfAbsent(next, key -> new IntList()).add(copies.size());
          copies.add(new Copy(arc, node));
        }
      }
    }
    return copies.size() <= most;
  }

  /** The one version from which a layer can be entered, or -1. */
  private int onlySource(Node node) {
    IntList entries = entering.get(node);
    if (entries == null) {
      return -1;
    }
    int source = net.tail(copies.get(entries.get(0)).arc);
    for (int i = 1; i < entries.size(); i++) {
      if (net.tail(copies.get(entries.get(i)).arc) != source) {
        return -1;
      }
    }
    for (int i = 0; i < net.inDegree(node.version); i++) {
      int arc = net.inArc(node.version, i);
      if (net.retrieval(arc) == 0 && !net.materialises(arc) && net.tail(arc) != source) {
        return -1;
      }
    }
    return source;
  }

  private void link() {
    Map<Node, Integer> entered = new HashMap<>();
    for (int c = 0; c < copies.size(); c++) {
      Copy copy = copies.get(c);
      IntList entries = entering.get(copy.tail);
      if (entries == null) {
        continue;
      }
      Sum support = new Sum().plus(-1, variable[c]);
      if (entries.size() > LISTED) {
        support.plus(1, entered.computeIfAbsent(copy.tail, node -> total(node, entries)));
      } else {
        for (int i = 0; i < entries.size(); i++) {
          if (net.tail(copies.get(entries.get(i)).arc) != net.head(copy.arc)) {
            support.plus(1, variable[entries.get(i)]);
          }
        }
      }
      model.row("layer", support, Sense.AT_LEAST, 0);
    }
  }

  private int total(Node node, IntList entries) {
    int total = model.variable("z_" + (node.version + 1) + "_" + node.retrieval, 1, true);
    Sum sum = new Sum().plus(-1, total);
    for (int i = 0; i < entries.size(); i++) {
      sum.plus(1, variable[entries.get(i)]);
    }
    model.row("entered", sum, Sense.EQUAL, 0);
    return total;
  }

  /** Layers rule out every cycle but those of zero retrieval; ranks rule out these. */
  private void orderZeroCycles() {
    Partition parts = Partition.strong(net, arc -> net.retrieval(arc) == 0);
    int[] rank = new int[net.versions()];
    for (int v = 0; v < net.versions(); v++) {
      int size = parts.members(parts.of(v)).length;
      rank[v] = size > 2 ? model.variable("rank_" + (v + 1), size - 1, false) : -1;
    }
    for (int arc = 0; arc < net.arcs(); arc++) {
      int head = net.head(arc);
      if (!net.materialises(arc)
          && net.retrieval(arc) == 0
          && rank[head] >= 0
          && parts.of(head) == parts.of(net.tail(arc))) {
        long size = parts.members(parts.of(head)).length;
        model.row(
            "rank",
            new Sum().plus(1, rank[head]).plus(-1, rank[net.tail(arc)]).plus(-size, arc),
            Sense.AT_LEAST,
            1 - size);
      }
    }
  }
}
