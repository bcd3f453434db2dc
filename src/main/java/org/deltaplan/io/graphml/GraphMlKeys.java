package org.deltaplan.io.graphml;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.deltaplan.io.attribute.AttributeName;
import org.deltaplan.io.attribute.AttributedGraph.Value;
import org.jspecify.annotations.Nullable;

/** The keys of a GraphML file, which name its attributes and give their defaults. */
final class GraphMlKeys {
  /**
   * @param owner "node", "edge", "all", or the name of an element whose data is not read
   * @param real whether its type is float or double
   */
  record Key(String owner, AttributeName name, boolean real) {
    /** graph-tool writes reals in hexadecimal. */
    private static final Pattern HEXADECIMAL =
        Pattern.compile("0x[0-9a-f]{1,20}(\\.[0-9a-f]{0,20})?p[-+]?\\d\\d?");

    private static final Pattern ZERO_FRACTION = Pattern.compile("\\d+\\.0+");

    Value value(String text, boolean byDefault) {
      String number = text.strip();
      if (real && HEXADECIMAL.matcher(number).matches()) {
        return new Value(
            name, BigDecimal.valueOf(Double.parseDouble(number)).toPlainString(), byDefault);
      }
      // The type says that the point of 5.000 is no thousands separator.
      return real && name.role() != null && ZERO_FRACTION.matcher(number).matches()
          ? new Value(name, number.substring(0, number.indexOf('.')), byDefault)
          : new Value(name, text, byDefault);
    }

    private boolean isFor(String element) {
      return owner.equals(element) || owner.equals("all");
    }
  }

  private final List<String> columns;
  private final Map<String, List<Key>> byId = new HashMap<>();
  private final Map<String, List<Value>> defaults =
      Map.of("node", new ArrayList<>(), "edge", new ArrayList<>());

  /** Takes the user's names for attributes, as in {@link ReadOptions}. */
  GraphMlKeys(List<String> columns) {
    this.columns = columns;
  }

  /**
   * Adds a key. networkx may give one id to a node's and an edge's attribute, or to two types of
   * one.
   *
   * @return null if the id already stands for another attribute of the same elements
   */
  @Nullable Key declare(
      String id, @Nullable String owner, @Nullable String name, @Nullable String type) {
    Key key =
        new Key(
            Objects.requireNonNullElse(owner, "all"),
            AttributeName.of(Objects.requireNonNullElse(name, id), columns),
            "float".equals(type) || "double".equals(type));
    List<Key> alike = byId.computeIfAbsent(id, any -> new ArrayList<>());
    if (alike.stream()
        .anyMatch(
            other ->
                (other.isFor(key.owner) || key.isFor(other.owner))
                    && !other.name.equals(key.name))) {
      return null;
    }
    alike.add(key);
    return key;
  }

  void addDefault(Key key, String text) {
    defaults.forEach(
        (element, values) -> {
          if (key.isFor(element)) {
            values.add(key.value(text, true));
          }
        });
  }

  List<Value> defaults(String element) {
    return defaults.getOrDefault(element, List.of());
  }

  /** The name of an attribute of the graph itself. */
  String nameOnGraph(String id) {
    return byId.getOrDefault(id, List.of()).stream()
        .filter(key -> key.isFor("graph"))
        .map(key -> key.name.plain())
        .findFirst()
        .orElse(id);
  }

  /**
   * The key of a node's or an edge's data. An id that was never declared is the attribute's name.
   */
  Key resolve(String id, String element) {
    List<Key> alike =
        byId.computeIfAbsent(
            id,
            any -> new ArrayList<>(List.of(new Key("all", AttributeName.of(id, columns), false))));
    return alike.stream().filter(key -> key.isFor(element)).findFirst().orElse(alike.get(0));
  }
}
