package org.deltaplan.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages a file in one to four ways. The bytes are held one to a char. */
final class Mutator {
  private static final Pattern WORD = Pattern.compile("[\\w.]+");
  private static final Pattern LINE = Pattern.compile(".*\n");
  private static final List<String> WORDS =
      List.of(
          "",
          "0",
          "1",
          "2",
          "3",
          "-1",
          "0.5",
          "1,000",
          "2000",
          "7001",
          "2147483647",
          "2147483648",
          "4611686018427387903",
          "9223372036854775807",
          "9223372036854775808",
          "1e18",
          "1e400",
          "1e999999999",
          "1e-999999999",
          "0e99999999999",
          "NA",
          "NaN",
          "inf",
          "null",
          "true",
          "[]",
          "{}",
          "from",
          "weight",
          "EOF");
  private static final String MARKS = "\n\r\t ,;|\"'#:{}[]<>&\\-.e09\0\u00a0\u00ff\u0085";
  private static final int LONGEST = 100_000;

  private final Random random;
  private final List<String> samples;

  Mutator(Random random, List<byte[]> samples) {
    this.random = random;
    this.samples = samples.stream().map(bytes -> new String(bytes, ISO_8859_1)).toList();
  }

  byte[] next() {
    String text = pick(samples);
    for (int steps = 1 + random.nextInt(1 + random.nextInt(4));
        steps > 0 && !text.isEmpty();
        steps--) {
      text = change(text);
    }
    return text.getBytes(ISO_8859_1);
  }

  private String change(String text) {
    int at = random.nextInt(text.length());
    int end = Math.min(text.length(), at + 1 + random.nextInt(8));
    String mark = String.valueOf(MARKS.charAt(random.nextInt(MARKS.length())));
    return switch (random.nextInt(12)) {
      case 0 -> text.substring(0, at);
      case 1 -> splice(text, at, end, "");
      case 2 -> splice(text, at, at, mark);
      case 3 -> splice(text, at, at + 1, Character.toString(random.nextInt(256)));
      case 4, 5 -> replace(text, WORD, pick(WORDS));
      case 6 -> replace(text, WORD, part(pick(samples), WORD));
      case 7 -> replace(text, LINE, "");
      case 8 -> replace(text, LINE, part(text, LINE) + part(text, LINE));
      case 9 -> replace(text, LINE, part(pick(samples), LINE));
      case 10 -> text.replace(text.substring(at, at + 1), mark);
      // Long runs find deep recursion and quadratic time. They are slow, and so rare.
      default ->
          random.nextInt(8) > 0 || text.length() > LONGEST / 2
              ? splice(text, at, at, text.substring(at, end))
              : splice(text, at, at, text.substring(at, end).repeat(LONGEST / 2 / (end - at)));
    };
  }

  private String replace(String text, Pattern pattern, String with) {
    List<MatchResult> parts = pattern.matcher(head(text)).results().toList();
    if (parts.isEmpty()) {
      return text;
    }
    MatchResult part = pick(parts);
    return splice(text, part.start(), part.end(), with);
  }

  private String part(String text, Pattern pattern) {
    List<MatchResult> parts = pattern.matcher(head(text)).results().toList();
    return parts.isEmpty() ? "" : pick(parts).group();
  }

  private static String head(String text) {
    return text.substring(0, Math.min(text.length(), 4_000));
  }

  private static String splice(String text, int from, int to, String with) {
    return text.substring(0, from) + with + text.substring(to);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
