package org.deltaplan.graph.property;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.deltaplan.graph.Assumptions;
import org.deltaplan.model.VersionGraph;

/** The paper's assumptions on costs. */
public enum CostRule implements Property {
  /** Every delta has a reverse with the same costs. */
  SYMMETRIC,
  /** A delta's storage equals its retrieval. */
  SINGLE_WEIGHT,
  /** The generalised triangle inequality, which covers the sizes too. */
  TRIANGLE;

  /** The rules that are switched on. */
  public static Properties chosen(boolean symmetric, boolean singleWeight, boolean triangle) {
    return new Properties(
        Stream.of(values())
            .filter(
                rule ->
                    rule == SYMMETRIC ? symmetric : rule == SINGLE_WEIGHT ? singleWeight : triangle)
            .map(Property.class::cast)
            .toList());
  }

  @Override
  public Optional<String> against(VersionGraph graph) {
    Assumptions holds = new Assumptions(graph);
    return switch (this) {
      case SYMMETRIC -> holds.againstSymmetry().map(why -> "is not symmetric: " + why);
      case SINGLE_WEIGHT ->
          graph.allDeltas().stream()
              .filter(delta -> delta.storage() != delta.retrieval())
              .findFirst()
              .map(
                  delta ->
                      "has no single weight: the storage and retrieval of %s -> %s differ"
                          .formatted(graph.name(delta.from()), graph.name(delta.to())));
      case TRIANGLE ->
          holds
              .againstTriangle()
              .or(holds::againstSizeTriangle)
              .map(why -> "breaks the triangle inequality: " + why);
    };
  }

  @Override
  public boolean ignoresCosts() {
    return false;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
