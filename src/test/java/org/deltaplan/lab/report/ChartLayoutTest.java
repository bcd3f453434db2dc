package org.deltaplan.lab.report;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.deltaplan.Samples;
import org.junit.jupiter.api.Test;

class ChartLayoutTest {
  /** A browser gives a line of text about this many font sizes, from ascent to descent. */
  private static final double LINE = 1.15;

  private static boolean overlap(Figure.Label a, Figure.Label b) {
    return Math.abs(a.start().y() - b.start().y()) < LINE * Figure.FONT_SIZE
        && a.start().x() < b.start().x() + Typeface.SANS.width(b.text())
        && b.start().x() < a.start().x() + Typeface.SANS.width(a.text());
  }

  /** As in a run's progress: the times are anything, and a bound of 0 is on the lower edge. */
  @Test
  void noTwoLabelsOverlapWhereverTheTicksFall() {
    for (int seed = 0; seed < Samples.seeds(300); seed++) {
      Random random = Samples.random(seed);
      double first = Math.pow(10, random.nextDouble(-4, 0));
      List<Series.Point> points =
          List.of(
              new Series.Point(first, 0),
              new Series.Point(first * random.nextDouble(2, 1000), random.nextDouble(1, 1e6)));
      Chart chart =
          new Chart(
              "Progress",
              new Chart.Scale("seconds", true),
              new Chart.Scale("bound", true),
              List.of(new Series("auto", 0, Series.Style.BOUND_SO_FAR, points)));
      List<Figure.Label> labels =
          ChartLayout.of(chart, true, UnaryOperator.identity()).labels().stream()
              .filter(label -> !label.upward())
              .toList();
      for (int i = 0; i < labels.size(); i++) {
        for (Figure.Label other : labels.subList(0, i)) {
          assertFalse(overlap(labels.get(i), other), "seed " + seed + ": " + other);
        }
      }
    }
  }
}
