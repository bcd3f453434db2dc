package org.deltaplan.solve;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.deltaplan.model.Problem;

/** A solver whose name, summary and problems are constants. */
public abstract class Described implements Solver {
  private final String name;
  private final String summary;
  private final Set<Problem.Kind> problems;

  /** With no problems listed, it solves all four. */
  protected Described(String name, String summary, Problem.Kind... problems) {
    this.name = name;
    this.summary = summary;
    this.problems =
        Collections.unmodifiableSet(
            EnumSet.copyOf(List.of(problems.length == 0 ? Problem.Kind.values() : problems)));
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String summary() {
    return summary;
  }

  @Override
  public final Set<Problem.Kind> problems() {
    return problems;
  }

  /** The ε of a run. */
  protected final double epsilon(Search search) {
    return search.limits().epsilon().orElse(defaultEpsilon());
  }

  @Override
  public final String toString() {
    return name;
  }
}
