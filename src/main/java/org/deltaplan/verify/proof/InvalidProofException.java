package org.deltaplan.verify.proof;

/** A proof that is refused. The message names the line and what is wrong with it. */
public final class InvalidProofException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InvalidProofException(String message) {
    super(message);
  }
}
