package org.deltaplan.lab.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.deltaplan.graph.property.CostRule;
import org.deltaplan.instance.graphclass.CostLaw;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.lab.search.Draft.Link;
import org.deltaplan.lab.search.Draft.Node;
import org.deltaplan.lab.search.Draft.Step;

/**
 * Random changes to a draft's versions, deltas and plan. They know nothing of the class's shape: a
 * draft that leaves it is thrown away before any algorithm runs.
 */
final class ShapeMoves {
  private final GraphSpace space;
  private final SplittableRandom random;
  private final CostLaw law;
  private final boolean symmetric;

  ShapeMoves(GraphSpace space, SplittableRandom random) {
    this.space = space;
    this.random = random;
    law = new CostLaw(space, random);
    symmetric = space.properties().has(CostRule.SYMMETRIC);
  }

  /**
   * One change, after which the copies are as many as keep the number of versions about the same.
   */
  void change(Draft draft, int mostVersions) {
    int versions = draft.versions();
    Node node = any(draft.nodes);
    int move = draft.links.isEmpty() ? random.nextInt(6) : random.nextInt(20);
    switch (move) {
      case 0, 1 -> addLink(draft);
      case 2 -> addLeaf(draft);
      case 3 -> addTwins(draft, part(draft));
      case 4 -> reorder(draft, node);
      case 5 -> {
        if (draft.copies > 1) {
          node.repeated = !node.repeated;
        } else {
          repeat(draft);
          versions =
              random.nextBoolean() ? mostVersions : random.nextInt(versions, mostVersions + 1);
        }
      }
      case 6, 7, 8 -> drop(draft, node);
      default -> change(draft, any(draft.links), node, move);
    }
    if (draft.repeatedNodes() > 0) {
      draft.fill(Math.min(mostVersions, Math.max(versions, draft.versions())));
    }
  }

  private void change(Draft draft, Link link, Node node, int move) {
    switch (move) {
      case 9, 10, 11 -> draft.links.remove(link);
      case 12 -> add(draft, priced(draft, link.reversed(), random.nextBoolean()));
      case 13 -> {
        draft.links.remove(link);
        add(draft, link.reversed());
      }
      case 14, 15, 16 -> {
        Node end = random.nextBoolean() ? link.from : link.to;
        for (Link each : random.nextBoolean() ? List.of(link) : edge(draft, link)) {
          moveEnd(each, end, node);
        }
      }
      case 17 -> {
        if (draft.copies > 1) {
          Step step = anyStep();
          edge(draft, link)
              .forEach(each -> each.step = each.to == link.to ? step : step.reversed());
        } else {
          subdivide(draft, link);
        }
      }
      default -> subdivide(draft, link);
    }
  }

  /** Stores one node in another way. */
  void replan(Draft draft) {
    Link link = draft.links.isEmpty() ? null : any(draft.links);
    if (link == null || link.planned) {
      draft.materialise(link == null ? any(draft.nodes) : link.to);
    } else {
      draft.plan(link, symmetric && random.nextBoolean() ? link.from : link.to);
    }
  }

  void reweigh(Draft draft) {
    any(draft.nodes).weight = random.nextInt(GraphSpace.HEAVIEST + 1);
  }

  /** Another number of copies. */
  void recount(Draft draft, int mostVersions) {
    int step = draft.repeatedNodes() * (int) CostLaw.skewed(random, draft.copies);
    int near = draft.versions() + (random.nextBoolean() ? step : -step);
    fill(draft, random.nextBoolean() ? mostVersions : Math.min(mostVersions, near));
  }

  /** As many copies as so many versions allow, with the slack in proportion half of the time. */
  void fill(Draft draft, int versions) {
    int before = draft.copies;
    draft.fill(versions);
    if (random.nextBoolean()) {
      draft.slack = (long) Math.min(1e18, (double) draft.slack * draft.copies / before);
    }
  }

  Node node(Draft draft) {
    Node node = new Node();
    node.size = draft.nodes.isEmpty() || random.nextBoolean() ? law.size() : any(draft.nodes).size;
    node.read = law.readCost();
    node.weight = law.weight();
    return node;
  }

  void addLeaf(Draft draft) {
    Node at = any(draft.nodes);
    Node leaf = node(draft);
    leaf.repeated = at.repeated && random.nextInt(3) > 0;
    insert(draft, leaf, at);
    Step step = leaf.repeated || !at.repeated ? Step.NONE : anyStep();
    Link link = new Link(at, leaf, step, 0, 0);
    join(draft, random.nextInt(3) == 0 ? link.reversed() : link);
  }

  void addLink(Draft draft) {
    join(draft, new Link(any(draft.nodes), any(draft.nodes), anyStep(), 0, 0));
  }

  private void join(Draft draft, Link link) {
    add(draft, priced(draft, link, false));
    if (!symmetric && random.nextInt(3) == 0) {
      draft.links.add(priced(draft, link.reversed(), random.nextBoolean()));
    }
  }

  private void add(Draft draft, Link link) {
    draft.links.add(0, link);
    if (random.nextInt(3) == 0) {
      draft.plan(link, link.to);
    }
  }

  /** Gives a link fresh costs, those of another link, or nearly those of its head's whole copy. */
  private Link priced(Draft draft, Link link, boolean keep) {
    if (!keep) {
      Link model = draft.links.isEmpty() || random.nextInt(3) > 0 ? null : any(draft.links);
      link.storage = model == null ? cost(link.to) : model.storage;
      link.retrieval = model == null ? cost(link.to) : model.retrieval;
    }
    return link;
  }

  private long cost(Node head) {
    return switch (random.nextInt(6)) {
      case 0 -> space.minCost() + random.nextInt(2);
      case 1 -> head.size - CostLaw.skewed(random, head.size) + 1;
      default -> law.delta();
    };
  }

  private void subdivide(Draft draft, Link link) {
    Node middle = random.nextBoolean() ? link.to.twin() : node(draft);
    middle.repeated = link.from.repeated && link.to.repeated;
    middle.repeated |=
        link.step == Step.NONE && (link.from.repeated || link.to.repeated) && random.nextBoolean();
    Node tail = link.from;
    Node head = link.to;
    insert(draft, middle, tail);
    boolean keep = random.nextBoolean();
    for (Link half : edge(draft, link)) {
      Link other = half.to == head ? half.between(tail, middle) : half.between(middle, tail);
      other.step = middle.repeated ? Step.NONE : other.step;
      moveEnd(half, tail, middle);
      draft.links.add(priced(draft, other, keep));
    }
  }

  /** Adds a copy of some nodes, joined to one another and to the rest as they are. */
  private void addTwins(Draft draft, List<Node> part) {
    List<Node> twins = part.stream().map(Node::twin).toList();
    for (Link link : List.copyOf(draft.links)) {
      int from = part.indexOf(link.from);
      int to = part.indexOf(link.to);
      if (from >= 0 || to >= 0) {
        draft.links.add(
            link.between(from < 0 ? link.from : twins.get(from), to < 0 ? link.to : twins.get(to)));
      }
    }
    draft.nodes.addAll(draft.nodes.indexOf(part.get(0)) + 1, twins);
  }

  /** Makes a part of a draft that has none the repeated one, side by side or as a chain. */
  void repeat(Draft draft) {
    draft.nodes.forEach(node -> node.repeated = false);
    draft.links.forEach(link -> link.step = Step.NONE);
    List<Node> part = part(draft);
    part.forEach(node -> node.repeated = true);
    List<Link> border =
        draft.links.stream().filter(link -> link.from.repeated != link.to.repeated).toList();
    if (border.isEmpty() || random.nextBoolean()) {
      return;
    }
    // The first copy hangs where the part did, and each further one hangs on the one before it.
    Link entry = any(border);
    Node anchor = entry.from.repeated ? entry.to : entry.from;
    List<Link> entries = edge(draft, entry);
    Link exit = any(border);
    Node hook = random.nextInt(4) == 0 ? any(part) : exit.from.repeated ? exit.from : exit.to;
    boolean atLast = random.nextInt(4) > 0;
    Step onward = random.nextInt(4) > 0 ? Step.FORWARD : Step.BACK;
    for (Link link : border) {
      Step inward = entries.contains(link) ? onward : atLast ? onward.reversed() : anyStep();
      link.step = link.to.repeated ? inward : inward.reversed();
    }
    for (Link link : entries) {
      Link chain = link.between(link.from, link.to);
      moveEnd(chain, anchor, hook);
      draft.links.add(chain);
    }
  }

  /** A few nodes that are joined. */
  private List<Node> part(Draft draft) {
    List<Node> part = new ArrayList<>(List.of(any(draft.nodes)));
    for (int more = (int) CostLaw.skewed(random, draft.nodes.size()) - 1;
        more > 0 && random.nextInt(5) > 0;
        more--) {
      List<Link> out =
          draft.links.stream()
              .filter(link -> part.contains(link.from) != part.contains(link.to))
              .toList();
      if (!out.isEmpty()) {
        Link link = any(out);
        part.add(part.contains(link.from) ? link.to : link.from);
      }
    }
    part.sort((a, b) -> draft.nodes.indexOf(a) - draft.nodes.indexOf(b));
    return part;
  }

  private void drop(Draft draft, Node node) {
    List<Link> around = draft.linksAt(node);
    Node neighbour = around.isEmpty() ? node : any(around).other(node);
    if (neighbour != node && random.nextBoolean()) {
      draft.merge(node, neighbour);
    } else if (draft.nodes.size() > 1) {
      draft.remove(node);
    }
  }

  /** Algorithms break ties by the order of the versions, and some start from the first. */
  private void reorder(Draft draft, Node node) {
    if (random.nextInt(5) == 0) {
      Collections.reverse(draft.nodes);
      draft.links.forEach(link -> link.step = link.step.reversed());
    } else {
      draft.nodes.remove(node);
      draft.nodes.add(random.nextInt(3) == 0 ? 0 : random.nextInt(draft.nodes.size() + 1), node);
    }
  }

  private void insert(Draft draft, Node node, Node near) {
    draft.nodes.add(
        random.nextBoolean()
            ? draft.nodes.indexOf(near) + 1
            : random.nextInt(draft.nodes.size() + 1),
        node);
  }

  /** A link and its reverse, if there is one. */
  private static List<Link> edge(Draft draft, Link link) {
    List<Link> edge = new ArrayList<>(List.of(link));
    for (Link other : draft.links) {
      boolean fixed = !link.from.repeated && !link.to.repeated;
      if (other != link
          && other.from == link.to
          && other.to == link.from
          && (fixed || other.step == link.step.reversed())) {
        edge.add(other);
      }
    }
    return edge;
  }

  private static void moveEnd(Link link, Node end, Node to) {
    if (link.from == end) {
      link.from = to;
    } else {
      link.to = to;
    }
  }

  private Step anyStep() {
    return random.nextBoolean() ? Step.NONE : random.nextBoolean() ? Step.FORWARD : Step.BACK;
  }

  private <T> T any(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
