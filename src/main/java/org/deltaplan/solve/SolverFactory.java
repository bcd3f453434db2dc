package org.deltaplan.solve;

/**
 * Makes the algorithms whose names have one prefix, such as {@code exec:COMMAND}. The catalogue
 * finds each factory through {@code META-INF/services/org.deltaplan.solve.SolverFactory}.
 */
public interface SolverFactory {
  /** The start of the names, with its colon. A command follows it. */
  String prefix();

  /** One line for the list of algorithms. */
  String summary();

  /** The algorithm of this name, which starts with the prefix. */
  Solver create(String name);

  /** The form of the names, for help and messages. */
  default String usage() {
    return prefix() + "COMMAND";
  }
}
