package org.deltaplan.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Optional;
import org.deltaplan.io.TextFile;
import org.jspecify.annotations.Nullable;

/** The real stdout, which remembers a failed write: a PrintStream would hide a full disk. */
final class StandardOut extends OutputStream {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private volatile @Nullable IOException failure;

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
