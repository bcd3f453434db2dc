package org.deltaplan.instance.history;

/** The bytes that a delta, or a part of one, takes up and takes to apply. */
record Cost(long storage, long retrieval) {
  static final Cost ZERO = plain(0);

  /** The bytes of one instruction in a delta: a position and a length. */
  static final int INSTRUCTION = 8;

  static Cost plain(long bytes) {
    return new Cost(bytes, bytes);
  }

  Cost plus(Cost other) {
    return new Cost(storage + other.storage, retrieval + other.retrieval);
  }

  Cost orCheaper(Cost other) {
    return other.storage < storage ? other : this;
  }
}
