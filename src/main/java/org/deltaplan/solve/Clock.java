package org.deltaplan.solve;

/** The time that every limit is measured in. A test replaces it, to choose where a search stops. */
public interface Clock {
  /** Nanoseconds since some fixed moment. */
  long nanos();

  default double secondsSince(long start) {
    return (nanos() - start) / 1e9;
  }
}
