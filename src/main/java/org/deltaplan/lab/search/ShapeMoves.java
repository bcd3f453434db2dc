package org.deltaplan.lab.search;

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
  private final RepeatMoves repeats;
  private final CostLaw law;
  private final boolean symmetric;

  ShapeMoves(GraphSpace space, SplittableRandom random) {
    this.space = space;
    this.random = random;
    repeats = new RepeatMoves(random);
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
      case 3 -> addTwins(draft, repeats.part(draft));
      case 4 -> reorder(draft, node);
      case 5 -> {
        if (draft.copies > 1) {
          node.repeated = !node.repeated;
        } else {
          repeats.repeat(draft);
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
        for (Link each : random.nextBoolean() ? List.of(link) : draft.edge(link)) {
          each.moveEnd(end, node);
        }
      }
      case 17 -> {
        if (draft.copies > 1) {
          Step step = Step.any(random);
          draft.edge(link).forEach(each -> each.step = each.to == link.to ? step : step.reversed());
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

  Node node(Draft draft) {
    Node node = new Node();
    // If all sizes were alike, nearly every climb would end on one trick: many copies that could be
    // one.
    node.size =
        random.nextInt(3) == 0
            ? CostLaw.skewed(random, space.maxCost())
            : draft.nodes.isEmpty() || random.nextBoolean() ? law.size() : any(draft.nodes).size;
    node.read = law.readCost();
    node.weight = law.weight();
    return node;
  }

  void addLeaf(Draft draft) {
    Node at = any(draft.nodes);
    Node leaf = node(draft);
    leaf.repeated = at.repeated && random.nextInt(3) > 0;
    insert(draft, leaf, at);
    Step step = leaf.repeated || !at.repeated ? Step.NONE : Step.any(random);
    Link link = new Link(at, leaf, step, 0, 0);
    join(draft, random.nextInt(3) == 0 ? link.reversed() : link);
  }

  void addLink(Draft draft) {
    join(draft, new Link(any(draft.nodes), any(draft.nodes), Step.any(random), 0, 0));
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
    for (Link half : draft.edge(link)) {
      Link other = half.to == head ? half.between(tail, middle) : half.between(middle, tail);
      other.step = middle.repeated ? Step.NONE : other.step;
      half.moveEnd(tail, middle);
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

  private <T> T any(List<T> items) {
    return Draft.any(items, random);
  }
}
