package org.deltaplan.instance.history;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;
import org.eclipse.jgit.errors.LargeObjectException;

/** Measures every version and every chosen pair, on all cores. */
final class Importer {
  /** Each thread takes this many neighbours at a time, as they read much the same objects. */
  private static final int LONGEST_RUN = 32;

  private interface Step {
    void run(int index) throws IOException;
  }

  private final Snapshots snapshots;
  private final Deltas deltas;
  private final Consumer<String> progress;

  Importer(Snapshots snapshots, Deltas deltas, Consumer<String> progress) {
    this.snapshots = snapshots;
    this.deltas = deltas;
    this.progress = progress;
  }

  VersionGraph graph() {
    List<String> names = snapshots.names();
    long[] pairs = Pairs.of(snapshots, deltas);
    long[] sizes = new long[names.size()];
    inParallel(sizes.length, "versions", v -> sizes[v] = snapshots.size(v));
    snapshots.requireContent(Arrays.stream(sizes).sum());
    snapshots.pointers.warn(snapshots.warnings);

    TreeDelta pricing = new TreeDelta(new FileDeltas(deltas.kind()));
    DeltaCost[] forward = new DeltaCost[pairs.length];
    DeltaCost[] back = new DeltaCost[pairs.length];
    inParallel(
        pairs.length,
        "pairs",
        i -> {
          List<Change> changes = snapshots.changes((int) pairs[i], (int) (pairs[i] >> 32));
          forward[i] = pricing.cost(changes);
          back[i] = pricing.cost(changes.stream().map(Change::reversed).toList());
        });

    VersionGraph.Builder graph = VersionGraph.builder();
    for (int v = 0; v < sizes.length; v++) {
      graph.version(names.get(v), sizes[v]);
    }
    for (int i = 0; i < pairs.length; i++) {
      int older = (int) pairs[i];
      int newer = (int) (pairs[i] >> 32);
      graph.delta(older, newer, forward[i].storage(), forward[i].retrieval());
      graph.delta(newer, older, back[i].storage(), back[i].retrieval());
    }
    return graph.build();
  }

  /** The first failure stops the other threads, and is thrown here once they have ended. */
  private void inParallel(int count, String what, Step step) {
    int cores = Runtime.getRuntime().availableProcessors();
    int run = Math.max(1, Math.min(LONGEST_RUN, count / (8 * cores)));
    AtomicInteger next = new AtomicInteger();
    AtomicInteger done = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    IntStream.range(0, cores)
        .parallel()
        .forEach(
            thread -> {
              try {
                for (int first = next.getAndAdd(run);
                    first < count && failure.get() == null;
                    first = next.getAndAdd(run)) {
                  int end = Math.min(count, first + run);
                  for (int i = first; i < end; i++) {
                    step.run(i);
                  }
                  progress.accept(
                      Numbers.grouped(done.addAndGet(end - first))
                          + " of "
                          + Numbers.grouped(count)
                          + " "
                          + what);
                }
              } catch (IOException | RuntimeException | OutOfMemoryError e) {
                failure.compareAndSet(null, e);
              }
            });
    Throwable first = failure.get();
    if (first instanceof IOException e) {
      throw snapshots.explain(e);
    } else if (first instanceof LargeObjectException e) {
      // JGit rebuilds a packed file in memory, and wraps the failure to do so.
      if (e.getCause() instanceof OutOfMemoryError shortage) {
        throw shortage;
      }
      throw snapshots.explain(
          new IOException(
              "a packed file is too large for JGit. Repack it without deltas, with 'git -c core.bigFileThreshold=100m repack -adf'",
              e));
    } else if (first instanceof RuntimeException e) {
      throw e;
    } else if (first instanceof OutOfMemoryError e) {
      throw e;
    }
  }
}
