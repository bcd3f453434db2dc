package org.deltaplan.instance.generate;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.deltaplan.io.text.Quantities;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;

/** A family's parameters as they were typed, checked as they are read. */
record FamilyParameters(String family, Map<String, String> values) {
  int versions() {
    return (int) whole("versions", 100, 1, VersionGraph.MAX_VERSIONS);
  }

  long whole(String name, long fallback, long least, long most) {
    String rule = "a whole number from " + Numbers.grouped(least) + " to " + Numbers.grouped(most);
    BigDecimal value = number(name, BigDecimal.valueOf(fallback), least, most, rule);
    if (value.stripTrailingZeros().scale() > 0) {
      throw wrong(name, rule);
    }
    return value.longValue();
  }

  double share(String name, double fallback) {
    try {
      double share = values.containsKey(name) ? Quantities.share(values.get(name)) : fallback;
      if (share <= 1) {
        return share;
      }
    } catch (InputException e) {
      // The message below names the family and the range.
    }
    throw wrong(name, "a number from 0 to 1");
  }

  double real(String name, long fallback, long most) {
    return number(name, BigDecimal.valueOf(fallback), 0, most, "a number from 0 to " + most)
        .doubleValue();
  }

  /** Refuses a parameter that would have no effect without another. */
  void refuse(String name, String needed) {
    if (values.containsKey(name)) {
      throw new InputException(family + ": " + name + " needs " + needed + ".");
    }
  }

  /** One of the choices, by default the first. */
  String choice(String name, String... choices) {
    String value = values.getOrDefault(name, choices[0]).toLowerCase(Locale.ROOT);
    if (!List.of(choices).contains(value)) {
      throw wrong(name, "one of " + String.join(", ", choices));
    }
    return value;
  }

  /** Refuses at once a graph that would pass the limit on deltas. */
  void requireRoom(double deltas) {
    if (deltas > VersionGraph.MAX_DELTAS) {
      throw new InputException(
          family
              + ": about "
              + Numbers.grouped((long) deltas)
              + " deltas would be over the limit of "
              + Numbers.grouped(VersionGraph.MAX_DELTAS)
              + ".");
    }
  }

  private BigDecimal number(String name, BigDecimal fallback, long least, long most, String rule) {
    BigDecimal value;
    try {
      value =
          values.containsKey(name)
              ? new BigDecimal(values.get(name).strip().replace("_", ""))
              : fallback;
    } catch (NumberFormatException e) {
      throw wrong(name, rule);
    }
    if (value.compareTo(BigDecimal.valueOf(least)) < 0
        || value.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw wrong(name, rule);
    }
    return value;
  }

  private InputException wrong(String name, String rule) {
    return new InputException(
        family + ": " + name + " must be " + rule + ", not '" + values.get(name) + "'.");
  }
}
