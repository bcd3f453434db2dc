package org.deltaplan.instance.reduction.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.deltaplan.instance.reduction.source.SubsetSum.Layout;
import org.deltaplan.io.text.Cells;
import org.jspecify.annotations.Nullable;

/**
 * Reads subset sum. Any list of numbers can be read as a target and values, so nothing would show
 * that a count, a header or an index was taken for one. Each is therefore looked for first.
 */
final class SubsetReader {
  private final NumberFile file;

  private SubsetReader(NumberFile file) {
    this.file = file;
  }

  static SubsetSum read(SourceText source, @Nullable Layout layout, int instance) {
    if (KnapsackReader.isCollection(source.text())) {
      return KnapsackReader.fromCollection(source, instance);
    }
    if (instance > 1) {
      throw source.error(1, "there is no instance " + instance + ". The file has 1.");
    }
    SubsetReader reader = new SubsetReader(source.numbers("subset sum"));
    SubsetSum read = layout == null ? reader.detect() : reader.as(layout);
    reader.file.warnOfTitles();
    if (layout == null && isTrivial(read)) {
      source.warn(
          reader.file.lineOf(0),
          "the target is read as "
              + read.target()
              + ", which is less than every value. If that number is a count or a header, see --layout.");
    }
    return read;
  }

  private SubsetSum as(Layout layout) {
    return switch (layout) {
      case PLAIN -> plain();
      case KNAPSACK -> KnapsackReader.read(file);
      case TABLE -> table();
      case COUNTED ->
          counted(plain())
              .orElseThrow(
                  () ->
                      file.error(
                          file.lineOf(0),
                          "neither of the first two numbers is the count of the values."));
    };
  }

  private SubsetSum detect() {
    if (hasWrittenHeader() || (hasIndex() && file.lastTitle().size() == 1) || hasNamedIndex()) {
      return table();
    }
    long names = file.lastTitle().stream().filter(name -> !name.isBlank()).count();
    if (names >= 2 && file.rows() >= 2 && (isRectangle(0, names) || isRectangle(0, names + 1))) {
      throw file.error(
          file.lineOf(0),
          "the line above could be a title, or the header of a table with several columns. Keep only the column with the target and the values, or give --layout plain to read every number.");
    }
    if (KnapsackReader.recognises(file)) {
      return KnapsackReader.read(file);
    }
    if (hasNumberedHeader() || hasIndex()) {
      throw file.error(
          file.lineOf(0),
          "the first number could be the target, or "
              + (hasIndex() ? "the start of an index column" : "pandas' header")
              + ". Give --layout plain for the first reading, or --layout table for the second.");
    }
    SubsetSum plain = plain();
    Optional<SubsetSum> counted = counted(plain);
    boolean asWritten = file.rows() == 2 && file.width(0) == 1;
    if (counted.isPresent() && (isTrivial(plain) || (!asWritten && !isTrivial(counted.get())))) {
      throw file.error(
          file.lineOf(0),
          "this could be the target "
              + plain.target()
              + " and "
              + plain.values().size()
              + " values, or a count, the target "
              + counted.get().target()
              + " and "
              + counted.get().values().size()
              + " values. Give --layout plain or --layout counted.");
    }
    if (!isTrivial(plain) && (counted.isPresent() || plain.target() == plain.values().size())) {
      file.warn(
          0,
          "reading "
              + plain.target()
              + " as the target, though it could be a count. --layout settles it.");
    }
    return plain;
  }

  private SubsetSum plain() {
    file.refuseThousands();
    long target = file.next("the target");
    List<Long> values = new ArrayList<>();
    do {
      values.add(file.next("value " + (values.size() + 1)));
    } while (file.hasNext());
    return new SubsetSum(target, values);
  }

  /** The same numbers, if the first or second of them counts the values. */
  private Optional<SubsetSum> counted(SubsetSum plain) {
    List<Long> rest = plain.values();
    int n = rest.size() - 1;
    if (n >= 1 && plain.target() == n) {
      boolean targetLast = n > 1 && file.rows() == 3 && file.width(0) == 1 && file.width(1) == n;
      return Optional.of(
          targetLast
              ? new SubsetSum(rest.get(n), rest.subList(0, n))
              : new SubsetSum(rest.get(0), rest.subList(1, n + 1)));
    }
    boolean countSecond = n >= 1 && rest.get(0) == n && file.rows() > 1 && file.width(0) == 2;
    return countSecond
        ? Optional.of(new SubsetSum(plain.target(), rest.subList(1, n + 1)))
        : Optional.empty();
  }

  /** One column or one row, without its header and its index. */
  private SubsetSum table() {
    boolean written = hasWrittenHeader();
    boolean corner = (written && file.cell(0, 0).isBlank()) || hasNamedIndex();
    if (written || hasNumberedHeader()) {
      file.dropRow();
    } else {
      file.dropTitle();
    }
    if (corner || hasIndex()) {
      file.dropColumn();
    }
    if (file.rows() > 1 && !isRectangle(0, 1)) {
      throw file.error(
          file.lineOf(0),
          "the table has several columns. Keep only the one with the target and the values.");
    }
    return plain();
  }

  /** A header that has digits in it, and still cannot be numbers: ",0" or "V1". */
  private boolean hasWrittenHeader() {
    return file.rows() > 1
        && (Cells.areDefaultNames(file.cells(0))
            || (file.cell(0, 0).isBlank()
                && isRectangle(0, file.width(0))
                && file.lastTitle().isEmpty()));
  }

  private boolean hasNumberedHeader() {
    return file.rows() > 1
        && file.cell(0, 0).equals("0")
        && Cells.countUp(file.cells(0))
        && (file.width(0) == 1 ? file.rows() > 2 : file.rows() == 2)
        && isRectangle(1, file.width(0));
  }

  /** A header over an index and one column, in which the index has no name or counts up. */
  private boolean hasNamedIndex() {
    List<String> header = file.lastTitle();
    return header.size() == 2 && isRectangle(0, 2) && (header.get(0).isBlank() || hasIndex());
  }

  private boolean hasIndex() {
    return file.rows() >= 3 && isRectangle(0, 2) && file.countsUp(0, file.rows());
  }

  private boolean isRectangle(int first, long width) {
    return IntStream.range(first, file.rows()).allMatch(row -> file.width(row) == width);
  }

  private static boolean isTrivial(SubsetSum numbers) {
    return numbers.values().stream().allMatch(value -> value > numbers.target());
  }
}
