package org.deltaplan.instance.reduction;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.function.BiFunction;
import org.deltaplan.instance.reduction.source.SetCover;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.solve.Limits;
import org.deltaplan.verify.InvalidPlanException;

/**
 * Set cover as BSR, whose budget depends on the unknown size of the cover. Guesses fall from the
 * number of sets, passing over those that a cover or a bound has settled. So the true size is tried
 * unless a cover of that size is known, which is what the approximation factor needs.
 */
final class CoverSizeSearch extends Encoding {
  private static final double LEAST_SECONDS = 1e-3;

  private final SetCover cover;

  CoverSizeSearch(CoverReduction firstGuess, SetCover cover) {
    super(firstGuess, cover, firstGuess.graph(cover));
    this.cover = cover;
  }

  @Override
  Answer search(String algorithm, BiFunction<Encoding, Limits, Result> run, Limits limits) {
    long start = limits.clock().nanos();
    double left = limits.timeLimit();
    Answer best = null;
    Answer last;
    long size = Long.MAX_VALUE;
    long bound = 1;
    int guess = cover.sets();
    do {
      Encoding step = new Encoding(new CoverReduction(Problem.Kind.BSR, guess), cover, graph()) {};
      last = step.search(algorithm, run, limits.withSeconds(left));
      if (last.fault() == Fault.INVALID || last.fault() == Fault.CRASHED) {
        return last;
      }
      if (last.value() != null && last.value() < size) {
        best = last;
        size = last.value();
      }
      bound = Math.max(bound, Objects.requireNonNullElse(last.bound(), 1L));
      guess = (int) Math.min(guess, size) - 1;
      left = limits.timeLimit() - limits.clock().secondsSince(start);
    } while (guess >= bound && left > LEAST_SECONDS && !limits.cancelled() && last.fault() == null);
    if (best == null) {
      return last;
    }
    if (bound > size) {
      throw new InvalidPlanException(
          algorithm + " claims a bound of " + bound + " sets, and has a cover of " + size + ".");
    }
    boolean stopped = size > bound && (left <= LEAST_SECONDS || limits.cancelled());
    return new Answer(
        CoverReduction.bsr(cover, requireNonNull(best.solution()).size()),
        size == bound ? Status.OPTIMAL : Status.FEASIBLE,
        best.solution(),
        size,
        bound,
        null,
        guess < bound && !stopped
            ? null
            : Objects.requireNonNullElse(last.message(), "stopped before every size was tried."));
  }
}
