package org.deltaplan.instance.family;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.model.InputException;

/** A fixed version, such as {@code A}, or a repeated one in some copies, such as {@code X[i+1]}. */
public record Place(String name, Copy copy) {
  private static final Pattern TEXT = Pattern.compile("([^\\[]*)(?:\\[(.+)])?");

  /** Which copies are meant. The letter i runs over all copies, and j over those after i. */
  public enum Copy {
    /** None: the version is in the fixed part. */
    FIXED("", 0),
    FIRST("1", 0),
    LAST("k", 0),
    EACH("i", 1),
    NEXT("i+1", 1),
    PREVIOUS("i-1", 1),
    LATER("j", 2);

    private final String index;

    /** How many of the letters i and j must run. */
    final int loops;

    Copy(String index, int loops) {
      this.index = index;
      this.loops = loops;
    }

    /** The copy's number, which may be outside 1 to k. */
    int number(int i, int j, int k) {
      return switch (this) {
        case FIXED, FIRST -> 1;
        case LAST -> k;
        case EACH -> i;
        case NEXT -> i + 1;
        case PREVIOUS -> i - 1;
        case LATER -> j;
      };
    }
  }

  public static Place fixed(String name) {
    return new Place(name, Copy.FIXED);
  }

  /** Reads what {@link #toString} writes. */
  public static Place parse(String text) {
    Matcher match = TEXT.matcher(text.strip().replace('−', '-'));
    if (!match.matches()) {
      throw unknown(text);
    }
    String index = match.group(2) == null ? "" : match.group(2).replaceAll("\\h", "");
    return Arrays.stream(Copy.values())
        .filter(copy -> copy.index.equals(index))
        .map(copy -> new Place(match.group(1).strip(), copy))
        .findAny()
        .orElseThrow(() -> unknown(text));
  }

  private static InputException unknown(String text) {
    return new InputException(
        "'%s' names no version. After a repeated one, write [i], [i+1], [i-1], [j], [1] or [k]."
            .formatted(text.strip()));
  }

  @Override
  public String toString() {
    return copy == Copy.FIXED ? name : name + "[" + copy.index + "]";
  }
}
