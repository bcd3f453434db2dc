package org.deltaplan.instance.reduction.source;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.model.InputException;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/** Set cover: the fewest sets that together hold every element. */
public final class SetCover implements Source {
  /** How a file lists the sets. */
  public enum Layout {
    /** OR-Library's {@code scp} files: the costs, then each element's sets. */
    ROWS,
    /** OR-Library's {@code rail} files: each set's cost and elements. */
    COLUMNS,
    /** Steiner triples: each element's three sets. */
    TRIPLES;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The reduction joins every two sets, and so stays within the limit on deltas. */
  static final int MAX_SETS = 7_000;

  static final int MAX_ELEMENTS = 1_000_000;

  private final int sets;
  private final int[][] holders;

  /** Takes, for each element, the sets that hold it. Here both are numbered from 0. */
  public SetCover(int sets, int[][] holders) {
    if (sets < 1 || sets > MAX_SETS || holders.length < 1 || holders.length > MAX_ELEMENTS) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "a set cover has from 1 to %,d sets, and from 1 to %,d elements.",
              MAX_SETS,
              MAX_ELEMENTS));
    }
    this.sets = sets;
    this.holders = new int[holders.length][];
    Arrays.setAll(
        this.holders,
        e ->
            Arrays.stream(holders[e])
                .map(set -> Objects.checkIndex(set, sets))
                .sorted()
                .distinct()
                .toArray());
  }

  /** Reads any of the layouts. Sets of differing costs are refused unless {@code unitCosts}. */
  public static SetCover read(Path path, boolean unitCosts, Consumer<String> warnings) {
    return read(path, unitCosts, null, warnings);
  }

  /** Reads a file in the layout given, or for null in the one that fits it. */
  public static SetCover read(
      Path path, boolean unitCosts, @Nullable Layout layout, Consumer<String> warnings) {
    SourceText source = SourceText.read(path, warnings);
    return CoverReader.read(source.numbers("set cover"), unitCosts, layout);
  }

  public int sets() {
    return sets;
  }

  public int elements() {
    return holders.length;
  }

  /** The sets that hold an element, rising; both numbered from 0. */
  public IntStream holders(int element) {
    return Arrays.stream(holders[element]);
  }

  /** The first element that is in no set, numbered from 1. */
  public OptionalInt uncoverable() {
    return IntStream.rangeClosed(1, elements()).filter(e -> holders[e - 1].length == 0).findFirst();
  }

  /** How many sets the greedy rule takes: always the first that covers the most of what is left. */
  public int greedySize() {
    List<int[]> left = new ArrayList<>(Arrays.asList(holders));
    left.removeIf(own -> own.length == 0);
    int size = 0;
    for (; !left.isEmpty(); size++) {
      int[] gain = new int[sets];
      left.stream().flatMapToInt(Arrays::stream).forEach(set -> gain[set]++);
      int best = IntStream.range(0, sets).reduce(0, (a, b) -> gain[b] > gain[a] ? b : a);
      left.removeIf(own -> Arrays.binarySearch(own, best) >= 0);
    }
    return size;
  }

  @Override
  public long value(List<Integer> solution) {
    BitSet chosen = SolutionCheck.of(solution, sets, "set");
    for (int e = 0; e < elements(); e++) {
      if (holders(e).noneMatch(chosen::get)) {
        throw new InvalidPlanException("element " + (e + 1) + " is not covered.");
      }
    }
    return solution.size();
  }

  @Override
  public void write(Writer out) throws IOException {
    out.write(elements() + " " + sets + "\n" + "1 ".repeat(sets).strip() + "\n");
    for (int e = 0; e < elements(); e++) {
      out.write(
          holders[e].length
              + holders(e).mapToObj(set -> " " + (set + 1)).collect(Collectors.joining())
              + "\n");
    }
  }
}
