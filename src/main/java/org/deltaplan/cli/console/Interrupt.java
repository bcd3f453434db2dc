package org.deltaplan.cli.console;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Turns Ctrl-C into a request to stop, and holds the JVM until the best plan so far is printed. */
public final class Interrupt {
  private static final int GRACE_SECONDS = 15;
  private static final CountDownLatch FINISHED = new CountDownLatch(1);
  private static volatile boolean requested;
  private static volatile boolean awaited;
  private static volatile int exitCode;

  private Interrupt() {}

  public static void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(Interrupt::onShutdown, "deltaplan-interrupt"));
  }

  /** The signal for work that stops by itself when asked. Other work is simply ended by Ctrl-C. */
  public static BooleanSupplier signal() {
    awaited = true;
    return () -> requested;
  }

  /** Ends one of several commands on this JVM, and says whether it was asked to stop. */
  public static boolean endCommand() {
    awaited = false;
    return requested;
  }

  public static void finished(int code) {
    exitCode = code;
    FINISHED.countDown();
  }

  private static void onShutdown() {
    if (!awaited || FINISHED.getCount() == 0) {
      return;
    }
    requested = true;
    try {
      if (FINISHED.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        Runtime.getRuntime().halt(exitCode);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
