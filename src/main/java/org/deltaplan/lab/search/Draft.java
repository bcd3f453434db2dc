package org.deltaplan.lab.search;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.deltaplan.model.Delta;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * A candidate in a form that is easy to edit and to read. A node is a version, or one version in
 * each copy of the repeated part. A link is a delta, or one for each copy.
 */
public final class Draft {
  /**
   * Which copies a link joins. The copies stand in a row, with the fixed versions at both of its
   * ends. So a step forward leads from a fixed version to the first copy, from each copy to the
   * next, and from the last copy to a fixed version.
   */
  public enum Step {
    /** Within each copy, or between a fixed version and every copy. */
    NONE,
    FORWARD,
    BACK;

    static Step any(SplittableRandom random) {
      return random.nextBoolean() ? NONE : random.nextBoolean() ? FORWARD : BACK;
    }

    Step reversed() {
      return this == NONE ? NONE : this == FORWARD ? BACK : FORWARD;
    }
  }

  /** A version with its whole copy. */
  public static final class Node {
    public long size;
    public long read;
    public long weight = 1;
    public boolean repeated;

    /** That of a user's graph. */
    @Nullable String name;

    int place;

    Node twin() {
      Node twin = new Node();
      twin.size = size;
      twin.read = read;
      twin.weight = weight;
      twin.repeated = repeated;
      return twin;
    }
  }

  /** A delta, and whether the candidate's plan uses it or, in a symmetric class, its reverse. */
  public static final class Link {
    public Node from;
    public Node to;
    public Step step;
    public long storage;
    public long retrieval;
    boolean planned;
    boolean plannedInReverse;

    Link(Node from, Node to, Step step, long storage, long retrieval) {
      this.from = from;
      this.to = to;
      this.step = step;
      this.storage = storage;
      this.retrieval = retrieval;
    }

    /** A link like this one between other nodes. */
    Link between(Node tail, Node head) {
      Link link = new Link(tail, head, step, storage, retrieval);
      link.planned = planned;
      link.plannedInReverse = plannedInReverse;
      return link;
    }

    Link reversed() {
      return new Link(to, from, step.reversed(), storage, retrieval);
    }

    void moveEnd(Node end, Node other) {
      if (from == end) {
        from = other;
      } else {
        to = other;
      }
    }

    boolean touches(Node node) {
      return from == node || to == node;
    }

    Node other(Node node) {
      return from == node ? to : from;
    }

    /** Whether it leads into only the first or only the last copy of a node. */
    boolean entersAnEnd(Node head) {
      return head.repeated && !other(head).repeated && step != Step.NONE;
    }
  }

  /** In the order of the versions. The copies stand where the first repeated node does. */
  public final List<Node> nodes = new ArrayList<>();

  public final List<Link> links = new ArrayList<>();
  public int copies = 1;

  /** What the budget has beyond the plan's spending, or beyond the least that any plan spends. */
  public long slack;

  boolean fromLeast;
  long seed;

  Draft() {}

  /**
   * A graph, with no plan and no repeated part.
   *
   * @param symmetric whether one link stands for a delta and its reverse
   */
  Draft(VersionGraph graph, boolean symmetric, IntFunction<@Nullable String> names) {
    for (int v = 0; v < graph.versions(); v++) {
      Node node = new Node();
      node.size = graph.size(v);
      node.read = graph.readCost(v);
      node.weight = graph.weight(v);
      node.name = names.apply(v);
      nodes.add(node);
    }
    for (Delta delta : graph.allDeltas()) {
      if (!symmetric || delta.from() < delta.to()) {
        links.add(
            new Link(
                nodes.get(delta.from()),
                nodes.get(delta.to()),
                Step.NONE,
                delta.storage(),
                delta.retrieval()));
      }
    }
  }

  int repeatedNodes() {
    int count = 0;
    for (Node node : nodes) {
      count += node.repeated ? 1 : 0;
    }
    return count;
  }

  int versions() {
    return nodes.size() + (copies - 1) * repeatedNodes();
  }

  /** Sets the number of copies to the most that so many versions allow, but at least one. */
  void fill(int versions) {
    int part = repeatedNodes();
    copies = part == 0 ? 1 : Math.max(1, 1 + (versions - nodes.size()) / part);
  }

  /** Makes the plan store a node through a link. Another link may still serve its end copy. */
  void plan(Link link, Node head) {
    for (Link other : links) {
      if (other.touches(head) && other.entersAnEnd(head) == link.entersAnEnd(head)) {
        other.planned &= other.to != head;
        other.plannedInReverse &= other.from != head;
      }
    }
    link.planned |= link.to == head;
    link.plannedInReverse |= link.to != head;
  }

  void materialise(Node node) {
    for (Link link : links) {
      link.planned &= link.to != node;
      link.plannedInReverse &= link.from != node;
    }
  }

  void remove(Node node) {
    nodes.remove(node);
    links.removeIf(link -> link.touches(node));
  }

  /** Removes a node, and hands its other links to a neighbour, so that a tree stays a tree. */
  void merge(Node node, Node into) {
    links.removeIf(link -> link.touches(node) && link.other(node) == into);
    for (Link link : links) {
      link.from = link.from == node ? into : link.from;
      link.to = link.to == node ? into : link.to;
    }
    nodes.remove(node);
  }

  /** A link and its reverse, if there is one. */
  List<Link> edge(Link link) {
    List<Link> edge = new ArrayList<>(List.of(link));
    boolean fixed = !link.from.repeated && !link.to.repeated;
    for (Link other : links) {
      if (other != link
          && other.from == link.to
          && other.to == link.from
          && (fixed || other.step == link.step.reversed())) {
        edge.add(other);
      }
    }
    return edge;
  }

  static <T> T any(List<T> items, SplittableRandom random) {
    return items.get(random.nextInt(items.size()));
  }

  List<Link> linksAt(Node node) {
    List<Link> found = new ArrayList<>();
    for (Link link : links) {
      if (link.touches(node)) {
        found.add(link);
      }
    }
    return found;
  }
}
