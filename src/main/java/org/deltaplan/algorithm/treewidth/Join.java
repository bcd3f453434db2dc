package org.deltaplan.algorithm.treewidth;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Combines two tables over disjoint arcs, and may forget one version. A version has a parent on one
 * side at most, the tops must form no cycle, and what hangs below a version pays for its distance
 * as the version becomes attached. A version is forgotten only once it is attached.
 */
final class Join {
  static final int KEEP_ALL = -1;

  private static final int ROOT = StateGroup.ROOT;
  private static final int OPEN = StateGroup.OPEN;

  /** New states wait in their group until there are this many, then it is thinned. */
  private static final int BATCH = 8192;

  private static final int WORTH_COPIES = 40;

  private final Pass pass;
  private final StateTable left;
  private final StateTable right;
  private final ResourceGuard budget;
  private final int[] union;
  private final int[] scope;
  private final int forgotten;
  private final int[] inLeft;
  private final int[] inRight;
  private final Map<Long, StateGroup> groups = new LinkedHashMap<>();

  // For the pair of patterns in hand, by position in the union.
  private final int[] link = new int[ROOT + 1];
  private final int[] top = new int[ROOT + 1];
  private final int[] sequence = new int[ROOT];
  private int sequenced;

  // For the pair of states in hand.
  private final long[] distance = new long[ROOT + 1];
  private final long[] below = new long[ROOT + 1];
  private final long[] nearest = new long[ROOT + 1];
  private final long[] row;

  Join(Pass pass, StateTable left, StateTable right, int forget, ResourceGuard budget) {
    this.pass = pass;
    this.left = left;
    this.right = right;
    this.budget = budget;
    union = union(left.scope, right.scope);
    forgotten = forget == KEEP_ALL ? ROOT + 1 : Arrays.binarySearch(union, forget);
    scope = new int[union.length - (forget == KEEP_ALL ? 0 : 1)];
    inLeft = new int[union.length];
    inRight = new int[union.length];
    for (int i = 0; i < union.length; i++) {
      inLeft[i] = Arrays.binarySearch(left.scope, union[i]);
      inRight[i] = Arrays.binarySearch(right.scope, union[i]);
      nearest[i] = pass.nearest[union[i]];
      if (i != forgotten) {
        scope[place(i)] = union[i];
      }
    }
    row = new long[scope.length + 3];
  }

  static int[] union(int[] a, int[] b) {
    int[] both = new int[a.length + b.length];
    int count = 0;
    for (int i = 0, j = 0; i < a.length || j < b.length; ) {
      int next = j == b.length || (i < a.length && a[i] < b[j]) ? a[i++] : b[j++];
      if (count == 0 || both[count - 1] != next) {
        both[count++] = next;
      }
    }
    return Arrays.copyOf(both, count);
  }

  StateTable run(double errorPerStep) {
    int steps = left.steps + right.steps + 1;
    long inside =
        left.inside + right.inside + (forgotten > ROOT ? 0 : pass.net.weight(union[forgotten]));
    Thinning thinning = new Thinning(pass, scope, inside, budget::check);
    int[] rightAttached =
        right.groups.stream().mapToInt(group -> attached(group, inRight)).toArray();
    for (StateGroup a : left.groups) {
      int leftAttached = attached(a, inLeft);
      budget.spend(rightAttached.length / 8);
      for (int g = 0; g < rightAttached.length; g++) {
        StateGroup b = right.groups.get(g);
        if ((leftAttached & rightAttached[g]) == 0 && resolve(a, b)) {
          StateGroup out =
              groups.computeIfAbsent(pattern(), key -> new StateGroup(key, scope.length));
          for (int i = 0; i < a.size; i++) {
            int before = out.size;
            for (int j = 0; j < b.size; j++) {
              combine(a, i, b, j, out);
            }
            if (out.size > (pass.sums ? BATCH : 16) + 2 * out.settled) {
              // Half of this step's allowance is kept for the last thinning, which bounds the size.
              thinning.thin(out, (long) (errorPerStep * (steps - 0.5)));
            }
            budget.spend(b.size);
            budget.hold(out.size - before, out.stride);
          }
        }
      }
    }
    for (StateGroup group : groups.values()) {
      int before = group.size;
      if (pass.price > 0 && pass.sums && group.size > WORTH_COPIES) {
        thinning.thin(group, (long) (errorPerStep * (steps - 0.5)));
        thinning.addCopies(group);
      }
      thinning.thin(group, (long) (errorPerStep * steps));
      budget.hold(group.size - before, group.stride);
    }
    return new StateTable(
        scope, groups.values().stream().filter(group -> group.size > 0).toList(), steps, inside);
  }

  private int attached(StateGroup group, int[] position) {
    int bits = 0;
    for (int i = 0; i < union.length; i++) {
      bits |= position[i] < 0 ? 0 : ((group.attached >> position[i]) & 1) << i;
    }
    return bits;
  }

  /** Finds each version's final top, and an order in which distances can be added up. */
  private boolean resolve(StateGroup a, StateGroup b) {
    int done = 1 << ROOT;
    top[ROOT] = ROOT;
    for (int i = 0; i < union.length; i++) {
      link[i] = Math.max(link(a, left, inLeft[i]), link(b, right, inRight[i]));
      top[i] = i;
      done |= link[i] == OPEN ? 1 << i : 0;
    }
    sequenced = 0;
    for (int before = -1; before < sequenced; ) {
      before = sequenced;
      for (int i = 0; i < union.length; i++) {
        if (((done >> i) & 1) == 0 && ((done >> link[i]) & 1) == 1) {
          top[i] = top[link[i]];
          sequence[sequenced++] = i;
          done |= 1 << i;
        }
      }
    }
    return Integer.bitCount(done) == union.length + 1
        && (forgotten > ROOT || link[forgotten] != OPEN);
  }

  private int link(StateGroup group, StateTable table, int position) {
    int above = position < 0 ? OPEN : group.top(position);
    return above == OPEN || above == ROOT ? above : Arrays.binarySearch(union, table.scope[above]);
  }

  private long pattern() {
    long pattern = 0;
    for (int i = 0; i < union.length; i++) {
      if (i != forgotten && link[i] != OPEN) {
        pattern |= StateGroup.bits(place(i), top[i] == ROOT ? ROOT : place(top[i]));
      }
    }
    return pattern;
  }

  private int place(int i) {
    return i < forgotten ? i : i - 1;
  }

  private void combine(StateGroup a, int first, StateGroup b, int second, StateGroup out) {
    long level = a.level(first) + b.level(second);
    long cost = a.cost(first) + b.cost(second);
    if (level > pass.box.storage() || cost > pass.cap) {
      return;
    }
    for (int i = 0; i < union.length; i++) {
      long x = inLeft[i] < 0 ? 0 : a.rows[first * a.stride + inLeft[i]];
      long y = inRight[i] < 0 ? 0 : b.rows[second * b.stride + inRight[i]];
      if (link[i] == OPEN) {
        distance[i] = 0;
        below[i] = pass.sums ? x + y : Math.max(x, y);
      } else {
        boolean byLeft = inLeft[i] >= 0 && ((a.attached >> inLeft[i]) & 1) == 1;
        distance[i] = byLeft ? x : y;
        below[i] = byLeft ? y : x;
      }
    }
    long paid = 0;
    below[ROOT] = 0;
    for (int s = 0; s < sequenced; s++) {
      int i = sequence[s];
      distance[i] += distance[link[i]];
      if (pass.sums) {
        long weight = below[i] + (i == forgotten ? pass.net.weight(union[i]) : 0);
        paid += weight * distance[i];
        below[top[i]] += weight;
      } else if (nearest[top[i]] + distance[i] + below[i] > pass.box.retrieval()) {
        return;
      } else {
        below[top[i]] = Math.max(below[top[i]], distance[i] + below[i]);
      }
    }
    for (int i = 0; i < union.length; i++) {
      if (i != forgotten) {
        row[place(i)] = link[i] == OPEN ? below[i] : distance[i];
      }
    }
    row[scope.length] = level;
    row[scope.length + 1] = cost + paid;
    row[scope.length + 2] = a.low(first) + b.low(second) + paid;
    if (pass.sums || !out.beats(row)) {
      out.add(row, a.choices[first], b.choices[second]);
    }
  }
}
