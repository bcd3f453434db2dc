package org.deltaplan.algorithm.auto.planner;

import java.util.Arrays;
import org.deltaplan.model.Network;

/**
 * A plan in which version v pays a penalty of price(v) × exp((retrieval − radius) / softness). A
 * change of retrieval multiplies the penalty of a whole subtree by one factor, so a move is priced
 * in constant time however long the chains are.
 */
final class PenalisedPlan {
  private static final int NONE = -1;

  /** Exponents are cut off here, so that a product of two penalties is still finite. */
  private static final double STEEPEST = 300;

  final int[] arcs;
  final long[] retrieval;
  final double[] price;
  long storage;

  /** How many versions are over the radius. */
  int late;

  private final Network net;
  private final int[] reverse;
  private final long radius;
  private final int[] parent;
  private final int[] level;
  private final int[] firstChild;
  private final int[] nextSibling;
  private final double[] own;
  private final double[] below;
  private final int[] order;
  private double perUnit = 1;

  /** What the last {@link #bestTurn} would change, in cost plus penalty. */
  double change;

  /** The reverse of an arc is one back between its ends, or -1. */
  PenalisedPlan(Network net, int[] reverse, int[] plan, long radius) {
    this.net = net;
    this.reverse = reverse;
    this.radius = radius;
    int n = net.versions();
    arcs = plan.clone();
    retrieval = new long[n + 1];
    price = new double[n];
    parent = new int[n];
    level = new int[n + 1];
    firstChild = new int[n + 1];
    Arrays.fill(firstChild, NONE);
    nextSibling = new int[n];
    own = new double[n];
    below = new double[n];
    order = new int[n];
    for (int v = 0; v < n; v++) {
      link(plan[v]);
    }
  }

  /** Works everything out again, with this softness and the prices as they are. */
  void refresh(double softness) {
    perUnit = 1 / softness;
    for (int top = firstChild[net.root()]; top != NONE; top = nextSibling[top]) {
      update(top);
    }
  }

  /**
   * Prices storing an arc. The chain above its head may be turned round for some steps, so that the
   * arc given up is a higher one. Returns the best number of steps, or -1 if no change is below the
   * limit.
   */
  int bestTurn(int arc, double[] cost, int mostSteps, double limit) {
    int other = net.tail(arc);
    int v = net.head(arc);
    long time = retrieval[other] + net.retrieval(arc);
    double sum = cost[arc];
    double inner = 0;
    int best = -1;
    change = limit;
    for (int steps = 0; other != v; steps++) {
      double penalty = steps == 0 ? below[v] : Math.max(own[v], below[v] - inner);
      sum += penalty * (grown(time - retrieval[v]) - 1) - cost[arcs[v]];
      if (sum < change) {
        while (level[other] > level[v]) {
          other = parent[other];
        }
        if (other == v) {
          break;
        }
        change = sum;
        best = steps;
      }
      int back = reverse[arcs[v]];
      if (steps == mostSteps || back < 0 || time > radius + radius / 4) {
        break;
      }
      sum += cost[back];
      time += net.retrieval(back);
      inner = below[v];
      v = parent[v];
    }
    return best;
  }

  private double grown(long time) {
    double exponent = time * perUnit;
    return exponent < -STEEPEST ? 0 : Math.exp(exponent > STEEPEST ? STEEPEST : exponent);
  }

  /** Makes a move that {@link #bestTurn} has priced. */
  void move(int arc, int steps) {
    int left = NONE;
    for (int next = arc, i = 0; i <= steps; i++) {
      int v = net.head(next);
      int old = arcs[v];
      left = parent[v];
      unlink(v);
      link(next);
      next = reverse[old];
    }
    update(net.head(arc));
    for (int a = left, b = net.tail(arc); a != net.root() || b != net.root(); ) {
      int deeper = level[a] > level[b] ? a : b;
      gather(deeper);
      a = a == deeper ? parent[a] : a;
      b = b == deeper ? parent[b] : b;
    }
  }

  private void update(int top) {
    int size = 0;
    order[size++] = top;
    for (int i = 0; i < size; i++) {
      int v = order[i];
      late -= retrieval[v] > radius ? 1 : 0;
      retrieval[v] = retrieval[parent[v]] + net.retrieval(arcs[v]);
      late += retrieval[v] > radius ? 1 : 0;
      level[v] = level[parent[v]] + 1;
      own[v] = price[v] * grown(retrieval[v] - radius);
      for (int child = firstChild[v]; child != NONE; child = nextSibling[child]) {
        order[size++] = child;
      }
    }

    while (size > 0) {
      gather(order[--size]);
    }
  }

  private void gather(int v) {
    double sum = own[v];
    for (int child = firstChild[v]; child != NONE; child = nextSibling[child]) {
      sum += below[child];
    }
    below[v] = sum;
  }

  private void link(int arc) {
    int v = net.head(arc);
    arcs[v] = arc;
    parent[v] = net.tail(arc);
    nextSibling[v] = firstChild[parent[v]];
    firstChild[parent[v]] = v;
    storage += net.storage(arc);
  }

  private void unlink(int v) {
    storage -= net.storage(arcs[v]);
    if (firstChild[parent[v]] == v) {
      firstChild[parent[v]] = nextSibling[v];
    } else {
      int before = firstChild[parent[v]];
      while (nextSibling[before] != v) {
        before = nextSibling[before];
      }
      nextSibling[before] = nextSibling[v];
    }
  }
}
