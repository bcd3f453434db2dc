package org.deltaplan.algorithm.auto.bound.sum.line;

import java.util.function.IntToDoubleFunction;
import org.deltaplan.algorithm.treewidth.path.Line;

/**
 * Finds the plan of a line with the least priced retrieval plus a cost for each arc, in linear
 * time. It is the pass of {@link org.deltaplan.verify.proof.Segments} in floating point, with the
 * way back.
 */
final class PricedLine {
  /** The halves of segments that are under way, as linear functions of where they end. */
  private static final class Halves {
    private final double[] slope;
    private final double[] intercept;

    /** By place, where the best half that ends there begins. */
    final int[] begin;

    private final int[] place;
    private int first;
    private int end;
    double cost;
    double time;
    double moment;

    Halves(int places) {
      slope = new double[places];
      intercept = new double[places];
      place = new int[places];
      begin = new int[places];
    }

    void pass(Line line, int delta, IntToDoubleFunction costOf) {
      if (delta == Line.NONE) {
        first = end;
      } else {
        cost += costOf.applyAsDouble(delta);
        time += (double) line.retrieval(delta);
      }
    }

    void add(double newSlope, double newIntercept, int at) {
      if (end > first && slope[end - 1] == newSlope) {
        if (intercept[end - 1] <= newIntercept) {
          return;
        }
        end--;
      }
      while (end - first > 1
          && (newIntercept - intercept[end - 2]) * (slope[end - 2] - slope[end - 1])
              <= (intercept[end - 1] - intercept[end - 2]) * (slope[end - 2] - newSlope)) {
        end--;
      }
      slope[end] = newSlope;
      intercept[end] = newIntercept;
      place[end++] = at;
    }

    double endAt(int at, double x) {
      while (end - first > 1 && value(first + 1, x) <= value(first, x)) {
        first++;
      }
      if (first == end) {
        return Double.POSITIVE_INFINITY;
      }
      begin[at] = place[first];
      return value(first, x);
    }

    private double value(int half, double x) {
      return slope[half] * x + intercept[half];
    }
  }

  private PricedLine() {}

  /** The arc into each version. */
  static int[] cheapest(Line line, double onRetrieval, IntToDoubleFunction cost) {
    int n = line.version.length;
    Halves left = new Halves(n);
    Halves right = new Halves(n);
    double weight = 0;
    double done = 0;
    for (int at = 0; at < n; at++) {
      left.pass(line, at == 0 ? Line.NONE : line.fromRight[at - 1], cost);
      right.pass(line, line.fromLeft[at], cost);
      if (Double.isFinite(done)) {
        left.add(-weight, done - left.cost + left.moment, at);
      }
      double own = onRetrieval * line.net.weight(line.version[at]);
      weight += own;
      left.moment += own * left.time;
      right.moment += own * right.time;
      double toCopy = left.endAt(at, left.time) + weight * left.time - left.moment + left.cost;
      if (line.copy[at] != Line.NONE && Double.isFinite(toCopy)) {
        double soFar = right.moment + right.cost - right.time * weight;
        right.add(-right.time, toCopy + cost.applyAsDouble(line.copy[at]) - soFar, at);
      }
      done = right.endAt(at, weight) + right.moment + right.cost;
    }
    int[] plan = new int[n];
    for (int end = n; end > 0; end = left.begin[right.begin[end - 1]]) {
      int copy = right.begin[end - 1];
      line.store(left.begin[copy], copy, end, plan);
    }
    return plan;
  }
}
