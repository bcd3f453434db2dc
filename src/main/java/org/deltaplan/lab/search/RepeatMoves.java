package org.deltaplan.lab.search;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.deltaplan.instance.graphclass.CostLaw;
import org.deltaplan.lab.search.Draft.Link;
import org.deltaplan.lab.search.Draft.Node;
import org.deltaplan.lab.search.Draft.Step;

/**
 * Random changes to which part of a draft is repeated, how its copies are joined, and how often.
 */
record RepeatMoves(SplittableRandom random) {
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
    Link entry = Draft.any(border, random);
    Node anchor = entry.from.repeated ? entry.to : entry.from;
    List<Link> entries = draft.edge(entry);
    Link exit = Draft.any(border, random);
    Node hook =
        random.nextInt(4) == 0 ? Draft.any(part, random) : exit.from.repeated ? exit.from : exit.to;
    boolean atLast = random.nextInt(4) > 0;
    Step onward = random.nextInt(4) > 0 ? Step.FORWARD : Step.BACK;
    for (Link link : border) {
      Step inward = entries.contains(link) ? onward : atLast ? onward.reversed() : Step.any(random);
      link.step = link.to.repeated ? inward : inward.reversed();
    }
    for (Link link : entries) {
      Link chain = link.between(link.from, link.to);
      chain.moveEnd(anchor, hook);
      draft.links.add(chain);
    }
  }

  /** A few nodes that are joined. */
  List<Node> part(Draft draft) {
    List<Node> part = new ArrayList<>(List.of(Draft.any(draft.nodes, random)));
    for (int more = (int) CostLaw.skewed(random, draft.nodes.size()) - 1;
        more > 0 && random.nextInt(5) > 0;
        more--) {
      List<Link> out =
          draft.links.stream()
              .filter(link -> part.contains(link.from) != part.contains(link.to))
              .toList();
      if (!out.isEmpty()) {
        Link link = Draft.any(out, random);
        part.add(part.contains(link.from) ? link.to : link.from);
      }
    }
    part.sort((a, b) -> draft.nodes.indexOf(a) - draft.nodes.indexOf(b));
    return part;
  }
}
