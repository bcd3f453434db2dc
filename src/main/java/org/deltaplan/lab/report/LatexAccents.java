package org.deltaplan.lab.report;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Puts Unicode's combining marks on a Latin letter, in LaTeX that needs no package. */
final class LatexAccents {
  /** The accents above a letter, and the commands for them in the same order. */
  private static final String ABOVE =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c";

  private static final String ABOVE_COMMANDS = "`'^~=u.\"rHv";
  private static final char OGONEK = '\u0328';
  private static final Map<Character, String> BELOW =
      Map.of('\u0323', "d", '\u0326', "textcommabelow", '\u0327', "c", OGONEK, "k", '\u0331', "b");

  /** LaTeX lacks these two marks of Vietnamese. A closing quote has much their shape. */
  private static final char HOOK = '\u0309';

  private static final char HORN = '\u031b';

  /** In ex: how far a capital, or an accent, lifts the next mark. */
  private static final double STEP = 0.5;

  private LatexAccents() {}

  /** Empty if some mark is not known. */
  static Optional<String> on(char base, String marks) {
    String above = marks.replaceAll("[^" + ABOVE + HOOK + "]", "");
    String letter = (!above.isEmpty() && (base == 'i' || base == 'j') ? "\\" : "") + base;
    // TeX itself puts only one accent above a letter. The others are raised over that.
    StringBuilder raised = new StringBuilder();
    for (int level = 0; level < above.length(); level++) {
      char mark = above.charAt(level);
      if (level == 0 && mark != HOOK) {
        letter = accent(mark, letter);
      } else {
        raised.append(raised(mark, base, level));
      }
    }
    String horn = "";
    for (int i = 0; i < marks.length(); i++) {
      char mark = marks.charAt(i);
      if (BELOW.containsKey(mark)) {
        letter = "\\" + BELOW.get(mark) + "{" + letter + "}";
      } else if (mark == HORN) {
        horn =
            "\\kern-0.15em\\raisebox{"
                + (Character.isUpperCase(base) ? "0.2" : "-0.3")
                + "ex}{\\textquoteright}";
      } else if (above.indexOf(mark) < 0) {
        return Optional.empty();
      }
    }
    String whole =
        raised.isEmpty() && horn.isEmpty() ? letter : "\\mbox{" + raised + letter + horn + "}";
    return Optional.of(marks.indexOf(OGONEK) < 0 ? whole : inT1("k", whole));
  }

  private static String accent(char mark, String letter) {
    return "\\" + ABOVE_COMMANDS.charAt(ABOVE.indexOf(mark)) + "{" + letter + "}";
  }

  /** A mark that takes no room, over the middle of the letter that follows. */
  private static String raised(char mark, char base, int level) {
    boolean capital = Character.isUpperCase(base);
    return String.format(
        Locale.ROOT,
        "\\makebox[0pt][l]{\\phantom{%1$s}\\makebox[0pt]{\\raisebox{%2$.2fex}{%3$s}\\phantom{%1$s}}}",
        base,
        STEP * (level + (capital ? 1 : 0)) + (mark == HOOK ? 0.3 : 0),
        mark == HOOK ? "\\textquoteright" : accent(mark, ""));
  }

  /** Text that needs a command, in T1 unless the document's own encoding has that command. */
  static String inT1(String command, String latex) {
    return "{\\ifcsname\\encodingdefault\\string\\"
        + command
        + "\\endcsname\\else\\fontencoding{T1}\\selectfont\\fi"
        + latex
        + "}";
  }
}
