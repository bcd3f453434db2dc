package org.deltaplan.instance.reduction.source;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.deltaplan.io.text.Cells;
import org.deltaplan.io.text.WholeNumber;
import org.deltaplan.model.Numbers;

/**
 * Reads a distance matrix. It is square and has 0 on its diagonal, and those two facts tell a first
 * row or column of labels from one of distances.
 */
final class MatrixReader {
  private static final Pattern INFINITE = Pattern.compile("(?i)inf(inity)?");

  private final NumberFile file;

  MatrixReader(NumberFile file) {
    this.file = file;
  }

  /** Takes off any labels, and says whether there were some. */
  boolean dropLabels() {
    if ((fits(0, 0) && !file.cell(0, 0).isBlank())
        || (file.width(0) == 1 && fits(1, 0) && isNumber(file.cell(0, 0)))) {
      return false;
    }
    if (fits(0, 0) && hasBlankDiagonal()) {
      throw file.error(
          file.lineOf(0),
          "the first row and column could be distances or labels. Write 0 on the diagonal.");
    }
    boolean textual =
        !isNumber(file.cell(0, 0))
            && (file.cell(0, 0).isBlank() || !Cells.isMissing(file.cell(0, 0)));
    for (int[] labels : new int[][] {{1, 1}, {1, 0}, {0, 1}}) {
      int rows = labels[0];
      int columns = labels[1];
      // Text in the corner marks labels even where the diagonal is wrong, which is then the error.
      if ((rows == 0 || isHeader(columns))
          && (fits(rows, columns) || (textual && isSquare(rows, columns)))) {
        file.warn(0, "ignoring the labels. Points are numbered from 1, in the order of the rows.");
        if (rows == 1) {
          file.dropRow();
        } else {
          file.dropTitle();
        }
        if (columns == 1) {
          file.dropColumn();
        }
        return true;
      }
    }
    return false;
  }

  Metric read(boolean close) {
    boolean counted = file.width(0) == 1 && file.peek(0, 0) > 0;
    int n =
        counted
            ? file.next("the number of points", 1, Metric.MAX_POINTS)
            : fits(0, 0) ? file.rows() : file.width(0);
    if (n > Metric.MAX_POINTS) {
      throw file.error("there are more than " + Numbers.grouped(Metric.MAX_POINTS) + " points.");
    }
    long[][] matrix = new long[n][];
    int[] lines = new int[n];
    for (int u = 0; u < n; u++) {
      matrix[u] = row(u, n, close);
      lines[u] = file.line();
    }
    file.requireEnd("the " + n + " by " + n + " matrix");
    if (!close) {
      return Metric.of(matrix, (row, cause) -> file.error(lines[row], cause));
    }
    if (IntStream.range(0, n)
        .anyMatch(u -> IntStream.range(0, n).anyMatch(v -> u != v && matrix[u][v] == 0))) {
      file.warn(0, "a 0 between two points is read as a distance. For no link, write NA or Inf.");
    }
    return MetricReader.connected(Metric.closure(matrix), file);
  }

  private long[] row(int u, int n, boolean close) {
    int row = file.position();
    if (!file.hasNext() || !hasWidth(row, n)) {
      file.requireRow(n, "row " + (u + 1) + " of the " + n + " by " + n + " matrix");
    }
    long[] distances = new long[n];
    for (int v = 0; v < n; v++) {
      String cell = file.cell(row, v);
      if (!Cells.isMissing(cell) && !INFINITE.matcher(cell).matches()) {
        distances[v] = MetricReader.distance(file.number(row, v, "the distance"), file);
      } else if (u != v && !close) {
        throw file.error(
            file.lineOf(row),
            "the distance from point "
                + (u + 1)
                + " to point "
                + (v + 1)
                + " is missing. Give --metric-closure to use shortest paths.");
      } else if (u != v) {
        distances[v] = Metric.FAR;
      }
    }
    if (distances[u] != 0) {
      throw file.error(
          "the distance from point " + (u + 1) + " to itself is " + distances[u] + ", not 0.");
    }
    file.seek(row + 1);
    return distances;
  }

  /** With nothing on the diagonal, numbers in the first column could be either. */
  private boolean hasBlankDiagonal() {
    return IntStream.range(1, file.rows())
            .allMatch(row -> file.cell(row, row).isBlank() && isNumber(file.cell(row, 0)))
        && !file.countsUp(1, file.rows());
  }

  /** A count, or a name for each column, with or without a corner. */
  private boolean isHeader(int labelColumns) {
    int n = file.rows() - 1;
    List<String> names = file.cells(0);
    if (names.size() == 1 && file.peek(0, 0) == n) {
      return true;
    }
    List<String> own = names.subList(Math.max(0, names.size() - n), names.size());
    return own.size() == n
        && names.size() <= n + labelColumns
        && own.stream().distinct().count() == n
        && (labelColumns == 1 || file.peek(0, 0) != 0 || Cells.countUp(names));
  }

  private boolean fits(int labelRows, int labelColumns) {
    return isSquare(labelRows, labelColumns)
        && IntStream.range(labelRows, file.rows())
            .allMatch(
                row -> {
                  int column = row - labelRows + labelColumns;
                  return file.peek(row, column) == 0 || Cells.isMissing(file.cell(row, column));
                });
  }

  private boolean isSquare(int labelRows, int labelColumns) {
    int n = file.rows() - labelRows;
    return n > 0
        && IntStream.range(labelRows, file.rows()).allMatch(row -> hasWidth(row, n + labelColumns));
  }

  /** Empty cells at the end of a row may be missing distances, or a spreadsheet's padding. */
  private boolean hasWidth(int row, int width) {
    return file.width(row) <= width && width <= file.cellCount(row);
  }

  private static boolean isNumber(String cell) {
    return WholeNumber.looksNumeric(cell);
  }
}
