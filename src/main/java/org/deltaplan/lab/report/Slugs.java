package org.deltaplan.lab.report;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Turns titles into names that are safe as file names and LaTeX labels, and all different. */
final class Slugs {
  private static final int LONGEST = 120;

  private final Set<String> taken = new HashSet<>();

  String of(String title) {
    String words =
        title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
    String stem = words.substring(Math.max(0, words.length() - LONGEST)).replaceFirst("^-", "");
    String slug = stem;
    for (int copy = 2; !taken.add(slug); copy++) {
      slug = stem + "-" + copy;
    }
    return slug;
  }
}
