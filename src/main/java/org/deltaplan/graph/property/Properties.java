package org.deltaplan.graph.property;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;

/** The graphs that have all of some properties. */
public record Properties(List<Property> all) {
  private static final List<Property> NAMED =
      Stream.<Property>concat(Arrays.stream(Shape.values()), Arrays.stream(CostRule.values()))
          .toList();

  /** The shapes that have a plural. "Trees" is that of the forest, so the tree has none. */
  private static final List<Property> NOUNS =
      List.of(
          Shape.PATH,
          Shape.FOREST,
          Shape.DIRECTED_PATH,
          Shape.ARBORESCENCE,
          Shape.BIDIRECTIONAL_TREE,
          Shape.DAG);

  private static final List<String> FILLERS =
      List.of("", "graph", "general", "all", "of", "with", "and", "the", "a", "inequality");

  /** Every graph. */
  public static final Properties NONE = new Properties(List.of());

  public Properties {
    all = all.stream().distinct().sorted(Comparator.comparing(NOUNS::contains)).toList();
  }

  public static Properties of(Property... properties) {
    return new Properties(List.of(properties));
  }

  /**
   * Reads the words after "on" in a guarantee, such as "single-weight directed paths", "metrics" or
   * "DAGs of width 3". The plural "trees" takes in forests, since the trees of a forest are solved
   * apart.
   */
  public static Properties parse(String words) {
    List<Property> found = new ArrayList<>();
    String joined =
        words
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\b(directed|bidirectional|series|single)\\s+", "$1-")
            .replaceAll("\\b(?:tree)?width[\\s-]+(?:at most\\s+)?", "width-");
    for (String word : joined.split("[\\s,]+", -1)) {
      String singular = word.replaceFirst("s$", "");
      if (word.equals("trees")) {
        found.add(Shape.FOREST);
      } else if (singular.equals("metric")) {
        found.addAll(List.of(Shape.COMPLETE, CostRule.TRIANGLE));
      } else if (word.matches("width-\\d{1,6}")) {
        found.add(new Width(Integer.parseInt(word.substring("width-".length()))));
      } else if (!FILLERS.contains(singular)) {
        found.add(
            NAMED.stream()
                .filter(property -> property.toString().equals(singular))
                .findFirst()
                .orElseThrow(() -> unknown(word)));
      }
    }
    return new Properties(found);
  }

  private static InputException unknown(String word) {
    return new InputException(
        NAMED.stream()
            .map(Property::toString)
            .collect(
                Collectors.joining(
                    ", ",
                    "'" + word + "' names no class of graphs. Use ",
                    ", metric or width K.")));
  }

  public Properties and(Properties other) {
    return new Properties(Stream.concat(all.stream(), other.all.stream()).toList());
  }

  /** Those that words can name, which leaves out a given shape and a user's test. */
  public Properties named() {
    return new Properties(
        all.stream().filter(each -> each instanceof Width || NAMED.contains(each)).toList());
  }

  public boolean has(Property property) {
    return all.contains(property);
  }

  /** Why a graph is not one of these, in words that follow "the graph"; empty if it is one. */
  public Optional<String> against(VersionGraph graph) {
    return all.stream().flatMap(property -> property.against(graph).stream()).findFirst();
  }

  /** As {@link #parse} reads it: "trees", "triangle dags", "complete graphs" or "all graphs". */
  @Override
  public String toString() {
    Property noun = all.stream().filter(NOUNS::contains).findFirst().orElse(null);
    String plural =
        noun == null
            ? "graphs"
            : noun == Shape.FOREST ? "trees" : noun.toString().replace('-', ' ') + "s";
    return all.isEmpty()
        ? "all graphs"
        : all.stream()
            .filter(each -> !each.equals(noun))
            .map(each -> each + " ")
            .collect(Collectors.joining("", "", plural));
  }
}
