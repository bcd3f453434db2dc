package org.deltaplan.algorithm.external;

import java.util.Arrays;
import java.util.Iterator;
import org.deltaplan.model.ClaimedBound;
import org.deltaplan.model.Plan;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/**
 * What a program printed for one instance.
 *
 * @param plan not yet checked; null if it printed {@code none}, or only a bound
 * @param bound the highest that it printed
 */
public record Answer(@Nullable Plan plan, @Nullable ClaimedBound bound) {
  private static final String BOUND = "bound";
  private static final int MOST_DIGITS = 9;

  /**
   * Reads an answer, or throws {@link InvalidPlanException}.
   *
   * @param place what comes before a line's number in a message
   */
  public static Answer parse(String output, int versions, String place) {
    int[] parents = new int[versions];
    Arrays.fill(parents, Plan.MISSING);
    ClaimedBound highest = null;
    boolean none = false;
    boolean rows = false;
    Iterator<String> lines = output.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next().strip();
      try {
        if (line.startsWith(BOUND + " ") || line.startsWith(BOUND + "\t")) {
          ClaimedBound bound = readBound(line);
          highest = highest == null || bound.compareTo(highest) > 0 ? bound : highest;
        } else if (line.equals("none")) {
          none = true;
        } else if (!none && !Protocol.isIgnored(line) && Protocol.declared(line).isEmpty()) {
          readRow(line, parents);
          rows = true;
        }
      } catch (InvalidPlanException e) {
        throw new InvalidPlanException(place + number + ": " + e.getMessage() + ".");
      }
    }
    return new Answer(none || (!rows && highest != null) ? null : Plan.of(parents), highest);
  }

  private static ClaimedBound readBound(String line) {
    return ClaimedBound.parse(line.substring(BOUND.length()).strip())
        .orElseThrow(
            () ->
                new InvalidPlanException(
                    "expected a bound such as 12, 7.5 or 22/3, not " + Protocol.quoted(line)));
  }

  private static void readRow(String line, int[] parents) {
    int firstEnd = afterDigits(line, 0);
    int second = firstEnd;
    while (second < line.length() && Protocol.SEPARATORS.indexOf(line.charAt(second)) >= 0) {
      second++;
    }
    int end = afterDigits(line, second);
    if (firstEnd == 0 || second == firstEnd || end == second || end < line.length()) {
      throw new InvalidPlanException("expected 'version from', not " + Protocol.quoted(line));
    }
    int version = Integer.parseInt(line, 0, firstEnd, 10);
    int from = Integer.parseInt(line, second, end, 10);
    if (version < 1 || version > parents.length || from > parents.length) {
      throw new InvalidPlanException("versions are numbered from 1 to " + parents.length);
    }
    if (parents[version - 1] != Plan.MISSING) {
      throw new InvalidPlanException("version " + version + " is given twice");
    }
    parents[version - 1] = from == 0 ? Plan.MATERIALISED : from - 1;
  }

  private static int afterDigits(String line, int start) {
    int most = Math.min(line.length(), start + MOST_DIGITS);
    int end = start;
    while (end < most && line.charAt(end) >= '0' && line.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
