package org.deltaplan.lab.experiment;

import java.util.List;
import org.deltaplan.instance.library.LibraryCase;
import org.deltaplan.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The runs of one problem in one part of a spec, which a report compares with one another.
 *
 * @param labels the algorithms, in the spec's order
 */
public record Study(String title, Problem.Kind kind, List<String> labels, List<Case> cases) {
  /**
   * One instance at one budget, which is given as the spec wrote it.
   *
   * @param recorded what the benchmark library knows, if the spec took the case from it
   */
  public record Case(
      String instance,
      int versions,
      String budget,
      Problem problem,
      List<Run> runs,
      @Nullable LibraryCase recorded) {
    /** A case of the spec's own. */
    public Case(String instance, int versions, String budget, Problem problem, List<Run> runs) {
      this(instance, versions, budget, problem, runs, null);
    }
  }
}
