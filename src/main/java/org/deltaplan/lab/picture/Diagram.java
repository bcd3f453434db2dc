package org.deltaplan.lab.picture;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.deltaplan.lab.picture.Painter.Weight;
import org.deltaplan.lab.picture.Wording.Style;
import org.deltaplan.lab.report.Canvas;
import org.deltaplan.lab.report.Canvas.Align;
import org.deltaplan.lab.report.Canvas.Lettering;
import org.deltaplan.model.Delta;
import org.deltaplan.model.Plan;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/** A graph as boxes and arrows: once, or once for each plan, side by side on one layout. */
final class Diagram {
  private static final int MOST_VERSIONS = 48;
  private static final double LARGE_TYPE = 7;
  private static final double SMALL_TYPE = 6;
  private static final int MOST_IN_LARGE_TYPE = 8;

  /** So few deltas do not hide a plan, however few the versions. */
  private static final int ALWAYS_DRAWN = 24;

  private static final double MARGIN = 2;
  private static final double GUTTER = 12;
  private static final double INDENT = 16;
  private static final double ROOM = Canvas.WIDTH - 2 * MARGIN;
  private static final Lettering HEADING = new Lettering(8, Canvas.INK, Align.CENTRE);
  private static final Lettering TOTAL = new Lettering(7, Canvas.INK, Align.CENTRE);
  private static final Lettering NOTE = new Lettering(7, Canvas.INK, Align.LEFT);

  private final VersionGraph graph;
  private final List<Panel> plans;
  private final Symbols symbols;
  private final boolean allDeltas;
  private final double panel;
  private final double size;

  /** By the names in the boxes, so that formats which spell them alike share one search. */
  private final Map<List<String>, Optional<Layout>> layouts = new HashMap<>();

  /** {@code allDeltas} keeps those that no plan stores even where they crowd the plans. */
  Diagram(VersionGraph graph, List<Panel> plans, boolean allDeltas, Symbols symbols) {
    this.allDeltas = allDeltas;
    this.graph = graph;
    this.plans = plans;
    this.symbols = symbols;
    panel = plans.size() == 2 ? (ROOM - GUTTER) / 2 : ROOM;
    size = graph.versions() <= MOST_IN_LARGE_TYPE ? LARGE_TYPE : SMALL_TYPE;
  }

  /** Empty if the graph is too large for a diagram. */
  synchronized Optional<Layout> layout(Canvas canvas) {
    return graph.versions() > MOST_VERSIONS
        ? Optional.empty()
        : layouts.computeIfAbsent(names(canvas).orElseGet(this::numbers), this::arrange);
  }

  /**
   * The names, shortened to fit a box; empty if two then look alike, or one is cut among character
   * numbers.
   */
  private Optional<List<String>> names(Canvas canvas) {
    List<String> names =
        IntStream.range(0, graph.versions())
            .mapToObj(v -> canvas.fitted(graph.name(v), size, panel / 3))
            .toList();
    return Optional.of(names)
        .filter(
            all ->
                all.stream()
                    .noneMatch(
                        name -> name.contains("\u2026") && name.matches(".*(\\[U|\\p{XDigit}]).*")))
        .filter(all -> all.stream().map(String::strip).distinct().count() == all.size());
  }

  private List<String> numbers() {
    return IntStream.rangeClosed(1, graph.versions()).mapToObj(v -> "#" + v).toList();
  }

  /** Gives up straight arrows first, then the deltas that no plan stores, and exact costs last. */
  private Optional<Layout> arrange(List<String> names) {
    List<Delta> all = graph.allDeltas();
    List<Delta> stored =
        all.stream()
            .filter(delta -> plans.isEmpty() || storing(delta.from(), delta.to()) > 0)
            .toList();
    boolean crowded = all.size() > Math.max(ALWAYS_DRAWN, GridLayout.mostDeltas(graph.versions()));
    List<Delta> first = crowded && !allDeltas ? stored : all;
    Wording plain = new Wording(graph, names, size, Style.PLAIN, symbols);
    Wording narrow = new Wording(graph, names, size, Style.NARROW, symbols);
    Wording flat = new Wording(graph, names, size, Style.FLAT, symbols);
    Wording small = new Wording(graph, names, SMALL_TYPE, Style.NARROW, symbols);
    Wording rounded = new Wording(graph, names, size, Style.ROUNDED, symbols);
    return GridLayout.of(plain, first, panel)
        .or(() -> hasTwoCosts(first) ? GridLayout.of(narrow, first, panel) : Optional.empty())
        .or(() -> LaneLayout.of(flat, first, panel))
        .or(() -> LaneLayout.of(small, first, panel))
        .or(() -> LaneLayout.of(flat, stored, panel))
        .or(() -> LaneLayout.of(small, stored, panel))
        .or(() -> LaneLayout.of(rounded, first, panel))
        .or(() -> LaneLayout.of(rounded, stored, panel));
  }

  private static boolean hasTwoCosts(List<Delta> deltas) {
    return deltas.stream().anyMatch(delta -> delta.storage() != delta.retrieval());
  }

  /** How many plans store a version against this parent. */
  private long storing(int parent, int version) {
    return plans.stream().filter(each -> each.stores().test(parent, version)).count();
  }

  /** Draws it below {@code top} and gives its bottom; empty if the graph is too large. */
  OptionalDouble draw(Canvas canvas, double top) {
    Layout layout = layout(canvas).orElse(null);
    if (layout == null) {
      return OptionalDouble.empty();
    }
    double y = top;
    for (int i = 0; i < plans.size(); i++) {
      y = Math.max(y, heading(canvas, plans.get(i), centre(i), top));
    }
    Rectangle2D bounds = layout.bounds();
    for (int i = 0; i < Math.max(1, plans.size()); i++) {
      Panel plan = plans.isEmpty() ? null : plans.get(i);
      new Painter(canvas, centre(i) - bounds.getCenterX(), y + 5 - bounds.getMinY())
          .paint(layout, (parent, version) -> weight(plan, parent, version));
    }
    y += bounds.getHeight() + 10;
    if (plans.size() == 2) {
      double middle = Canvas.WIDTH / 2;
      canvas.path(
          List.of(Layout.point(middle, top + 2), Layout.point(middle, y - 4)),
          "#cccccc",
          0.4,
          null);
    }
    y = plans.isEmpty() ? y : samples(canvas, layout, y);
    return OptionalDouble.of(notes(canvas, layout, y));
  }

  private double centre(int index) {
    return MARGIN + panel / 2 + index * (panel + GUTTER);
  }

  private Weight weight(@Nullable Panel plan, int parent, int version) {
    if (plan == null) {
      return parent == Plan.MATERIALISED ? Weight.UNUSED : Weight.STORED;
    }
    return !plan.stores().test(parent, version)
        ? Weight.UNUSED
        : storing(parent, version) < plans.size() ? Weight.ONLY_HERE : Weight.STORED;
  }

  private double heading(Canvas canvas, Panel plan, double x, double top) {
    String name = canvas.fitted(plan.name(), HEADING.size(), 1.5 * panel);
    double y = canvas.paragraph(name, x, top + 2, panel, HEADING);
    for (String total : plan.totals()) {
      y = canvas.paragraph(total, x, y, panel, TOTAL);
    }
    return y;
  }

  /** The legend's row of a box and arrows. */
  private double samples(Canvas canvas, Layout layout, double top) {
    Painter painter = new Painter(canvas, 0, top + 5);
    painter.box(Layout.around(MARGIN + 5, 0, 10, 6), Weight.STORED);
    double x = caption(canvas, "stored whole", MARGIN + 13, top);
    List<Map.Entry<Weight, String>> arrows = new ArrayList<>();
    arrows.add(Map.entry(Weight.STORED, "stored delta"));
    if (layout.arrows().stream()
        .map(Layout.Arrow::delta)
        .anyMatch(delta -> storing(delta.from(), delta.to()) < plans.size())) {
      arrows.add(Map.entry(Weight.UNUSED, "not stored"));
    }
    if (plans.size() == 2) {
      arrows.add(Map.entry(Weight.ONLY_HERE, "only in this plan"));
    }
    for (var arrow : layout.arrows().isEmpty() ? arrows.subList(0, 0) : arrows) {
      painter.arrow(List.of(Layout.point(x, 0), Layout.point(x + 12, 0)), arrow.getKey());
      x = caption(canvas, arrow.getValue(), x + 15, top);
    }
    return top + 10;
  }

  private static double caption(Canvas canvas, String text, double x, double top) {
    canvas.text(text, x, top + 7.5, NOTE);
    return x + Canvas.width(text, NOTE.size()) + 7;
  }

  private double notes(Canvas canvas, Layout layout, double top) {
    List<Delta> drawn = layout.arrows().stream().map(Layout.Arrow::delta).toList();
    int hidden = graph.deltas() - drawn.size();
    String both = symbols.costs().isEmpty() ? "storage / retrieval" : "(storage, retrieval)";
    String notes =
        "Boxes: version and size."
            + (drawn.isEmpty()
                ? ""
                : !hasTwoCosts(drawn)
                    ? " Arrows: storage, which equals retrieval."
                    : drawn.stream().anyMatch(delta -> delta.storage() == delta.retrieval())
                        ? " Arrows: " + both + ", or both in one."
                        : " Arrows: " + both + ".")
            + (layout.wording().style() == Style.ROUNDED && symbols.costs().isEmpty()
                ? " Large numbers are rounded."
                : "")
            + (hidden == 0 ? "" : " Unused deltas are left out (" + hidden + ").");
    double y = canvas.paragraph(notes, MARGIN, top, ROOM, NOTE);
    return names(canvas).isPresent() ? y : key(canvas, y);
  }

  /** The name for each box's number. */
  private double key(Canvas canvas, double top) {
    double y = top;
    for (int v = 0; v < graph.versions(); v++) {
      canvas.text(numbers().get(v), MARGIN, y + NOTE.size(), NOTE);
      String name = canvas.fitted(graph.name(v), NOTE.size(), 2 * ROOM);
      y = canvas.paragraph(name, MARGIN + INDENT, y, ROOM - INDENT, NOTE);
    }
    return y;
  }
}
