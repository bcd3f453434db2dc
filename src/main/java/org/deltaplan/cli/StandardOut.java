package org.deltaplan.cli;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Locale;
import java.util.Optional;
import org.deltaplan.io.text.Descriptors;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.solve.PluginLoader;
import org.deltaplan.solve.PrintLog;
import org.jspecify.annotations.Nullable;

/** The real stdout, which remembers a failed write: a PrintStream would hide a full disk. */
final class StandardOut extends OutputStream {
  private final OutputStream out = new FileOutputStream(Descriptors.stdout());
  private volatile @Nullable IOException failure;

  /** Keeps stdout for this thread's own output. What plug-ins print goes to their logs. */
  void install() {
    Thread command = Thread.currentThread();
    PrintStream stderr = System.err;
    // A thread of a shared pool does not say for which plug-in it works.
    PrintLog pooled = new PrintLog("plug-in");
    System.setOut(
        PluginLoader.divertingPrints(() -> Thread.currentThread() == command ? this : pooled));
    System.setErr(PluginLoader.divertingPrints(() -> stderr));
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      if (failure == null) {
        out.write(bytes, offset, length);
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  /** Why output was lost. A reader that stops early, as {@code head} does, has lost nothing. */
  Optional<String> loss() {
    return Optional.ofNullable(failure)
        .map(TextFile::explain)
        .filter(cause -> !cause.toLowerCase(Locale.ROOT).contains("pipe"));
  }
}
