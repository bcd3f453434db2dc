package org.deltaplan.io.attribute;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the name of a column or an attribute means. This is the one table of such names, for CSV,
 * GraphML, networkx and JGraphT alike; docs/formats.md prints it.
 *
 * @param plain the name in lower case, without blanks
 * @param role null for a name that is not in the table
 * @param edgeRank of two names for one role on an edge or in a row, the lower rank counts
 * @param nodeRank the same on a node
 */
public record AttributeName(
    String text, String plain, @Nullable Role role, int edgeRank, int nodeRank) {
  /** The three numbers of a version. A delta has the first two. */
  enum Role {
    STORAGE,
    RETRIEVAL,
    WEIGHT;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A name as it stands, or as a pattern for it without units and punctuation. */
  private record Entry(Role role, Pattern name, boolean loose, int edgeRank, int nodeRank) {
    Entry(Role role, String name, boolean loose, int edgeRank, int nodeRank) {
      this(role, Pattern.compile(name), loose, edgeRank, nodeRank);
    }
  }

  private static final List<Entry> TABLE =
      List.of(
          new Entry(Role.STORAGE, "storage", false, 1, 1),
          new Entry(Role.STORAGE, "storage(cost|size|bytes)?", true, 2, 2),
          new Entry(Role.STORAGE, "size", false, 3, 1),
          new Entry(Role.RETRIEVAL, "retrieval", false, 1, 2),
          new Entry(Role.RETRIEVAL, "(retrieval|recreation)(cost|time|bytes)?", true, 2, 3),
          new Entry(Role.RETRIEVAL, "read", false, 3, 1),
          new Entry(Role.WEIGHT, "weight", false, 1, 1));

  private static final Pattern BLANKS = Pattern.compile("[\\s\u00a0\ufeff]");
  private static final Pattern UNIT_OR_PUNCTUATION = Pattern.compile("[(\\[].*|[-_.:]");
  private static final Pattern LIKE_A_COST =
      Pattern.compile("cost|weight|size|storage|retriev|recreat|bytes|freq|^reads?(?![a-z])");

  /** Names, drawings, and the plan in our own export. */
  private static final Pattern NEVER_A_COST =
      Pattern.compile(
          "[xyzrgb]|pos|colou?r|(edge)?(id|label)|(encoded_|_nx_)?name|_graphml_\\w+|materialised|chain|stored");

  public static AttributeName of(String text) {
    String plain = plain(text);
    String stem = stem(plain);
    for (Entry entry : TABLE) {
      if (entry.name.matcher(entry.loose ? stem : plain).matches()) {
        return new AttributeName(text, plain, entry.role, entry.edgeRank, entry.nodeRank);
      }
    }
    return new AttributeName(text, plain, null, 0, 0);
  }

  /**
   * As {@link #of(String)}, but the user's own names rank above the table's.
   *
   * @param columns as in {@link ReadOptions}
   */
  public static AttributeName of(String text, List<String> columns) {
    List<Role> roles = List.of(Role.STORAGE, Role.RETRIEVAL, Role.WEIGHT);
    return IntStream.range(2, columns.size())
        .filter(i -> plain(columns.get(i)).equals(plain(text)))
        .mapToObj(i -> new AttributeName(text, plain(text), roles.get(i - 2), 0, 0))
        .findFirst()
        .orElseGet(() -> of(text));
  }

  public boolean looksLikeACost() {
    return role != null || LIKE_A_COST.matcher(plain).find();
  }

  public boolean isNeverACost() {
    return role == null && NEVER_A_COST.matcher(plain).matches();
  }

  public static String plain(String text) {
    return BLANKS.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** A plain name without its unit and punctuation. */
  public static String stem(String plain) {
    return UNIT_OR_PUNCTUATION.matcher(plain).replaceAll("");
  }
}
