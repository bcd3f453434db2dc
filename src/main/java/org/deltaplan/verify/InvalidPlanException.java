package org.deltaplan.verify;

/** A plan failed its check. The message names the first thing wrong. */
public final class InvalidPlanException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InvalidPlanException(String message) {
    super(message);
  }
}
