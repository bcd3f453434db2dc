package org.deltaplan.algorithm.auto;

import java.util.function.Consumer;
import org.deltaplan.algorithm.start.WarmStart;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Subsearch;

/** Runs a method whose bounds have no certificate. If one is wanted, only its plans count. */
record Uncertified(Consumer<Search> method) implements Consumer<Search> {
  @Override
  public void accept(Search search) {
    if (!search.certifying()) {
      method.accept(search);
      return;
    }
    Search side = Subsearch.withoutProof(search);
    WarmStart.extremes(side);
    search.best().ifPresent(side::offerIfFits);
    side.bound(search.lower());
    try {
      if (side.best().isPresent() && !side.closed()) {
        method.accept(side);
      }
    } finally {
      side.best().ifPresent(search::offer);
    }
  }
}
