package org.deltaplan.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.solve.PluginLoader;
import org.deltaplan.solve.PrintLog;
import org.jspecify.annotations.Nullable;

/**
 * The real stdout, which remembers a failed write: a PrintStream would hide a full disk.
 *
 * <p>The JVM, its agents and native code print to descriptor 1, where Java cannot stop them. So the
 * launcher may point that at stderr, and name another descriptor for the result.
 */
final class StandardOut extends OutputStream {
  private static final @Nullable Integer MOVED_TO = Integer.getInteger("deltaplan.stdout");
  private static final Set<String> NAMES = Set.of("/dev/stdout", "/dev/fd/1", "/proc/self/fd/1");

  private final OutputStream out = new FileOutputStream(descriptor());
  private volatile @Nullable IOException failure;

  /** Java has no public way to a descriptor by its number. The jar's manifest opens this one. */
  private static FileDescriptor descriptor() {
    if (MOVED_TO == null) {
      return FileDescriptor.out;
    }
    try {
      FileDescriptor descriptor = new FileDescriptor();
      Field number = FileDescriptor.class.getDeclaredField("fd");
      number.setAccessible(true);
      number.setInt(descriptor, MOVED_TO);
      return descriptor;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Java's FileDescriptor has no number", e);
    }
  }

  /** The file that a user means by a name, which may be a name of stdout. */
  static Path path(String name) {
    return Path.of(MOVED_TO != null && NAMES.contains(name) ? "/dev/fd/" + MOVED_TO : name);
  }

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
