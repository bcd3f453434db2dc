package org.deltaplan.lab.search;

import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What a search is about: the graphs, the problem, and who scores a run.
 *
 * @param form null to allow every candidate of the class
 */
public record Arena(GraphSpace space, Problem.Kind kind, Judge judge, @Nullable Form form) {
  /** A candidate with its instance. */
  record Realised(Candidate candidate, Instance instance) {}

  public Arena(GraphSpace space, Problem.Kind kind, Judge judge) {
    this(space, kind, judge, null);
  }

  /** The nearest candidate that has the form; null if that is outside the class or the form. */
  @Nullable Realised realise(Candidate candidate) {
    Candidate fitted = form == null ? candidate : candidate.fitted(form);
    Instance instance = hasFewNodes(fitted) ? fitted.instance(kind) : null;
    return instance == null || (form != null && !fitted.hasLikeCopies(instance))
        ? null
        : new Realised(fitted, instance);
  }

  private boolean hasFewNodes(Candidate candidate) {
    return form == null || candidate.outline.nodes() <= form.mostNodes();
  }

  /** Runs the algorithm on a candidate; null if that is not allowed. */
  public @Nullable Find evaluate(Runner runner, Candidate candidate) {
    Realised next = realise(candidate);
    return next == null ? null : evaluate(runner, next.candidate, next.instance, Score.NOTHING);
  }

  /** Runs the algorithm on an instance that a candidate gave. */
  public Find evaluate(Runner runner, Candidate candidate, Instance instance, double toBeat) {
    Judge.Observation observation = judge.observe(runner, instance, toBeat);
    long seed = observation.seed().orElse(instance.seed());
    Score score = observation.against(instance);
    return seed == instance.seed()
        ? new Find(candidate, instance, observation, score)
        : new Find(candidate.withSeed(seed), instance.withSeed(seed), observation, score);
  }

  /** The same for an instance from elsewhere, whose graph is in the class. */
  public Find evaluate(Runner runner, Instance instance) {
    return evaluate(runner, Candidate.of(space, instance), instance, Score.NOTHING);
  }

  /** The find, measured against a better plan if local search or brute force gives one. */
  Find improved(Find find, long mostChoices) {
    if (!judge.usesPlan()) {
      return find;
    }
    Instance better = References.improved(find.instance(), find.score().result(), mostChoices);
    Find next = better.reference() < find.instance().reference() ? find.against(better) : find;
    return hasFewNodes(next.candidate()) ? next : find;
  }
}
