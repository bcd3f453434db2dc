package org.deltaplan.lab.experiment;

import java.util.List;
import org.deltaplan.model.Problem;

/**
 * The runs of one problem in one part of a spec, which a report compares with one another.
 *
 * @param labels the algorithms, in the spec's order
 */
public record Study(String title, Problem.Kind kind, List<String> labels, List<Case> cases) {
  /** One instance at one budget, which is given as the spec wrote it. */
  public record Case(
      String instance, int versions, String budget, Problem problem, List<Run> runs) {}
}
