package org.deltaplan.lab.search;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.instance.graphclass.Wiring;
import org.deltaplan.lab.search.Draft.Link;
import org.deltaplan.lab.search.Draft.Node;
import org.deltaplan.lab.search.Draft.Step;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a candidate, written out for its number of copies. Candidates that differ only in
 * their costs, plan or budget share one. Its slots are the nodes and then the links.
 */
final class Outline {
  /** A link's ends, as places among the nodes. */
  record Ends(int from, int to, Step step, boolean atOneEnd) {}

  final GraphSpace space;
  final Wiring wiring;
  final int copies;
  final boolean[] repeated;
  final @Nullable String[] names;
  final Ends[] links;

  private Outline(GraphSpace space, Wiring wiring, Draft draft) {
    this.space = space;
    this.wiring = wiring;
    copies = draft.repeatedNodes() == 0 ? 1 : draft.copies;
    repeated = new boolean[draft.nodes.size()];
    names = new String[repeated.length];
    for (Node node : draft.nodes) {
      repeated[node.place] = node.repeated;
      names[node.place] = node.name;
    }
    links = new Ends[draft.links.size()];
    for (int i = 0; i < links.length; i++) {
      Link link = draft.links.get(i);
      boolean atOneEnd = link.entersAnEnd(link.to) || link.entersAnEnd(link.from);
      links[i] = new Ends(link.from.place, link.to.place, link.step, atOneEnd);
    }
  }

  /** Null if the draft's graph does not have the class's shape. */
  static @Nullable Outline of(GraphSpace space, Draft draft) {
    draft.links.removeIf(
        link -> link.from == link.to && (!link.to.repeated || link.step == Step.NONE));
    List<Node> nodes = draft.nodes;
    int part = draft.repeatedNodes();
    int[] slots = new int[draft.versions()];
    int[] first = new int[nodes.size()];
    int free = 0;
    int inBlock = -1;
    for (int place = 0; place < first.length; place++) {
      Node node = nodes.get(place);
      node.place = place;
      if (node.repeated && inBlock < 0) {
        inBlock = free;
        free += part * draft.copies;
      }
      first[place] = node.repeated ? inBlock++ : free++;
      for (int copy = node.repeated ? draft.copies : 1; copy-- > 0; ) {
        slots[first[place] + copy * part] = place;
      }
    }
    Wiring.Builder deltas = new Wiring.Builder(space, slots);
    for (int i = 0; i < draft.links.size(); i++) {
      Link link = draft.links.get(i);
      int tail = first[link.from.place];
      int head = first[link.to.place];
      int slot = nodes.size() + i;
      int shift = link.step == Step.NONE ? 0 : link.step == Step.FORWARD ? 1 : -1;
      if (!link.from.repeated && !link.to.repeated) {
        deltas.delta(tail, head, slot);
        continue;
      }
      // The fixed versions count as the copies -1 and k.
      for (int copy = -1; copy <= draft.copies; copy++) {
        int from = version(link.from, tail, copy, shift, part, draft.copies);
        int to = version(link.to, head, copy + shift, shift, part, draft.copies);
        if (from >= 0 && to >= 0) {
          deltas.delta(from, to, slot);
        }
      }
    }
    Wiring wiring = deltas.build();
    return wiring == null ? null : new Outline(space, wiring, draft);
  }

  /** The node's version at a place in the row of copies, or -1 if a link cannot end there. */
  private static int version(Node node, int first, int copy, int shift, int part, int copies) {
    boolean inside = copy >= 0 && copy < copies;
    if (node.repeated) {
      return inside ? first + copy * part : -1;
    }
    return shift == 0 || !inside ? first : -1;
  }

  int nodes() {
    return repeated.length;
  }

  int slots() {
    return repeated.length + links.length;
  }

  int versions() {
    return wiring.arcs().versions();
  }

  /** A node's name goes to the first of its versions. */
  @Nullable String[] versionNames() {
    @Nullable String[] unused = this.names.clone();
    @Nullable String[] names = new String[versions()];
    for (int v = 0; v < names.length; v++) {
      names[v] = unused[wiring.slot(v)];
      unused[wiring.slot(v)] = null;
    }
    return names;
  }

  /** Its graph, in which the versions of a user's graph have their names, and the rest numbers. */
  VersionGraph named(VersionGraph graph) {
    @Nullable String[] names = versionNames();
    Set<@Nullable String> taken = new HashSet<>(Arrays.asList(names));
    VersionGraph.Builder named = VersionGraph.builder();
    VersionGraph shape = space.fixedShape().orElse(null);
    int number = 0;
    for (int v = 0; v < graph.versions(); v++) {
      String name = shape != null ? shape.name(v) : names[v];
      while (name == null) {
        String next = Integer.toString(++number);
        name = taken.contains(next) ? null : next;
      }
      named.version(name, graph.size(v), graph.readCost(v), graph.weight(v));
    }
    graph.allDeltas().forEach(d -> named.delta(d.from(), d.to(), d.storage(), d.retrieval()));
    return named.build();
  }
}
