package org.deltaplan.instance.history;

import java.io.OutputStream;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/** Measures the bytes written to it, and if asked their length once deflated. It keeps none. */
final class ByteCounter extends OutputStream {
  private final @Nullable Deflater deflater;
  private final byte[] discard = new byte[8192];
  private long bytes;

  ByteCounter(boolean compressed) {
    deflater = compressed ? new Deflater(Deflater.DEFAULT_COMPRESSION, true) : null;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] data, int offset, int length) {
    bytes += length;
    if (deflater != null) {
      deflater.setInput(data, offset, length);
      while (!deflater.needsInput()) {
        deflater.deflate(discard);
      }
    }
  }

  /** What does not shrink is stored as it is. */
  DeltaCost cost() {
    if (deflater == null) {
      return DeltaCost.plain(bytes);
    }
    deflater.finish();
    while (!deflater.finished()) {
      deflater.deflate(discard);
    }
    return new DeltaCost(Math.min(bytes, deflater.getBytesWritten()), bytes);
  }

  @Override
  public void close() {
    if (deflater != null) {
      deflater.end();
    }
  }
}
