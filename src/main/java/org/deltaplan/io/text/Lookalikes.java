package org.deltaplan.io.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the name that was meant by one which only looks like it: an accent composed another way, as
 * macOS does, a no-break space for a space, or 7.0 for 7, as pandas writes a column with blanks.
 */
public final class Lookalikes {
  private final Map<String, List<String>> names;

  public Lookalikes(Stream<String> known) {
    names = known.collect(Collectors.groupingBy(Lookalikes::look));
  }

  /** The one known name that looks like this, or else the name itself. */
  public String resolve(String name) {
    List<String> alike = names.getOrDefault(look(name), List.of());
    return alike.size() == 1 ? alike.get(0) : name;
  }

  private static String look(String name) {
    return Normalizer.normalize(Cells.withoutFloat(name), Normalizer.Form.NFC)
        .replace('\u00a0', ' ');
  }
}
