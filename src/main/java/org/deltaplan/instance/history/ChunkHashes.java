package org.deltaplan.instance.history;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import org.deltaplan.graph.IntList;

/**
 * A large file as the hashes of its pieces, for a copy-and-insert delta in linear time and bounded
 * memory. A piece is a line or, in larger files, a run of lines. Its content alone decides where it
 * ends, so an insertion disturbs only the piece that it falls in.
 */
final class ChunkHashes {
  /** Pieces grow with the file, so that there are at most about this many. */
  private static final int USUAL_MOST = 1 << 20;

  /** A line longer than this is also cut wherever a rolling hash of its last bytes says so. */
  private static final int LONG_LINE = 1 << 10;

  private static final int NEARBY = 8;
  private static final int LOOKAHEAD = 32;

  private final Blob blob;
  private final long[] hashes;
  private final int[] lengths;

  /** Files to be compared must be given the same {@code scale}: the size of the larger. */
  ChunkHashes(Blob blob, long scale) throws IOException {
    this.blob = blob;
    long shortest = scale / USUAL_MOST / 4;
    long oneIn = Math.max(1, scale / USUAL_MOST / 32);
    LongStream.Builder found = LongStream.builder();
    IntList sizes = new IntList();
    long hash = 0;
    long rolling = 0;
    int length = 0;
    int inLine = 0;
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = blob.open()) {
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        for (int i = 0; i < read; i++) {
          long mixed = ((buffer[i] & 0xff) + 1) * 0x9e3779b97f4a7c15L;
          mixed ^= mixed >>> 29;
          hash = Long.rotateLeft(hash ^ mixed, 27) * 0xbf58476d1ce4e5b9L;
          rolling = (rolling << 1) + mixed;
          length++;
          inLine = buffer[i] == '\n' ? 0 : Math.min(inLine + 1, LONG_LINE);
          boolean mayEnd = inLine == 0 || (inLine == LONG_LINE && rolling >>> 54 == 0);
          if ((mayEnd && length > shortest && (rolling >>> 22) % oneIn == 0) || length == 1 << 20) {
            found.add(hash);
            sizes.add(length);
            hash = 0;
            length = 0;
          }
        }
      }
    }
    if (length > 0) {
      found.add(hash);
      sizes.add(length);
    }
    hashes = found.build().toArray();
    lengths = sizes.toArray();
  }

  /** The cost of writing this file as copies from the source and new bytes. */
  DeltaCost against(ChunkHashes source, boolean compressed) throws IOException {
    Map<Long, Integer> firstAt = new HashMap<>();
    for (int i = source.hashes.length - 1; i >= 0; i--) {
      firstAt.put(source.hashes[i], i);
    }
    try (InputStream in = new BufferedInputStream(blob.open());
        ByteCounter meter = new ByteCounter(compressed)) {
      int expected = 0;
      for (int at = 0; at < hashes.length; ) {
        int from = firstAt.getOrDefault(hashes[at], 0);
        for (int near = expected; near <= expected + NEARBY; near++) {
          if (common(at, source, near, LOOKAHEAD) > common(at, source, from, LOOKAHEAD)) {
            from = near;
          }
        }
        int run = common(at, source, from, Integer.MAX_VALUE);
        long bytes = Arrays.stream(lengths, at, at + run).asLongStream().sum();
        if (bytes > DeltaCost.INSTRUCTION) {
          meter.write(ByteBuffer.allocate(DeltaCost.INSTRUCTION).putInt(from).putInt(run).array());
          in.skipNBytes(bytes);
          expected = from + run;
          at += run;
        } else {
          meter.write(in.readNBytes(lengths[at++]));
        }
      }
      return meter.cost();
    }
  }

  /** How many pieces agree from these two places on. */
  private int common(int at, ChunkHashes source, int from, int most) {
    int run = 0;
    while (run < most
        && at + run < hashes.length
        && from + run < source.hashes.length
        && hashes[at + run] == source.hashes[from + run]) {
      run++;
    }
    return run;
  }
}
