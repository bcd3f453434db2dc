package org.deltaplan.lab.picture;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.deltaplan.lab.report.Canvas;
import org.deltaplan.model.Delta;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;

/**
 * The lines of text in a diagram's boxes and on its arrows.
 *
 * @param names what each version's box calls it
 * @param size of the font
 */
record Wording(VersionGraph graph, List<String> names, double size, Style style, Symbols symbols) {
  /** The room for the line under a name, which tells it from the size if both are numbers. */
  static final double RULE = 2.5;

  /** From the roomiest to the most compact. */
  enum Style {
    /** A box has the size under the name. */
    PLAIN,
    /** An arrow also has the retrieval under the storage. */
    NARROW,
    /** A box has the size after the name. */
    FLAT,
    /** As flat, with three significant digits. */
    ROUNDED
  }

  List<String> box(int version) {
    if (symbols.isDots(version)) {
      return List.of("");
    }
    String name = names.get(version);
    String whole = number(graph.size(version));
    List<String> lines =
        new ArrayList<>(isFlat() ? List.of(name + ": " + whole) : List.of(name, whole));
    if (graph.readCost(version) != 0) {
      lines.add("read " + number(graph.readCost(version)));
    }
    if (graph.weight(version) != 1) {
      lines.add("weight " + number(graph.weight(version)));
    }
    return lines;
  }

  boolean isFlat() {
    return style == Style.FLAT || style == Style.ROUNDED;
  }

  List<String> arrow(Delta delta) {
    String storage = number(delta.storage());
    String retrieval = number(delta.retrieval());
    if (delta.storage() == delta.retrieval()) {
      return List.of(storage);
    }
    if (!symbols.costs().isEmpty()) { // Between formulas, a slash would be read as a division.
      return style == Style.NARROW
          ? List.of("(" + storage + ",", retrieval + ")")
          : List.of("(" + storage + ", " + retrieval + ")");
    }
    return style == Style.NARROW
        ? List.of(storage + " /", retrieval)
        : List.of(storage + " / " + retrieval);
  }

  private String number(long value) {
    if (!symbols.costs().isEmpty()) {
      return symbols.costs().get((int) value);
    }
    if (style != Style.ROUNDED || value < 10_000) {
      return Numbers.grouped(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(3));
    int power = rounded.precision() - rounded.scale() - 1;
    return rounded.movePointLeft(power).stripTrailingZeros().toPlainString() + "e" + power;
  }

  double leading() {
    return size + 0.5;
  }

  double width(List<String> lines) {
    return lines.stream().mapToDouble(line -> Canvas.width(line, size)).max().orElse(0);
  }

  double height(List<String> lines) {
    return lines.size() * leading();
  }

  /** All boxes are as wide as the widest. */
  double boxWidth() {
    double widest = 2 * size - 6;
    for (int version = 0; version < graph.versions(); version++) {
      widest = Math.max(widest, width(box(version)));
    }
    return widest + 6;
  }

  double boxHeight(int version) {
    return height(box(version)) + (isFlat() ? 3 : 3 + RULE);
  }
}
