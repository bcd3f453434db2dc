package org.deltaplan.lab.report;

import java.text.Bidi;
import java.util.regex.Pattern;

/** What a layout must know of the world's scripts: how wide they are, and which way they run. */
public final class Scripts {
  private static final Pattern ZERO_WIDTH = Pattern.compile("[\\p{Mn}\\p{Me}\\p{Cf}]");
  private static final Pattern WIDE =
      Pattern.compile(
          "[\\p{IsHan}\\p{IsHangul}\\x{3000}-\\x{33ff}\\x{ff01}-\\x{ff60}\\x{1f300}-\\x{1faff}]");

  /** Each character that a right-to-left run shows mirrored is beside its mirror image. */
  private static final String MIRRORED = "()[]{}<>«»‹›≤≥";

  private Scripts() {}

  /** The text's width in a terminal, where a Chinese character takes two columns. */
  public static int columns(String text) {
    return text.codePoints()
        .mapToObj(Character::toString)
        .mapToInt(c -> ZERO_WIDTH.matcher(c).matches() ? 0 : WIDE.matcher(c).matches() ? 2 : 1)
        .sum();
  }

  /** Whether its first letter is of a script such as Hebrew. */
  static boolean isRightToLeft(String text) {
    return !new Bidi(text, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT).baseIsLeftToRight();
  }

  /** One line's characters from left to right, by Unicode's bidirectional algorithm. */
  static String visualOrder(String line, boolean rightToLeft) {
    Bidi bidi =
        new Bidi(line, rightToLeft ? Bidi.DIRECTION_RIGHT_TO_LEFT : Bidi.DIRECTION_LEFT_TO_RIGHT);
    byte[] levels = new byte[bidi.getRunCount()];
    String[] runs = new String[levels.length];
    for (int i = 0; i < runs.length; i++) {
      levels[i] = (byte) bidi.getRunLevel(i);
      String run = line.substring(bidi.getRunStart(i), bidi.getRunLimit(i));
      runs[i] = levels[i] % 2 == 0 ? run : mirrored(run);
    }
    Bidi.reorderVisually(levels, 0, runs, 0, runs.length);
    return String.join("", runs);
  }

  private static String mirrored(String run) {
    StringBuilder out = new StringBuilder(run).reverse();
    for (int i = 0; i < out.length(); i++) {
      int place = MIRRORED.indexOf(out.charAt(i));
      if (place >= 0) {
        out.setCharAt(i, MIRRORED.charAt(place ^ 1));
      }
    }
    return out.toString();
  }
}
