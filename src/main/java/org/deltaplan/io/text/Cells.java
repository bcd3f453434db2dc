package org.deltaplan.io.text;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What pandas, NumPy, R and spreadsheets put into a table besides the user's own values. */
public final class Cells {
  /** The spellings of a missing value, other than an empty cell. */
  public static final Set<String> MISSING =
      Set.of("NA", "NaN", "nan", "<NA>", "None", "NULL", "null", "N/A", "#N/A", "\\N");

  private static final Pattern FLOAT =
      Pattern.compile("\\d{1,16}[.,]0{1,18}|\\d([.,]\\d{1,18})?[eE]\\+\\d\\d");
  private static final BigDecimal EXACT_IN_A_DOUBLE = BigDecimal.valueOf(1L << 53);
  private static final Pattern DEFAULT_NAME =
      Pattern.compile("(?i)(v|x|var|field|col|column|_c)[_ .]?(?=\\d+$)");

  private Cells() {}

  public static boolean isMissing(String cell) {
    return cell.isBlank() || MISSING.contains(cell);
  }

  /** Whether the cells count up from 0 or 1, as a default index does. */
  public static boolean countUp(List<String> cells) {
    int first = cells.isEmpty() || cells.get(0).equals("0") ? 0 : 1;
    return IntStream.range(0, cells.size())
        .allMatch(i -> cells.get(i).equals(Integer.toString(first + i)));
  }

  /** Whether these are the names that R or a spreadsheet gives to unnamed columns: V1, V2, ... */
  public static boolean areDefaultNames(List<String> cells) {
    return cells.stream().allMatch(cell -> DEFAULT_NAME.matcher(cell).lookingAt())
        && countUp(
            cells.stream().map(cell -> DEFAULT_NAME.matcher(cell).replaceFirst("")).toList());
  }

  /** The digits of a whole number that was written as a float, as 7.0 or 1e+05; else the cell. */
  public static String withoutFloat(String cell) {
    if (!FLOAT.matcher(cell).matches()) {
      return cell;
    }
    BigDecimal value = new BigDecimal(cell.replace(',', '.')).stripTrailingZeros();
    return value.scale() <= 0 && value.compareTo(EXACT_IN_A_DOUBLE) < 0
        ? value.toPlainString()
        : cell;
  }
}
