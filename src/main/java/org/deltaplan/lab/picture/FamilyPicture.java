package org.deltaplan.lab.picture;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.deltaplan.instance.family.Family;
import org.deltaplan.instance.family.Member;
import org.deltaplan.lab.report.Canvas;
import org.deltaplan.lab.report.FigureFormat;
import org.deltaplan.model.Delta;
import org.deltaplan.model.Plan;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.model.formula.Formula;
import org.deltaplan.model.formula.Notation;

/**
 * Two plans for a family, side by side, with formulas as costs. It shows the first two copies of
 * the repeated part and the last, with dots for those between. The plans are those for one member.
 */
public final class FamilyPicture {
  /** A member needs so many, if the family has a repeated part. */
  public static final int FEWEST_COPIES = Symbols.COPIES;

  private static final List<String> SUBSCRIPTS = List.of("1", "2", "i", "k");
  private static final Canvas.Lettering NOTE =
      new Canvas.Lettering(7, Canvas.INK, Canvas.Align.LEFT);

  /** A plan for the member, under its name and some lines that say what it costs. */
  public record Side(String name, Plan plan, List<String> totals) {}

  private final Family family;
  private final Member member;
  private final List<Side> sides;
  private final int first;
  private final int part;

  /** The places of 0 and 1 are those numbers, which a box leaves out as read cost and weight. */
  private final List<String> costs = new ArrayList<>(List.of("0", "1"));

  private final Diagram diagram;

  public FamilyPicture(Family family, Member member, Side left, Side right) {
    this.family = family;
    this.member = member;
    sides = List.of(left, right);
    first = family.before().size();
    part = family.repeated().size();
    VersionGraph sketch = sketch();
    List<Panel> panels = sides.stream().map(this::panel).toList();
    diagram = new Diagram(sketch, panels, false, new Symbols(costs, first, part));
  }

  private VersionGraph sketch() {
    VersionGraph.Builder sketch = VersionGraph.builder();
    family.before().forEach(node -> add(sketch, node, ""));
    for (String subscript : SUBSCRIPTS) {
      family.repeated().forEach(node -> add(sketch, node, "_" + subscript));
    }
    family.after().forEach(node -> add(sketch, node, ""));
    Set<List<Integer>> drawn = new HashSet<>();
    List<Delta> deltas = member.graph().allDeltas();
    for (int d = 0; d < deltas.size(); d++) {
      int from = image(deltas.get(d).from());
      int to = image(deltas.get(d).to());
      if (isShown(deltas.get(d)) && drawn.add(List.of(from, to))) {
        Family.Link link = member.links().get(d);
        sketch.delta(from, to, symbol(link.storage()), symbol(link.retrieval()));
      }
    }
    return sketch.build();
  }

  private void add(VersionGraph.Builder sketch, Family.Node node, String subscript) {
    sketch.version(
        node.name() + subscript, symbol(node.size()), symbol(node.read()), symbol(node.weight()));
  }

  private long symbol(Formula formula) {
    String text = formula.in(Notation.TYPESET);
    if (!costs.contains(text)) {
      costs.add(text);
    }
    return costs.indexOf(text);
  }

  /** The copy of a member's version, from 0; -1 for a fixed one. */
  private int copy(int version) {
    return version < first || version >= first + member.k() * part ? -1 : (version - first) / part;
  }

  private boolean isHidden(int version) {
    return copy(version) >= Symbols.DOTS && copy(version) < member.k() - 1;
  }

  /** The version of the sketch that stands for one of the member. */
  private int image(int version) {
    if (isHidden(version)) {
      return version - (copy(version) - Symbols.DOTS) * part;
    }
    return version < first + Symbols.DOTS * part
        ? version
        : version - (member.k() - Symbols.COPIES) * part;
  }

  /**
   * An arrow touches the dots only from the next copy, or if a plan needs it for a shown version.
   */
  private boolean isShown(Delta delta) {
    int from = delta.from();
    int to = delta.to();
    if (isHidden(from) == isHidden(to)) {
      return !isHidden(to);
    }
    return (copy(from) >= 0 && copy(to) >= 0 && Math.abs(copy(from) - copy(to)) == 1)
        || (isHidden(from) && sides.stream().anyMatch(side -> side.plan.parent(to) == from));
  }

  private Panel panel(Side side) {
    Set<List<Integer>> stored = new HashSet<>();
    IntStream.range(0, side.plan.versions())
        .forEach(v -> stored.add(List.of(image(side.plan.parent(v)), image(v))));
    return new Panel(
        side.name, side.totals, (parent, version) -> stored.contains(List.of(parent, version)));
  }

  /** The content of a file in this format. */
  public byte[] bytes(FigureFormat format) {
    Canvas canvas = new Canvas(format);
    double top = Picture.state(canvas, family.kind(), family.budget().in(Notation.TYPESET));
    double bottom =
        diagram
            .draw(canvas, top)
            .orElseGet(() -> note(canvas, "The family is too large to draw.", top));
    if (part > 0) {
      String dots = "Dots: the copies 3 to k − 1. The plans are those for k = " + member.k() + ".";
      bottom = note(canvas, dots + letters(), bottom);
    }
    return canvas.finish("Plans: " + sides.get(0).name + " and " + sides.get(1).name, bottom + 2);
  }

  private String letters() {
    if (family.formulas().anyMatch(cost -> cost.uses("j"))) {
      return " In a cost, i < j are the numbers of the copies.";
    }
    return family.formulas().anyMatch(cost -> cost.uses("i"))
        ? " In a cost, i is the number of the copy."
        : "";
  }

  private static double note(Canvas canvas, String text, double top) {
    return canvas.paragraph(text, 2, top, Canvas.WIDTH - 4, NOTE);
  }
}
