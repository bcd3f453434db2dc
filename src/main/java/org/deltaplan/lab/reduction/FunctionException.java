package org.deltaplan.lab.reduction;

import java.util.stream.Stream;

/** A failure of a reduction's function in another language, which comes with its own words. */
public final class FunctionException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String function;

  public FunctionException(String function, String message) {
    super(message);
    this.function = function;
  }

  String function() {
    return function;
  }

  /** What any function threw, with the innermost place that is not in the JDK or in deltaplan. */
  static String words(Throwable thrown) {
    return thrown instanceof FunctionException
        ? String.valueOf(thrown.getMessage())
        : thrown
            + Stream.of(thrown.getStackTrace())
                .takeWhile(frame -> !frame.getClassName().equals(Examination.class.getName()))
                .filter(frame -> frame.getModuleName() == null)
                .filter(frame -> !frame.getClassName().startsWith("org.deltaplan."))
                .findFirst()
                .map(frame -> " at " + frame)
                .orElse("");
  }
}
