package org.deltaplan.io.attribute;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.deltaplan.io.attribute.AttributeName.Role;
import org.deltaplan.io.attribute.AttributedGraph.Element;
import org.deltaplan.io.attribute.AttributedGraph.Node;
import org.deltaplan.io.attribute.AttributedGraph.Value;
import org.deltaplan.io.text.WholeNumber;
import org.deltaplan.model.InputException;

/**
 * Finds the value that a node or an edge has for a role. Only a value that is used is ever parsed,
 * and one that is passed over gets a warning if it could be a cost or a weight.
 */
final class AttributeValues {
  private final NodeNames names;
  private final Consumer<String> warnings;
  private final Set<String> warned = new HashSet<>();

  AttributeValues(NodeNames names, Consumer<String> warnings) {
    this.names = names;
    this.warnings = warnings;
  }

  /** The values that could serve, with no choice made among them. */
  static Stream<Value> candidates(Element element, Role role) {
    return element.values().stream()
        .filter(value -> value.name().role() == role && value.isSet())
        .filter(value -> !isDrawingSize(element, value));
  }

  /** Gephi gives every node a position, a colour, and a {@code size} to draw it at. */
  static boolean isDrawingSize(Element element, Value value) {
    return value.name().plain().equals("size")
        && element instanceof Node
        && Stream.of("x", "y", "r", "g", "b").allMatch(name -> element.text(name).isPresent());
  }

  /** An element's own value beats a default, and then the names' ranks decide. */
  Optional<Value> find(Element element, Role role) {
    List<Value> all = candidates(element, role).toList();
    if (all.size() <= 1) {
      return all.stream().findFirst();
    }
    Comparator<Value> order =
        Comparator.comparing(Value::byDefault)
            .thenComparingInt(
                value ->
                    element instanceof Node ? value.name().nodeRank() : value.name().edgeRank())
            .thenComparing(value -> !WholeNumber.looksNumeric(value.text()));
    Value best = all.stream().min(order).orElseThrow();
    for (Value other : all) {
      if (other.agreesWith(best) || other.byDefault() != best.byDefault()) {
        continue;
      }
      if (order.compare(best, other) == 0) {
        throw names.error(
            element,
            "the "
                + role.word()
                + " could be "
                + describe(best)
                + " or "
                + describe(other)
                + ". Remove or rename one of them.");
      }
      ignore(element, other, ", since '" + best.name().text() + "' gives the " + role.word());
    }
    return Optional.of(best);
  }

  private static String describe(Value value) {
    return "'" + value.name().text() + "' (" + value.text().strip() + ")";
  }

  long number(Element element, Value value) {
    try {
      return WholeNumber.parse(value.text(), false);
    } catch (InputException e) {
      throw names.error(element, "the " + value.name().text() + " " + e.getMessage());
    }
  }

  long required(Element element, Role role) {
    return number(
        element,
        find(element, role)
            .orElseThrow(() -> names.error(element, "the " + role.word() + " is missing.")));
  }

  /** Warns of the attributes that have no role, unless they plainly are no cost or weight. */
  void warnOfUnknown(Element element) {
    for (Value value : element.values()) {
      AttributeName name = value.name();
      if (isDrawingSize(element, value)) {
        ignore(element, value, ", which beside x, y, r, g and b is the size in a drawing");
      } else if (name.role() == null
          && value.isSet()
          && !name.isNeverACost()
          && (name.looksLikeACost() || WholeNumber.looksNumeric(value.text()))) {
        ignore(element, value, "");
      }
    }
  }

  /** Warns once for each attribute and reason, at the first element that has it. */
  void ignore(Element element, Value value, String reason) {
    String text = "ignoring the attribute '" + value.name().text() + "'" + reason + ".";
    if (warned.add(text)) {
      warnings.accept(names.place(element) + text);
    }
  }
}
