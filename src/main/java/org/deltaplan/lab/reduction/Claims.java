package org.deltaplan.lab.reduction;

import org.deltaplan.graph.property.Properties;
import org.deltaplan.instance.reduction.Reduction;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;

/** What a reduction claims of all its instances, read once. */
record Claims(
    String name,
    boolean maximises,
    boolean exact,
    Properties assumptions,
    String factorText,
    @Nullable CarriedFactor factor) {

  static Claims of(Reduction<?, ?> reduction) {
    try {
      return new Claims(
          reduction.name(),
          reduction.maximises(),
          reduction.exact(),
          Properties.parse(reduction.assumptions()),
          reduction.factor(),
          CarriedFactor.parse(reduction.factor()));
    } catch (RuntimeException e) {
      throw new InputException(
          "the reduction's claims cannot be read: "
              + (e instanceof InputException ? e.getMessage() : e),
          e);
    }
  }

  boolean better(long value, long other) {
    return maximises ? value > other : value < other;
  }
}
