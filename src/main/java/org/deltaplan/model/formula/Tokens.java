package org.deltaplan.model.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.model.InputException;

/** The words and signs of a formula, each in its one plain spelling, and a place among them. */
final class Tokens {
  private record Token(String word, int start, int end) {}

  private static final Pattern TOKEN =
      Pattern.compile(
          "(\\d+(\\.\\d+)?|\\.\\d+)([eE][+-]?\\d+)?|(?i:log_?2)(?!\\d)|\\\\?[A-Za-z]+_?|\\*\\*|[^\\h\\v]");

  private static final Map<String, String> SPELLINGS =
      Map.ofEntries(
          Map.entry("**", "^"),
          Map.entry("−", "-"),
          Map.entry("–", "-"),
          Map.entry("·", "*"),
          Map.entry("×", "*"),
          Map.entry("cdot", "*"),
          Map.entry("{", "("),
          Map.entry("}", ")"),
          Map.entry("√", "sqrt"),
          Map.entry("ε", "eps"),
          Map.entry("ϵ", "eps"),
          Map.entry("epsilon", "eps"),
          Map.entry("varepsilon", "eps"),
          Map.entry("log_2", "log2"),
          Map.entry("h_", "H"));

  private final String text;
  private final List<Token> tokens = new ArrayList<>();
  private int place;

  /** A run of {@code letters}, such as "kM", is split into them. */
  Tokens(String text, List<String> letters) {
    this.text = text;
    for (Matcher match = TOKEN.matcher(text); match.find(); ) {
      String word = match.group().replaceFirst("^\\\\(?=.)", "");
      int start = match.start();
      if (word.chars().allMatch(c -> letters.contains(Character.toString(c)))) {
        for (int j = 0; j < word.length(); j++) {
          tokens.add(new Token(word.substring(j, j + 1), start + j, start + j + 1));
        }
      } else if (word.equals("²") || word.equals("³")) {
        tokens.add(new Token("^", start, start));
        tokens.add(new Token(word.equals("²") ? "2" : "3", start, start));
      } else {
        String plain = word.length() > 1 ? word.toLowerCase(Locale.ROOT) : word;
        tokens.add(new Token(SPELLINGS.getOrDefault(plain, plain), start, match.end()));
      }
    }
    tokens.add(new Token("", text.length(), text.length()));
  }

  /** The next token, which is empty at the end. */
  String peek() {
    return tokens.get(place).word;
  }

  /** Passes the next token if it is this one. */
  boolean take(String word) {
    boolean found = peek().equals(word);
    place += found ? 1 : 0;
    return found;
  }

  /** Whether the next token follows the last with no space between them. */
  boolean touches() {
    return tokens.get(place - 1).end == tokens.get(place).start;
  }

  /** An error that points at the next token. */
  InputException error(String cause) {
    return new InputException(
        cause
            + "\n  "
            + text.replaceAll("\\p{Cntrl}", " ")
            + "\n  "
            + " ".repeat(text.codePointCount(0, tokens.get(place).start))
            + "^");
  }
}
