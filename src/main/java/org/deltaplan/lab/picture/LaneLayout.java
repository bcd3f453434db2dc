package org.deltaplan.lab.picture;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deltaplan.model.Delta;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.traverse.DepthFirstIterator;

/**
 * Puts the versions in one column, as {@code git log --graph} does. The deltas from a version share
 * an upright lane, and each turns off into its target on a line of its own, which carries its
 * costs. So no text can overlap, whatever the graph.
 */
final class LaneLayout {
  private static final double LANE = 4;
  private static final double BEND = 2;
  private static final double TIP = 5;
  private static final double GAP = 2.5;
  private static final double OUTLET = 2.5;

  private final List<Delta> deltas;
  private final List<Integer> order;

  /** For each version, its lane counted from the boxes, or -1 if no delta leaves it. */
  private final int[] lane;

  private int lanes;
  private int length;

  private LaneLayout(List<Delta> deltas, List<Integer> order) {
    this.deltas = deltas;
    this.order = order;
    int[] first = new int[order.size()];
    Arrays.setAll(first, order::indexOf);
    int[] row = first.clone();
    int[] last = first.clone();
    for (Delta delta : deltas) {
      first[delta.from()] = Math.min(first[delta.from()], row[delta.to()]);
      last[delta.from()] = Math.max(last[delta.from()], row[delta.to()]);
    }
    lane = new int[order.size()];
    Arrays.fill(lane, -1);
    // The shortest spans go nearest to the boxes, where they cross the least.
    for (int v : order.stream().sorted(Comparator.comparingInt(u -> last[u] - first[u])).toList()) {
      if (first[v] < last[v]) {
        List<Integer> busy =
            order.stream()
                .filter(u -> first[u] <= last[v] && first[v] <= last[u])
                .map(u -> lane[u])
                .toList();
        lane[v] =
            IntStream.range(0, order.size()).filter(i -> !busy.contains(i)).min().orElseThrow();
        lanes = Math.max(lanes, lane[v] + 1);
        length += last[v] - first[v];
      }
    }
  }

  /** A layout of these deltas; empty if it is wider than the room, or too tall for a page. */
  static Optional<Layout> of(Wording wording, List<Delta> deltas, double room) {
    if (deltas.size() * wording.leading() > Layout.TALLEST) {
      return Optional.empty();
    }
    // The copies of a family stay in their order, or the dots would not be between them.
    return orders(wording.graph().versions(), deltas)
        .limit(wording.symbols().part() > 0 ? 1 : Long.MAX_VALUE)
        .map(order -> new LaneLayout(deltas, order))
        .min(
            Comparator.<LaneLayout>comparingInt(each -> each.lanes)
                .thenComparingInt(each -> each.length))
        .flatMap(
            best ->
                Stream.of(2.0, 1.0)
                    .map(spread -> best.place(wording, spread))
                    .filter(layout -> layout.bounds().getWidth() <= room)
                    .findFirst())
        .filter(layout -> layout.bounds().getHeight() <= Layout.TALLEST);
  }

  /** The graph's own order, and a depth-first one from each version. */
  private static Stream<List<Integer>> orders(int versions, List<Delta> deltas) {
    List<Integer> own = IntStream.range(0, versions).boxed().toList();
    Graph<Integer, DefaultEdge> joined = new SimpleGraph<>(DefaultEdge.class);
    own.forEach(joined::addVertex);
    deltas.forEach(delta -> joined.addEdge(delta.from(), delta.to()));
    return Stream.concat(
        Stream.of(own),
        own.stream()
            .map(
                start -> {
                  DepthFirstIterator<Integer, DefaultEdge> walk =
                      new DepthFirstIterator<>(joined, start);
                  walk.setCrossComponentTraversal(true);
                  List<Integer> order = new ArrayList<>();
                  walk.forEachRemaining(order::add);
                  return order;
                }));
  }

  /** The boxes start at x = 0, and all else is left of them. {@code spread} widens the gaps. */
  private Layout place(Wording wording, double spread) {
    Rectangle2D[] boxes = new Rectangle2D[order.size()];
    List<Delta> entering = new ArrayList<>();
    List<Rectangle2D> labels = new ArrayList<>();
    double width = wording.boxWidth();
    double top = 0;
    for (int v : order) {
      double y = top + 1.5;
      for (Delta delta :
          deltas.stream()
              .filter(each -> each.to() == v)
              .sorted(Comparator.comparingInt(each -> order.indexOf(each.from())))
              .toList()) {
        List<String> text = wording.arrow(delta);
        double wide = wording.width(text) + 2;
        entering.add(delta);
        labels.add(new Rectangle2D.Double(-TIP - 2 * spread - wide, y, wide, wording.height(text)));
        y += wording.height(text);
      }
      double height = Math.max(wording.boxHeight(v), y - top + (lane[v] < 0 ? 1.5 : 1 + OUTLET));
      boxes[v] = new Rectangle2D.Double(0, top, width, height);
      top += height + GAP;
    }
    double nearest =
        labels.stream().mapToDouble(Rectangle2D::getMinX).min().orElse(0) - 2 * BEND * spread;
    List<Layout.Arrow> arrows = new ArrayList<>();
    for (int i = 0; i < entering.size(); i++) {
      int from = entering.get(i).from();
      List<Point2D> points =
          route(
              boxes[from].getMaxY() - OUTLET,
              nearest - LANE * spread * lane[from],
              labels.get(i).getCenterY());
      arrows.add(new Layout.Arrow(entering.get(i), points, labels.get(i)));
    }
    return new Layout(wording, List.of(boxes), arrows);
  }

  /** Out to the lane at x, along it and back in. Its cut corners tell a turn from a crossing. */
  private static List<Point2D> route(double from, double x, double to) {
    double bend = Math.copySign(BEND, to - from);
    return List.of(
        Layout.point(0, from),
        Layout.point(x + BEND, from),
        Layout.point(x, from + bend),
        Layout.point(x, to - bend),
        Layout.point(x + BEND, to),
        Layout.point(0, to));
  }
}
