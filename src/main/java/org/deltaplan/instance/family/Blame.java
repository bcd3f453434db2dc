package org.deltaplan.instance.family;

import org.deltaplan.model.InputException;

/** The cause of an error in one part of a family, by which a reader finds the part's line. */
final class Blame extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient Object part;

  private Blame(Object part) {
    this.part = part;
  }

  static InputException on(Object part, String message) {
    return new InputException(message, new Blame(part));
  }
}
