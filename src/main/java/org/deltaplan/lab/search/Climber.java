package org.deltaplan.lab.search;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.deltaplan.instance.graphclass.CostLaw;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing on candidates. A trick is found on a few versions, where runs are quick, and
 * is then grown by repeating a part of it, for as long as that gains.
 */
final class Climber {
  /** A gain in height that counts as progress: about 1%. */
  private static final double GAIN = 0.01;

  /**
   * A climb ends after so many evaluations without progress for each node and link. Many short
   * climbs reach higher than a few long ones.
   */
  private static final int PATIENCE = 16;

  private static final int PATIENCE_FROM_A_FIND = 25;

  /** Beyond so many nodes and links, patience grows no further. */
  private static final int MOST_SLOTS_WAITED_FOR = 30;

  /** A climb's temperature is drawn between this loss of height and a sixtieth of it. */
  private static final double HOTTEST = 0.2;

  /**
   * What each node and link costs, in units of the temperature. Without it, candidates fill up with
   * parts that do nothing.
   */
  private static final double PRICE_OF_A_SLOT = 0.3;

  /** Moves in a row that lead out of the class, after which a climb ends. */
  private static final int MOST_REFUSED = 300;

  private static final int RANDOM_STARTS = 6;
  private static final int WAYS_TO_REPEAT = 40;
  private static final int WAYS_TO_REFILL = 6;

  /** Above so many versions, a random start always has a repeated part. */
  private static final int MOST_PLAIN = 8;

  private final Episode episode;
  private final GraphSpace space;
  private final SplittableRandom random;

  /** The most versions that a find may grow to. */
  private final int limit;

  private Moves moves;

  Climber(Episode episode, int limit) {
    this.episode = episode;
    this.limit = limit;
    space = episode.arena.space();
    random = episode.random;
    moves = new Moves(space, random);
  }

  /** Climbs from a random candidate of about so many versions. */
  void explore(int versions) {
    boolean coarse =
        episode.arena.form() == null && space.fixedShape().isEmpty() && random.nextInt(3) == 0;
    if (coarse) {
      // With few values to choose from, the ties that a trick needs come about by chance.
      long ceiling = space.minCost() + 4 + CostLaw.skewed(random, 100);
      moves = new Moves(space.withMaxCost(Math.min(space.maxCost(), ceiling)), random);
    }
    Find find = null;
    for (int i = 0; i < RANDOM_STARTS && !episode.over(); i++) {
      find = Episode.higher(find, start(versions));
    }
    find = find == null ? null : climb(find, versions, PATIENCE);
    if (coarse && find != null && hasTrick(find)) {
      moves = new Moves(space, random);
      find = episode.evaluate(moves.within(find.candidate()), Score.NOTHING);
      find = find == null ? null : climb(find, versions, PATIENCE);
    }
    if (find != null && hasTrick(find)) {
      grow(find, versions);
    }
  }

  private static boolean hasTrick(Find find) {
    return find.score().ratio() > 1;
  }

  private @Nullable Find start(int versions) {
    if (space.fixedShape().isPresent()) {
      return new Survey(episode, UnaryOperator.identity()).draw(versions);
    }
    boolean repeats = versions > MOST_PLAIN || (versions > MOST_PLAIN / 2 && random.nextBoolean());
    Candidate first = moves.first(repeats ? random.nextInt(2, 6) : versions);
    Find find =
        episode.evaluate(
            first != null && repeats ? moves.filled(first, versions) : first, Score.NOTHING);
    return find == null ? null : episode.improved(find);
  }

  /** Climbs from an earlier find, within so many versions. */
  void exploit(Find from, int versions) {
    Find start = from;
    if (!from.candidate().outline.space.equals(space)) {
      start = episode.evaluate(moves.within(from.candidate()), Score.NOTHING);
    } else if (from.versions() > versions || (from.versions() < versions && random.nextBoolean())) {
      start = filled(from, versions);
    } else if (from.candidate().repeats() && random.nextInt(4) == 0) {
      start = episode.evaluate(from.candidate().writtenOut(from.instance()), Score.NOTHING);
    }
    if (start != null) {
      Find end = climb(start, Math.max(versions, start.versions()), PATIENCE_FROM_A_FIND);
      if (end.height() > from.height() + GAIN) {
        grow(end, versions);
      }
    }
  }

  private void grow(Find small, int versions) {
    Find best = small;
    for (int most = versions; most < limit && !episode.over(); ) {
      most = Math.min(limit, 2 * most + 2);
      Find start = filled(best, most);
      Find next = start == null ? best : climb(start, most, PATIENCE / 2);
      if (next.height() < best.height() + GAIN) {
        return;
      }
      best = next;
    }
  }

  /** The best of a few ways to repeat a part of a find. */
  private @Nullable Find filled(Find find, int versions) {
    Find best = null;
    for (int i = find.candidate().repeats() ? WAYS_TO_REFILL : WAYS_TO_REPEAT;
        i > 0 && !episode.over();
        i--) {
      double toBeat = best == null ? Score.NOTHING : best.height();
      best = Episode.higher(best, episode.evaluate(moves.filled(find, versions), toBeat));
    }
    return best == null ? null : episode.improved(best);
  }

  /** Anneals until it stalls, and then takes only gains until it stalls again. */
  private Find climb(Find start, int mostVersions, int patience) {
    Find best =
        anneal(start, mostVersions, patience, HOTTEST / (double) CostLaw.skewed(random, 60));
    if (best.height() > start.height()) {
      best = anneal(episode.improved(best), mostVersions, patience / 2, 0);
    }
    // A better plan may treat the copies differently, so the find is kept in both forms.
    episode.finds.add(best);
    best = episode.improved(best);
    episode.finds.add(best);
    return best;
  }

  private Find anneal(Find start, int mostVersions, int patience, double temperature) {
    // A factor that grows with n is nearest on tiny graphs, which have a band of their own.
    int fewestVersions = Math.min(start.versions(), mostVersions / 2);
    long stall = (long) patience * Math.min(MOST_SLOTS_WAITED_FOR, start.candidate().slots() + 2);
    Find current = start;
    Find best = start;
    Candidate earlier = start.candidate();
    double mark = start.height();
    for (int idle = 0, refused = 0; idle < stall && refused < MOST_REFUSED && !episode.over(); ) {
      Candidate next = moves.next(current, earlier, mostVersions);
      if (next == null || next.outline.versions() < fewestVersions) {
        refused++;
        continue;
      }
      double toBeat =
          current.height()
              + (PRICE_OF_A_SLOT * temperature + 1e-9)
                  * (next.slots() - current.candidate().slots())
              + temperature * StrictMath.log(1 - random.nextDouble());
      Find find = episode.evaluate(next, toBeat);
      refused = find == null ? refused + 1 : 0;
      idle += find == null ? 0 : 1;
      if (find != null && find.height() < toBeat && !hasTrick(current) && random.nextInt(10) == 0) {
        // While the algorithm is never beaten, its own plan is the one to improve on.
        find = episode.improved(find, 0);
      }
      if (find != null && find.height() >= toBeat) {
        boolean stale = earlier.outline != find.candidate().outline || random.nextInt(8) == 0;
        earlier = stale ? current.candidate() : earlier;
        current = find;
        best = isBetter(find, best) ? find : best;
        if (best.height() > mark + (temperature > 0 ? GAIN : GAIN / 100)) {
          mark = best.height();
          idle = 0;
        }
      }
    }
    return best;
  }

  private static boolean isBetter(Find find, Find than) {
    return find.height() > than.height()
        || (find.height() == than.height() && find.candidate().slots() <= than.candidate().slots());
  }
}
