package org.deltaplan.algorithm.treewidth.path;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.deltaplan.model.Network;
import org.jspecify.annotations.Nullable;

/**
 * One pass along a line. A plan is a row of segments, each with one whole copy, so the pass goes
 * from a segment's start to its copy, and from there to the next start. By prefix sums, either
 * half's retrieval is linear in where it ends. Storage is rounded down to a cell only where a half
 * begins, so the error grows with the number of whole copies, and not with the number of versions.
 */
final class SegmentProgram {
  /** The place where a half begins, after those before it. */
  record Mark(int place, @Nullable Mark before) {}

  /** The quickest of the plans whose storage, as rounded down, is this level. */
  record Outcome(long level, long retrieval, Mark last) {}

  /** The halves of one kind that are under way, by their cell of storage less its prefix sum. */
  private final class Halves {
    private final ArrayList<@Nullable LowerEnvelope<Mark>> cells = new ArrayList<>();
    private long lowest;

    void add(long storage, long slope, long intercept, Mark mark) {
      long key = Math.floorDiv(storage, cell);
      lowest = cells.isEmpty() ? key : lowest;
      if (key < lowest) {
        cells.addAll(0, Collections.nCopies((int) (lowest - key), null));
        lowest = key;
      }
      while (cells.size() <= key - lowest) {
        cells.add(null);
      }
      LowerEnvelope<Mark> envelope = cells.get((int) (key - lowest));
      if (envelope == null) {
        envelope = new LowerEnvelope<>();
        cells.set((int) (key - lowest), envelope);
      }
      envelope.add(slope, intercept, mark);
    }

    /** Drops the cells above this storage, for good. */
    void keepUpTo(long storage) {
      while (!cells.isEmpty() && (lowest + cells.size() - 1) * cell > storage) {
        cells.remove(cells.size() - 1);
      }
    }

    /** The efficient ends at x, up to a storage and a retrieval, after adding to both. */
    List<Outcome> end(long x, long storage, long retrieval, long mostStorage, long mostRetrieval) {
      List<Outcome> ends = new ArrayList<>();
      long quickest = mostRetrieval + 1;
      for (int i = 0; i < cells.size() && (lowest + i) * cell + storage <= mostStorage; i++) {
        LowerEnvelope<Mark> envelope = cells.get(i);
        long reached = envelope == null ? quickest : envelope.at(x) + retrieval;
        if (envelope != null && reached < quickest) {
          quickest = reached;
          ends.add(new Outcome((lowest + i) * cell + storage, reached, envelope.value()));
        }
      }
      return ends;
    }
  }

  private static final long NEVER = Network.MAX_TOTAL;

  private final Line line;
  private final long cell;
  private final int n;

  /**
   * The least storage from a place on, if it starts a segment; and if it may hang from the left.
   */
  private final long[] restAtStart;

  private final long[] rest;

  /** What this pass finds at each start, the end of the line included, and at each copy. */
  private final Completions atStarts;

  private final Completions atCopies;

  SegmentProgram(Line line, long cell) {
    this.line = line;
    this.cell = cell;
    n = line.version.length;
    atStarts = new Completions(n + 1);
    atCopies = new Completions(n);
    restAtStart = new long[n + 1];
    rest = new long[n + 1];
    for (int at = n - 1; at >= 0; at--) {
      restAtStart[at] =
          Math.min(
              then(line.copy[at], rest[at + 1]), then(line.fromRight[at], restAtStart[at + 1]));
      rest[at] = Math.min(restAtStart[at], then(line.fromLeft[at], rest[at + 1]));
    }
  }

  private long then(int arc, long after) {
    return arc == Line.NONE ? NEVER : Math.min(NEVER, line.storage(arc) + after);
  }

  /**
   * By rising level. Every plan in the box has one here that is no larger and no slower. The pass
   * before went the other way, in a box that held this one.
   */
  List<Outcome> run(long mostStorage, long mostRetrieval, SegmentProgram before, Runnable check) {
    long[] weight = line.sums(at -> line.net.weight(line.version[at]));
    long[] leftward = line.sums(at -> line.retrieval(line.fromRight[at]));
    long[] rightward = line.sums(at -> line.retrieval(line.fromLeft[at]));
    long[] leftStored = line.sums(at -> line.storage(line.fromRight[at]));
    long[] rightStored = line.sums(at -> line.storage(line.fromLeft[at]));
    long[] leftMoment = line.sums(at -> (weight[at + 1] - weight[at]) * leftward[at]);
    long[] rightMoment = line.sums(at -> (weight[at + 1] - weight[at]) * rightward[at + 1]);
    Halves toCopy = new Halves();
    Halves fromCopy = new Halves();
    toCopy.add(0, 0, 0, new Mark(0, null));
    List<Outcome> starts = List.of();
    for (int at = 0, next = 1; at < n; at++, next++) {
      check.run();
      // Dropping comes before adding, so that the cells never span more than the spare storage.
      toCopy.keepUpTo(mostStorage - restAtStart[at] - leftStored[at]);
      fromCopy.keepUpTo(mostStorage - rest[next] - rightStored[next]);
      for (Outcome start : starts) {
        toCopy.add(
            start.level - leftStored[at],
            weight[at],
            start.retrieval + leftMoment[at],
            new Mark(at, start.last));
      }

      if (line.copy[at] != Line.NONE) {
        long size = line.storage(line.copy[at]);
        List<Outcome> copies =
            toCopy.end(
                leftward[at],
                leftStored[at] + size,
                weight[at] * leftward[at] - leftMoment[at],
                mostStorage - rest[next],
                mostRetrieval);
        before.atCopies.prune(n - next, copies, mostStorage + size, mostRetrieval);
        atCopies.put(at, copies);
        for (Outcome copy : copies) {
          fromCopy.add(
              copy.level - rightStored[next],
              rightward[next],
              copy.retrieval - rightMoment[next] + rightward[next] * weight[next],
              new Mark(at, copy.last));
        }
      }

      starts =
          fromCopy.end(
              weight[next],
              rightStored[next],
              rightMoment[next],
              mostStorage - restAtStart[next],
              mostRetrieval);
      before.atStarts.prune(n - next, starts, mostStorage, mostRetrieval);
      atStarts.put(next, starts);
      toCopy = line.fromRight[at] == Line.NONE ? new Halves() : toCopy;
      fromCopy = next < n && line.fromLeft[next] == Line.NONE ? new Halves() : fromCopy;
    }
    return starts;
  }

  int[] plan(Outcome outcome) {
    int[] arcs = new int[n];
    int end = n;
    for (Mark copy = outcome.last; copy != null; ) {
      Mark start = Objects.requireNonNull(copy.before);
      line.store(start.place, copy.place, end, arcs);
      end = start.place;
      copy = start.before;
    }
    return arcs;
  }
}
