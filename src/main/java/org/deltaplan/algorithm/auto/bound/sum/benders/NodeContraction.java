package org.deltaplan.algorithm.auto.bound.sum.benders;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deltaplan.graph.IntList;
import org.deltaplan.model.Network;

/**
 * A graph from which versions are taken out, each replaced by shortcuts from its sources to its
 * targets. Distances among the others stay as they are.
 */
final class NodeContraction {

  /**
   * A version is bypassed if that takes at most this many shortcuts. More leave fewer versions to
   * search, with more arcs each.
   */
  private static final int MOST_SHORTCUTS = 16;

  /** A parallel arc is looked for only among this many. */
  private static final int LOOK_BACK = 64;

  /** This limits how deep bypassed versions depend on each other. */
  private static final int MOST_PASSES = 60;

  private static final int NONE = -1;

  /**
   * The arcs into each node, from {@code start[v]} up to {@code start[v + 1]}: as they were when it
   * was bypassed, or else at the end.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Sources(boolean[] bypassed, int[] start, int[] tail, long[] length) {}

  private final int[] firstIn;
  private final int[] firstOut;
  private final int[] inDegree;
  private final int[] outDegree;
  private final boolean[] gone;
  private final IntList tail = new IntList();
  private final IntList head = new IntList();
  private final IntList nextIn = new IntList();
  private final IntList nextOut = new IntList();
  private long[] length = new long[1024];

  NodeContraction(int nodes) {
    firstIn = new int[nodes];
    firstOut = new int[nodes];
    inDegree = new int[nodes];
    outDegree = new int[nodes];
    gone = new boolean[nodes];
    Arrays.fill(firstIn, NONE);
    Arrays.fill(firstOut, NONE);
  }

  /** An arc too long to matter is left out, so that no sum overflows. */
  void add(int from, int to, long arcLength) {
    if (arcLength > Network.MAX_TOTAL / 2) {
      return;
    }
    int arc = tail.size();
    if (arc == length.length) {
      length = Arrays.copyOf(length, 2 * arc);
    }
    length[arc] = arcLength;
    tail.add(from);
    head.add(to);
    nextIn.add(firstIn[to]);
    nextOut.add(firstOut[from]);
    firstIn[to] = arc;
    firstOut[from] = arc;
    inDegree[to]++;
    outDegree[from]++;
  }

  /** Bypasses what it can. Each pass takes no two neighbours. */
  Sources bypassAllBut(boolean[] terminal) {
    int[] touched = new int[gone.length];
    IntList left = new IntList();
    IntStream.range(0, gone.length).filter(v -> !terminal[v]).forEach(left::add);
    for (int pass = 1; pass <= MOST_PASSES; pass++) {
      int[] candidates = left.toArray();
      left.clear();
      for (int v : candidates) {
        if (touched[v] < pass
            && (long) inDegree[v] * outDegree[v] <= Math.min(MOST_SHORTCUTS, 2 + 2 * pass)) {
          bypass(v, touched, pass);
        } else {
          left.add(v);
        }
      }
      if (left.size() == candidates.length && 2 + 2 * pass >= MOST_SHORTCUTS) {
        break;
      }
    }
    return sources();
  }

  private void bypass(int v, int[] touched, int pass) {
    dropDeadSources(v);
    gone[v] = true;
    for (int in = firstIn[v]; in != NONE; in = nextIn.get(in)) {
      outDegree[tail.get(in)]--;
      touched[tail.get(in)] = pass;
    }
    for (int out = firstOut[v]; out != NONE; out = nextOut.get(out)) {
      int target = head.get(out);
      if (!gone[target]) {
        inDegree[target]--;
        touched[target] = pass;
        for (int in = firstIn[v]; in != NONE; in = nextIn.get(in)) {
          link(tail.get(in), target, length[in] + length[out]);
        }
      }
    }
  }

  private void dropDeadSources(int v) {
    int arc = firstIn[v];
    firstIn[v] = NONE;
    while (arc != NONE) {
      int next = nextIn.get(arc);
      if (!gone[tail.get(arc)]) {
        nextIn.set(arc, firstIn[v]);
        firstIn[v] = arc;
      }
      arc = next;
    }
  }

  private void link(int from, int to, long arcLength) {
    if (from == to) {
      return;
    }
    for (int arc = firstIn[to], seen = 0;
        arc != NONE && seen < LOOK_BACK;
        arc = nextIn.get(arc), seen++) {
      if (tail.get(arc) == from) {
        length[arc] = Math.min(length[arc], arcLength);
        return;
      }
    }
    add(from, to, arcLength);
  }

  private Sources sources() {
    int[] start = new int[gone.length + 1];
    int[] from = new int[tail.size()];
    long[] lengths = new long[tail.size()];
    int count = 0;
    for (int v = 0; v < gone.length; v++) {
      for (int arc = firstIn[v]; arc != NONE; arc = nextIn.get(arc)) {
        if (gone[v] || !gone[tail.get(arc)]) {
          from[count] = tail.get(arc);
          lengths[count++] = length[arc];
        }
      }
      start[v + 1] = count;
    }
    return new Sources(gone, start, from, lengths);
  }
}
