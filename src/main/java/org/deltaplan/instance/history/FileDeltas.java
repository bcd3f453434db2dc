package org.deltaplan.instance.history;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.eclipse.jgit.diff.DiffAlgorithm;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.EditList;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.MyersDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.diff.Sequence;
import org.eclipse.jgit.diff.SequenceComparator;
import org.eclipse.jgit.internal.storage.pack.DeltaIndex;

/** Prices one file against another, once for each pair of contents. */
final class FileDeltas {
  /** Larger files are streamed, and matched in {@link ChunkHashes}. */
  static final int LARGEST_IN_MEMORY = 16 << 20;

  /** A diff can take quadratic time, so longer texts are matched in {@link ChunkHashes} too. */
  static final int MOST_LINES_DIFFED = 20_000;

  private static final int MOST_PAIRS_KEPT = 2_000_000;
  private static final int BYTES_SNIFFED = 8_000;

  private record Pair(Blob from, Blob to) {}

  private record BothWays(DeltaCost forward, DeltaCost back) {}

  private final boolean compressed;
  private final HistogramDiff diff = new HistogramDiff();
  private final Map<Pair, DeltaCost> deltas = new ConcurrentHashMap<>();
  private final Map<Blob, DeltaCost> wholes = new ConcurrentHashMap<>();

  FileDeltas(Deltas.Kind kind) {
    compressed = kind == Deltas.Kind.BINARY;
    diff.setFallbackAlgorithm(new BoundedMyers());
  }

  /** The cost of a file with nothing to go on. */
  DeltaCost whole(Blob blob) throws IOException {
    DeltaCost cost = compressed ? wholes.get(blob) : DeltaCost.plain(blob.size());
    if (cost == null) {
      try (InputStream in = blob.open();
          ByteCounter meter = new ByteCounter(true)) {
        in.transferTo(meter);
        cost = meter.cost();
      }
      wholes.put(blob, cost);
    }
    return cost;
  }

  /** Never more to store than the whole file. */
  DeltaCost delta(Blob from, Blob to) throws IOException {
    DeltaCost cost = deltas.get(new Pair(from, to));
    if (cost == null) {
      BothWays both = measure(from, to);
      cost = whole(to).orCheaper(both.forward);
      if (deltas.size() > MOST_PAIRS_KEPT) {
        deltas.clear();
      }
      deltas.put(new Pair(from, to), cost);
      deltas.put(new Pair(to, from), whole(from).orCheaper(both.back));
    }
    return cost;
  }

  private BothWays measure(Blob from, Blob to) throws IOException {
    if (Math.max(from.size(), to.size()) > LARGEST_IN_MEMORY) {
      return !compressed && (isBinary(from) || isBinary(to))
          ? new BothWays(whole(to), whole(from))
          : inPieces(from, to);
    }
    byte[] a = from.bytes();
    byte[] b = to.bytes();
    if (compressed) {
      return new BothWays(binary(a, b), binary(b, a));
    }
    if (isBinary(a) || isBinary(b)) {
      return new BothWays(whole(to), whole(from));
    }
    RawText before = new RawText(a);
    RawText after = new RawText(b);
    if (Math.max(before.size(), after.size()) > MOST_LINES_DIFFED) {
      return inPieces(from, to);
    }
    // A diff depends on which side comes first, and the costs must not depend on who asked first.
    if (Arrays.compare(a, b) > 0) {
      BothWays swapped = lines(after, before);
      return new BothWays(/* forward= */ swapped.back, /* back= */ swapped.forward);
    }
    return lines(before, after);
  }

  private BothWays lines(RawText before, RawText after) {
    long forward = 0;
    long back = 0;
    for (Edit edit : diff.diff(RawTextComparator.DEFAULT, before, after)) {
      forward += DeltaCost.INSTRUCTION + bytes(after, edit.getBeginB(), edit.getEndB());
      back += DeltaCost.INSTRUCTION + bytes(before, edit.getBeginA(), edit.getEndA());
    }
    return new BothWays(DeltaCost.plain(forward), DeltaCost.plain(back));
  }

  private static long bytes(RawText text, int firstLine, int endLine) {
    return offset(text, endLine) - offset(text, firstLine);
  }

  private static long offset(RawText text, int line) {
    return line == text.size() ? text.getRawContent().length : text.getRawString(line).position();
  }

  private static DeltaCost binary(byte[] from, byte[] to) throws IOException {
    try (ByteCounter meter = new ByteCounter(true)) {
      new DeltaIndex(from).encode(meter, to);
      return meter.cost();
    }
  }

  private BothWays inPieces(Blob from, Blob to) throws IOException {
    long larger = Math.max(from.size(), to.size());
    ChunkHashes before = new ChunkHashes(from, larger);
    ChunkHashes after = new ChunkHashes(to, larger);
    return new BothWays(after.against(before, compressed), before.against(after, compressed));
  }

  private static boolean isBinary(Blob blob) throws IOException {
    try (InputStream in = blob.open()) {
      return isBinary(in.readNBytes(BYTES_SNIFFED));
    }
  }

  /** Git's test: a NUL near the start. */
  private static boolean isBinary(byte[] bytes) {
    return IntStream.range(0, Math.min(bytes.length, BYTES_SNIFFED)).anyMatch(i -> bytes[i] == 0);
  }

  /** For stretches in which every line is common. A long one is simply replaced. */
  private static final class BoundedMyers extends DiffAlgorithm {
    private static final int MOST_LINES = 10_000;

    @Override
    public <S extends Sequence> EditList diffNonCommon(
        SequenceComparator<? super S> order, S a, S b) {
      return a.size() + b.size() > MOST_LINES
          ? EditList.singleton(new Edit(0, a.size(), 0, b.size()))
          : MyersDiff.INSTANCE.diffNonCommon(order, a, b);
    }
  }
}
