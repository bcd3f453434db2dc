package org.deltaplan.io.attribute;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.deltaplan.io.text.Cells;
import org.deltaplan.io.text.WholeNumber;
import org.deltaplan.model.InputException;

/**
 * A graph as a library holds it: nodes and edges with named values, which have no meaning yet.
 * {@link AttributeReader} gives them one.
 */
public record AttributedGraph(String label, List<Node> nodes, List<Edge> edges) {
  /** The line of an element that came from memory, and not from a user's file. */
  public static final int NO_LINE = 0;

  /** An attribute's value, given on the element itself or as a default for all of its kind. */
  public record Value(AttributeName name, String text, boolean byDefault) {
    private static final Set<String> UNSET = Set.of("", "nan", "na");

    /** False for igraph's, R's and pandas' ways to write that there is no value. */
    boolean isSet() {
      return !UNSET.contains(text.strip().toLowerCase(Locale.ROOT)) && !Cells.isMissing(text);
    }

    /** Whether the two are the same number, or else the same text. */
    boolean agreesWith(Value other) {
      return text.equals(other.text) || (number() >= 0 && number() == other.number());
    }

    /** The whole number, or -1 if it is none. */
    long number() {
      try {
        return WholeNumber.parse(text, false);
      } catch (InputException notANumber) {
        return -1;
      }
    }
  }

  /** A node or an edge. */
  sealed interface Element {
    int line();

    List<Value> values();

    /** The first value under a name in lower case. */
    default Optional<String> text(String name) {
      return values().stream()
          .filter(value -> value.name.plain().equals(name) && !value.text.isEmpty())
          .map(Value::text)
          .findFirst();
    }
  }

  public record Node(String id, int line, List<Value> values) implements Element {}

  /** An edge between two nodes' ids. */
  public record Edge(String source, String target, boolean undirected, int line, List<Value> values)
      implements Element {}
}
