package org.deltaplan.instance.history;

/** The bytes that a delta, or a part of one, takes up and takes to apply. */
record DeltaCost(long storage, long retrieval) {
  static final DeltaCost ZERO = plain(0);

  /** The bytes of one instruction in a delta: a position and a length. */
  static final int INSTRUCTION = 8;

  static DeltaCost plain(long bytes) {
    return new DeltaCost(bytes, bytes);
  }

  DeltaCost plus(DeltaCost other) {
    return new DeltaCost(storage + other.storage, retrieval + other.retrieval);
  }

  DeltaCost orCheaper(DeltaCost other) {
    return other.storage < storage ? other : this;
  }
}
