package org.deltaplan.solve;

import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Saves the state of a search from a thread of its own, when it has changed and is due. */
final class Checkpoints implements AutoCloseable {
  private static final long LEAST_PAUSE_MILLIS = 1000;

  /** The pause after a save is this many times as long as the save, or a slow disk would tell. */
  private static final int PAUSE_FACTOR = 50;

  private static final long LONGEST_PAUSE_MILLIS = 60_000;

  private final Timer timer = new Timer("deltaplan-checkpoint", true);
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
    long pause = PAUSE_FACTOR * (System.nanoTime() - start) / 1_000_000;
    saveAfter(Math.min(LONGEST_PAUSE_MILLIS, Math.max(LEAST_PAUSE_MILLIS, pause)));
  }

  /** Waits for a save that is under way, so that none can replace the run's result. */
  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
  }
}
