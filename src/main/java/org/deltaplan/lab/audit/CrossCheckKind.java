package org.deltaplan.lab.audit;

/** A reason to know that some objective can be reached, beyond brute force. */
public enum CrossCheckKind {
  AGREEMENT("agreement"),
  RELABELLING("relabelling"),
  SCALING("scaling"),
  LARGER_BUDGET("larger budget"),
  ADDED_DELTA("added delta");

  private final String label;

  CrossCheckKind(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }
}
