package org.deltaplan.solve;

import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Saves the state of a search from a thread of its own, when it has changed and is due. */
final class Checkpoints implements AutoCloseable {
  private static final long LEAST_PAUSE_MILLIS = 1000;

  /**
   * The pause after a save is this many times as long as the save, so that it takes little time.
   */
  private static final int PAUSE_FACTOR = 25;

  /** No pause is longer than this part of the run so far, as plans improve fastest at its start. */
  private static final int PARTS_OF_RUN = 4;

  private final Timer timer = new Timer("deltaplan-checkpoint", true);
  private final long began = System.nanoTime();
  private final Supplier<BestKnown.State> state;
  private final Consumer<BestKnown.State> save;
  private BestKnown.State saved = BestKnown.State.NOTHING;
  private boolean closed;

  Checkpoints(Supplier<BestKnown.State> state, Consumer<BestKnown.State> save) {
    this.state = state;
    this.save = save;
    saveAfter(LEAST_PAUSE_MILLIS);
  }

  private void saveAfter(long millis) {
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            saveIfChanged();
          }
        },
        millis);
  }

  private synchronized void saveIfChanged() {
    if (closed) {
      return;
    }
    long start = System.nanoTime();
    try {
      BestKnown.State now = state.get();
      if (now.best() != null && !now.equals(saved)) {
        save.accept(now);
        saved = now;
      }
    } catch (OutOfMemoryError e) {
      // The run itself reports that memory is short, and the next try may find more.
    }
    long end = System.nanoTime();
    long pause = Math.min(PAUSE_FACTOR * (end - start), (end - began) / PARTS_OF_RUN);
    saveAfter(Math.max(LEAST_PAUSE_MILLIS, pause / 1_000_000));
  }

  /** Waits for a save that is under way, so that none can replace the run's result. */
  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
  }
}
