package org.deltaplan.lab.search;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of search on one thread: its effort, and the record of what it has evaluated. Unless
 * its time runs out, its seed fixes all that it does.
 */
final class Episode {
  /** Brute force on so many choices takes about as long as a few dozen evaluations. */
  static final long QUICK_CHOICES = 1_000;

  final Arena arena;
  final SplittableRandom random;
  final Tally tally;

  /** Those that it hands to the archive. */
  final List<Find> finds = new ArrayList<>();

  /** The find that ended it, if one was enough. */
  @Nullable Find enough;

  /** How long it took, once it has ended. */
  double seconds;

  private final Predicate<Score> isEnough;
  private final Runner runner;
  private final Effort effort;

  Episode(
      Arena arena,
      Predicate<Score> isEnough,
      Sizes sizes,
      Runner runner,
      long seed,
      Effort effort) {
    this.arena = arena;
    this.isEnough = isEnough;
    this.runner = runner;
    this.effort = effort;
    random = new SplittableRandom(seed);
    tally = new Tally(sizes);
  }

  boolean over() {
    return enough != null || effort.over();
  }

  Episode ended() {
    seconds = effort.secondsUsed();
    return this;
  }

  /** Null if there is no such candidate in the class, or the effort is spent. */
  @Nullable Find evaluate(@Nullable Candidate candidate, double toBeat) {
    Arena.Realised next = candidate == null ? null : arena.realise(candidate);
    return next == null || !effort.spend()
        ? null
        : counted(arena.evaluate(runner, next.candidate(), next.instance(), toBeat), false);
  }

  /** The same for an instance that was drawn at random. */
  @Nullable Find evaluate(Instance drawn) {
    return effort.spend() ? counted(arena.evaluate(runner, drawn), true) : null;
  }

  /** The find against a better plan, if brute force on so many choices or local search has one. */
  Find improved(Find find, long mostChoices) {
    Find better = arena.improved(find, mostChoices);
    if (better.equals(find)) {
      return find;
    }
    tally.note(better);
    return noted(better);
  }

  Find improved(Find find) {
    return improved(find, QUICK_CHOICES);
  }

  private Find counted(Find find, boolean atRandom) {
    tally.count(find, atRandom);
    return noted(find);
  }

  private Find noted(Find find) {
    enough = enough == null && isEnough.test(find.score()) ? find : enough;
    return find;
  }

  static @Nullable Find higher(@Nullable Find one, @Nullable Find other) {
    return one == null || (other != null && other.height() > one.height()) ? other : one;
  }
}
