package org.deltaplan.lab.picture;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What pictures and explanations call an algorithm. */
public final class ShortNames {
  private static final Pattern PROGRAM = Pattern.compile("(?s)(?:serve|exec):(.+)");
  private static final Pattern FOLDER =
      Pattern.compile("(?<=^|\\s)(?:'[^']*|\"[^\"]*|[^\\s'\"]*)[/\\\\]");

  private ShortNames() {}

  /** Its name. A program's command loses its folders, its quotes and a leading {@code python}. */
  public static String of(String algorithm) {
    Matcher program = PROGRAM.matcher(algorithm);
    if (!program.matches()) {
      return algorithm;
    }
    String words = FOLDER.matcher(program.group(1)).replaceAll("").replaceAll("['\"]", "").strip();
    return words.isEmpty() ? algorithm : words.replaceFirst("^python\\S*\\s+(?!-)", "");
  }
}
