package org.deltaplan.lab.picture;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.deltaplan.model.Delta;

/**
 * Puts the versions on a grid by simulated annealing, so that straight arrows are short, point down
 * and seldom cross, and no text touches anything else. The layouts of JGraphT treat a vertex as a
 * point and know no labels, so in half a column they let boxes and costs overlap. In the sketch of
 * a family, all copies are laid out alike, one below the other.
 */
final class GridLayout {
  private static final int MOST_VERSIONS = 28;
  private static final int FEWEST_STEPS = 1_500;
  private static final int STEPS_PER_PAIR = 300;
  private static final double HOT = 3;
  private static final double COLD = 0.05;

  /** Penalties, in units of an arrow one row long. */
  private static final double OVERLAP = 8;

  private static final double CROSSING = 3;
  private static final double UPWARD = 0.4;
  private static final double ROW = 0.5;

  /**
   * So few versions make a short picture in any case, and a chain of them may run straight down.
   */
  private static final int SHORT = 4;

  /** In rows. A longer arrow is hard to follow between the boxes. */
  private static final int LONGEST = 3;

  private static final double LEAST_GAP = 13;

  private final Wording wording;
  private final Symbols symbols;
  private final List<Delta> deltas;
  private final StraightArrows arrows;
  private final Random random = new Random(1);
  private final int versions;
  private final double room;
  private final double width;
  private final double[] heights;
  private final double rowPitch;
  private final double halfPitch;

  /** The places in a row. They are half a column apart, so neighbouring ones exclude each other. */
  private final int places;

  /** Each version's row and place. */
  private final int[] rows;

  private final int[] slots;

  private GridLayout(Wording wording, List<Delta> deltas, double room) {
    this.wording = wording;
    this.symbols = wording.symbols();
    this.room = room;
    this.deltas = List.copyOf(deltas);
    arrows = new StraightArrows(wording, this.deltas, room);
    versions = wording.graph().versions();
    width = wording.boxWidth();
    heights = IntStream.range(0, versions).mapToDouble(wording::boxHeight).toArray();
    int columns =
        (int)
            Math.max(
                1,
                Math.min(Math.ceil(Math.sqrt(versions)), (room + LEAST_GAP) / (width + LEAST_GAP)));
    places = 2 * columns - 1;
    double widestLabel =
        deltas.stream().mapToDouble(delta -> wording.width(wording.arrow(delta))).max().orElse(0);
    halfPitch = Math.min(width + widestLabel + 36, (room - width) / Math.max(1, columns - 1)) / 2;
    rowPitch =
        Arrays.stream(heights).max().orElse(0)
            + (wording.style() == Wording.Style.NARROW ? 5 : 4) * wording.size();
    rows = IntStream.range(0, versions).map(v -> v / columns).toArray();
    slots = IntStream.range(0, versions).map(v -> 2 * (v % columns)).toArray();
    stackCopies();
  }

  /** A layout of these deltas that is at most so wide; empty if it finds none that is clean. */
  static Optional<Layout> of(Wording wording, List<Delta> deltas, double room) {
    int versions = wording.graph().versions();
    return versions > MOST_VERSIONS
            || deltas.size() > mostDeltas(versions)
            || wording.boxWidth() > room
        ? Optional.empty()
        : new GridLayout(wording, deltas, room).anneal();
  }

  /** More would leave no room for their costs. */
  static int mostDeltas(int versions) {
    return 3 * versions / 2 + 4;
  }

  private Optional<Layout> anneal() {
    int free = versions - (Symbols.COPIES - 2) * symbols.part();
    int steps = Math.max(FEWEST_STEPS, STEPS_PER_PAIR * free * free);
    double current = penalty(Double.POSITIVE_INFINITY);
    Optional<Layout> best = clean();
    double least = best.isPresent() ? current : Double.POSITIVE_INFINITY;
    for (int step = 0; step < steps; step++) {
      int[] oldRows = rows.clone();
      int[] oldSlots = slots.clone();
      double heat = HOT * StrictMath.pow(COLD / HOT, (double) step / steps);
      double allowed = current - heat * StrictMath.log(1 - random.nextDouble());
      move();
      double next = penalty(allowed);
      if (next > allowed) {
        System.arraycopy(oldRows, 0, rows, 0, versions);
        System.arraycopy(oldSlots, 0, slots, 0, versions);
        continue;
      }
      current = next;
      Optional<Layout> layout = current < least ? clean() : Optional.empty();
      if (layout.isPresent()) {
        best = layout;
        least = current;
      }
    }
    return best.filter(layout -> layout.bounds().getHeight() <= Layout.TALLEST);
  }

  /** Moves a version near itself or a neighbour, or swaps it with the one that is there. */
  private void move() {
    int version = random.nextInt(versions);
    int near = version;
    if (!deltas.isEmpty() && random.nextBoolean()) {
      Delta delta = deltas.get(random.nextInt(deltas.size()));
      version = random.nextBoolean() ? delta.from() : delta.to();
      near = delta.from() + delta.to() - version;
    }
    if (symbols.copy(near) >= 0 && symbols.copy(version) >= 0) {
      near = symbols.original(near);
    }
    version = symbols.original(version);
    int row = rows[near] + random.nextInt(3) - 1;
    int slot = Math.floorMod(slots[near] + random.nextInt(7) - 3, places);
    for (int other = 0; other < versions; other++) {
      if (other != version && rows[other] == row && Math.abs(slots[other] - slot) < 2) {
        slot = slots[other];
        rows[other] = rows[version];
        slots[other] = slots[version];
        break;
      }
    }
    rows[version] = row;
    slots[version] = slot;
    stackCopies();
  }

  /** Puts each further copy below the first. The dots take one row. */
  private void stackCopies() {
    int end = symbols.first() + symbols.part();
    IntSummaryStatistics first = Arrays.stream(rows, symbols.first(), end).summaryStatistics();
    int height = first.getMax() - first.getMin() + 1;
    for (int v = end; symbols.copy(v) > 0; v++) {
      int row = rows[symbols.original(v)];
      slots[v] = slots[symbols.original(v)];
      rows[v] =
          symbols.isDots(v)
              ? first.getMin() + 2 * height
              : row + (symbols.copy(v) < Symbols.DOTS ? height : 2 * height + 1);
    }
  }

  /** How many pairs of boxes share a place. Only the stacking of copies can cause that. */
  private int clashes() {
    int count = 0;
    for (int v = 0; v < versions && symbols.part() > 0; v++) {
      for (int u = 0; u < v; u++) {
        boolean dots = symbols.isDots(u) && symbols.isDots(v) && slots[u] == slots[v];
        count += !dots && rows[u] == rows[v] && Math.abs(slots[u] - slots[v]) < 2 ? 1 : 0;
      }
    }
    return count;
  }

  private Rectangle2D[] boxes() {
    Rectangle2D[] boxes = new Rectangle2D[versions];
    Arrays.setAll(
        boxes,
        v ->
            Layout.around(
                room / 2 + (slots[v] - (places - 1) / 2.0) * halfPitch,
                rows[v] * rowPitch,
                width,
                heights[v]));
    return boxes;
  }

  /** How poor the present grid is. The dear parts are left out once it is above {@code allowed}. */
  private double penalty(double allowed) {
    int top = Arrays.stream(rows).min().orElse(0);
    double penalty = (versions <= SHORT ? 0 : ROW) * (Arrays.stream(rows).max().orElse(0) - top);
    for (Delta delta : deltas) {
      int down = rows[delta.to()] - rows[delta.from()];
      double across = (slots[delta.to()] - slots[delta.from()]) / 2.0;
      double squared = down * down + across * across;
      penalty += (Math.sqrt(squared) + squared / 2) / 1.5 + UPWARD * (1 - Integer.signum(down)) / 2;
    }
    penalty += 2 * OVERLAP * clashes();
    if (penalty > allowed) {
      return penalty;
    }
    Rectangle2D[] boxes = boxes();
    Line2D[] lines = arrows.lines(boxes);
    penalty += OVERLAP * arrows.collisions(lines, boxes);
    penalty += penalty > allowed ? 0 : CROSSING * StraightArrows.crossings(lines);
    return penalty > allowed
        ? penalty
        : penalty + OVERLAP * (lines.length - arrows.labelled(lines, boxes).size());
  }

  private Optional<Layout> clean() {
    Rectangle2D[] boxes = boxes();
    Line2D[] lines = arrows.lines(boxes);
    List<Layout.Arrow> labelled = arrows.labelled(lines, boxes);
    return labelled.size() == lines.length
            && clashes() == 0
            && deltas.stream()
                .allMatch(
                    delta ->
                        Math.abs(rows[delta.to()] - rows[delta.from()]) <= LONGEST + symbols.part())
            && arrows.collisions(lines, boxes) == 0
            && StraightArrows.crossings(lines) <= 1 + lines.length / 5
        ? Optional.of(new Layout(wording, List.of(boxes), labelled))
        : Optional.empty();
  }
}
