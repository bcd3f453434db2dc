package org.deltaplan.lab.family;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.instance.family.Domain;
import org.deltaplan.instance.family.Family;
import org.deltaplan.instance.family.Member;
import org.deltaplan.instance.family.Place;
import org.deltaplan.instance.family.Place.Copy;
import org.deltaplan.lab.search.Draft;
import org.deltaplan.lab.search.Find;
import org.deltaplan.lab.search.References;
import org.deltaplan.model.Delta;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.model.formula.Formula;
import org.deltaplan.verify.Checker;
import org.jspecify.annotations.Nullable;

/**
 * Writes a search's find as a family. One graph does not say whether a 20 in it is a constant or k,
 * nor which plan's spending the budget follows, so there are several readings for a check to try.
 */
final class Transcript {
  private static final String FIXED_NAMES = "ABCDEFGHIJKLNOPQRS";
  private static final String REPEATED_NAMES = "XYZUVWTSRQPONLKJIH";

  /** A node, with the number of its first version. */
  private record Part(String name, int first, boolean repeated) {}

  private final Digits digits;
  private final Properties graphs;
  private final VersionGraph graph;
  private final Problem problem;
  private final Plan plan;
  private final int copies;
  private final int before;
  private final int block;
  private final List<Part> parts = new ArrayList<>();

  Transcript(Find find, Digits digits, Properties graphs) {
    this.digits = digits;
    this.graphs = graphs;
    graph = find.instance().graph();
    problem = find.instance().problem();
    plan = Objects.requireNonNull(find.instance().plan());
    Draft draft = find.candidate().draft();
    // With fewer than three copies, none stands for those in the middle.
    copies = draft.copies < 3 ? 1 : draft.copies;
    block = copies == 1 ? 0 : (int) draft.nodes.stream().filter(node -> node.repeated).count();
    before =
        copies == 1
            ? graph.versions()
            : (int) draft.nodes.stream().takeWhile(node -> !node.repeated).count();
    int fixed = 0;
    for (int v = 0; v < graph.versions(); v++) {
      if (v < before || v >= before + block * copies) {
        parts.add(new Part(FIXED_NAMES.substring(fixed, ++fixed), v, false));
      } else if (v < before + block) {
        parts.add(new Part(REPEATED_NAMES.substring(v - before, v - before + 1), v, true));
      }
    }
  }

  /** The different families whose member at the find's k and M is the find. */
  List<Family> readings() {
    Set<Family> readings = new LinkedHashSet<>();
    for (int k : new int[] {0, copies}) {
      try {
        Family bare = family(k, Family.formula("0"));
        Member member = bare.member(copies, digits.scale());
        if (member.graph().allDeltas().equals(graph.allDeltas())
            && member.reference().equals(plan)
            && IntStream.range(0, graph.versions())
                .allMatch(v -> member.graph().size(v) == graph.size(v))) {
          for (ToLongFunction<Member> base :
              List.<ToLongFunction<Member>>of(Transcript::spent, Transcript::leastSpent)) {
            Polynomial spending = fitted(bare, base);
            for (int slackK : new int[] {0, copies}) {
              Polynomial slack = digits.read(problem.budget() - base.applyAsLong(member), slackK);
              readings.add(family(k, spending.plus(slack).formula()));
            }
          }
        }
      } catch (InputException notForOtherK) {
        // A cost is negative there, or the plan has a cycle.
      }
    }
    return List.copyOf(readings);
  }

  private static long spent(Member member) {
    return member.problem().spent(Checker.check(member.graph(), member.reference()));
  }

  private static long leastSpent(Member member) {
    return References.leastSpent(member.graph().network(), member.problem().kind());
  }

  /** A chain of k deltas, each with a multiple of k as its cost, is retrieved at a cost of k³. */
  private Polynomial fitted(Family family, ToLongFunction<Member> value) {
    List<Long> ks = LongStream.rangeClosed(copies, copies + (block == 0 ? 0 : 3)).boxed().toList();
    List<Long> scales =
        LongStream.rangeClosed(1, digits.degree() + 1)
            .mapToObj(times -> times * digits.scale())
            .toList();
    return Polynomial.through(
        ks, scales, (k, scale) -> value.applyAsLong(family.member(k.intValue(), scale)));
  }

  private Family family(int k, Formula budget) {
    List<Family.Node> nodes =
        parts.stream()
            .map(
                part ->
                    new Family.Node(part.name, digits.read(graph.size(part.first), k).formula()))
            .toList();
    List<Family.Link> deltas = new ArrayList<>();
    List<Family.Choice> reference = new ArrayList<>();
    for (Part to : parts) {
      for (Part from : parts) {
        addDeltas(from, to, k, deltas);
      }
      addChoices(to, reference);
    }
    return new Family(
        problem.kind(),
        graphs,
        budget,
        nodes.subList(0, before),
        nodes.subList(before, before + block),
        nodes.subList(before + block, nodes.size()),
        deltas,
        reference,
        Domain.ALL);
  }

  /** The general line for two nodes first, and then each exception to it. */
  private void addDeltas(Part from, Part to, int k, List<Family.Link> deltas) {
    Copy[][] lines;
    if (from.repeated && to.repeated) {
      lines =
          new Copy[][] {
            {Copy.EACH, Copy.EACH},
            {Copy.EACH, Copy.LATER},
            {Copy.EACH, Copy.NEXT},
            {Copy.LATER, Copy.EACH},
            {Copy.NEXT, Copy.EACH}
          };
    } else {
      lines =
          List.of(Copy.EACH, Copy.FIRST, Copy.LAST).stream()
              .map(copy -> new Copy[] {copy, copy})
              .toArray(Copy[][]::new);
    }
    Delta general = null;
    for (Copy[] line : lines) {
      int tail = version(from, line[0], line[1]);
      int head = version(to, line[1], line[0]);
      Delta delta = tail == head ? null : graph.delta(tail, head).orElse(null);
      boolean exception =
          !List.of(line).contains(Copy.LATER) && (line[0] != Copy.EACH || line[1] != Copy.EACH);
      if (delta != null
          && !(exception
              && general != null
              && general.storage() == delta.storage()
              && general.retrieval() == delta.retrieval())) {
        deltas.add(
            new Family.Link(
                place(from, line[0]),
                place(to, line[1]),
                digits.read(delta.storage(), k).formula(),
                digits.read(delta.retrieval(), k).formula()));
      }
      general = exception ? general : delta;
    }
  }

  /** The version that stands for one end of a line. Alone, copy i is the second one. */
  private int version(Part part, Copy own, Copy other) {
    int copy =
        switch (own) {
          case FIXED, FIRST, PREVIOUS -> 0;
          case EACH -> other == Copy.EACH ? 1 : 0;
          case NEXT -> 1;
          case LAST, LATER -> copies - 1;
        };
    return part.first + (part.repeated ? copy * block : 0);
  }

  private static Place place(Part part, Copy copy) {
    return new Place(part.name, part.repeated ? copy : Copy.FIXED);
  }

  private void addChoices(Part part, List<Family.Choice> reference) {
    Place general = parent(part, Copy.EACH);
    if (general != null) {
      reference.add(new Family.Choice(place(part, Copy.EACH), general));
    }
    for (Copy end : part.repeated ? List.of(Copy.FIRST, Copy.LAST) : List.<Copy>of()) {
      int version = version(part, end, end);
      int middle = plan.parent(version(part, Copy.EACH, Copy.EACH));
      int shifted =
          general == null || general.copy() == Copy.FIXED
              ? middle
              : middle + version - part.first - block;
      boolean exists = general == null || general.copy() == Copy.FIXED || inBlock(shifted);
      if (!exists || plan.parent(version) != shifted) {
        reference.add(new Family.Choice(place(part, end), parent(part, end)));
      }
    }
  }

  private boolean inBlock(int version) {
    return version >= before && version < before + block * copies;
  }

  /** Null if the version is stored whole. */
  private @Nullable Place parent(Part part, Copy copy) {
    int version = version(part, copy, copy);
    int parent = plan.parent(version);
    if (parent == Plan.MATERIALISED) {
      return null;
    }
    int first = inBlock(parent) ? before + (parent - before) % block : parent;
    Part above = parts.stream().filter(each -> each.first == first).findFirst().orElseThrow();
    int at = above.repeated ? (parent - before) / block : 0;
    if (!part.repeated) {
      return place(above, at == 0 ? Copy.FIRST : Copy.LAST);
    }
    int step = at - (version - before) / block;
    return place(above, step == 0 ? copy : step > 0 ? Copy.NEXT : Copy.PREVIOUS);
  }
}
