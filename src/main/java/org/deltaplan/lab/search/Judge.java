package org.deltaplan.lab.search;

import java.util.OptionalLong;

/** Runs an algorithm and scores it. One judge serves all threads, so it keeps no state. */
public interface Judge {
  /** What the algorithm did, which can be scored again when a better plan is known. */
  interface Observation {
    /** The instance differs from the one that was run only in its plan. */
    Score against(Instance instance);

    /** The seed of the run that the score shows, if that is not the instance's. */
    default OptionalLong seed() {
      return OptionalLong.empty();
    }

    /** The same, for a run with another seed than the instance's. */
    default Observation withSeed(long seed) {
      return new Observation() {
        @Override
        public Score against(Instance instance) {
          return Observation.this.against(instance);
        }

        @Override
        public OptionalLong seed() {
          return OptionalLong.of(seed);
        }
      };
    }
  }

  /**
   * Runs the algorithm through the runner.
   *
   * @param toBeat the search has no use for a height below this, so a judge that repeats runs may
   *     stop once it is clear of it
   */
  Observation observe(Runner runner, Instance instance, double toBeat);

  /** Whether the instance's plan has any bearing on the score. */
  default boolean usesPlan() {
    return true;
  }
}
