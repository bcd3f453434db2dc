package org.deltaplan.lab.search;

import org.jspecify.annotations.Nullable;

/** A candidate that has been evaluated. */
public record Find(
    Candidate candidate, Instance instance, Judge.Observation observation, Score score) {
  public double height() {
    return score.height();
  }

  public int versions() {
    return instance.versions();
  }

  /** With another candidate for the same instance. */
  Find with(Candidate other) {
    return new Find(other, instance, observation, score);
  }

  /** The same instance, run with another seed. */
  public Find rerun(long seed, Judge.Observation other) {
    Instance seeded = instance.withSeed(seed);
    return new Find(candidate.withSeed(seed), seeded, other, other.against(seeded));
  }

  /** With something wrong that no single run shows, if there is any. */
  public Find withDefect(@Nullable String defect) {
    return new Find(candidate, instance, observation, score.withDefect(defect));
  }

  /** The same run, measured against another plan, which the candidate then carries. */
  public Find against(Instance better) {
    return new Find(candidate.carrying(better), better, observation, observation.against(better));
  }
}
