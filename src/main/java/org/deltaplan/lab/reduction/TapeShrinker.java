package org.deltaplan.lab.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * Shrinks a failure by editing the choices that drew it, as Hypothesis does. It knows nothing of
 * the instance. Fewer choices are simpler, and then lower ones.
 */
final class TapeShrinker {
  static final Comparator<List<Long>> SIMPLER =
      Comparator.<List<Long>>comparingInt(List::size)
          .thenComparing(list -> list.toArray(Long[]::new), Arrays::compare);

  private static final int MAX_TRIES = 4_000;
  private static final int LONGEST_CUT = 8;
  private static final int REDRAWS = 60;

  private final Predicate<Tape> fails;
  private final BooleanSupplier halted;
  private final Set<List<Long>> tried = new HashSet<>();
  private final Random random = new Random(1);
  private List<Long> best;
  private int tries;

  private TapeShrinker(List<Long> choices, Predicate<Tape> fails, BooleanSupplier halted) {
    best = choices;
    this.fails = fails;
    this.halted = halted;
  }

  static List<Long> shrink(List<Long> choices, Predicate<Tape> fails, BooleanSupplier halted) {
    TapeShrinker shrinker = new TapeShrinker(choices, fails, halted);
    while (shrinker.cut() || shrinker.lower() || shrinker.redraw() || shrinker.editPairs()) {
      // Each pass ends at its first success, so that the cheap ones are tried again first.
    }
    return shrinker.best;
  }

  /** Cuts out a run of choices, alone or with 1 less for an earlier one that may be a length. */
  private boolean cut() {
    for (int length = LONGEST_CUT; length > 0; length--) {
      for (int from = best.size() - length; from >= 0; from--) {
        List<Long> rest = new ArrayList<>(best);
        rest.subList(from, from + length).clear();
        if (attempt(rest)) {
          return true;
        }
        // A length is mostly among the first choices, or just before its items.
        for (int i : new int[] {0, 1, 2, from - 1}) {
          if (i >= 0 && i < from && attempt(changed(rest, i, -1))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean lower() {
    List<Long> before = best;
    for (int i = 0; i < best.size(); i++) {
      for (long step = best.get(i); step > 0 && i < best.size(); step = step / 2) {
        while (i < best.size() && attempt(changed(best, i, -step))) {
          // The same step may work again.
        }
      }
    }
    return !best.equals(before);
  }

  /** Lowers one of the first choices, which mostly set the size, and draws the rest afresh. */
  private boolean redraw() {
    for (int i = 0; i < Math.min(3, best.size()); i++) {
      for (int round = 0; round < REDRAWS && best.get(i) > 0; round++) {
        List<Long> start = changed(best, i, -1 - random.nextLong(best.get(i))).subList(0, i + 1);
        if (attempt(new Tape(start, random, round % 2 == 0 ? 1 : random.nextDouble()))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Lowers two choices together, moves a unit to a later one, or swaps them. */
  private boolean editPairs() {
    for (int i = 0; i < best.size(); i++) {
      for (int j = i + 1; j < best.size() && best.get(i) > 0; j++) {
        List<Long> swapped = new ArrayList<>(best);
        Collections.swap(swapped, i, j);
        long common = Math.min(best.get(i), best.get(j));
        for (long step = common; step > 0; step /= 2) {
          if (attempt(changed(changed(best, i, -step), j, -step))) {
            return true;
          }
        }
        if (attempt(swapped) || attempt(changed(changed(best, i, -1), j, 1))) {
          return true;
        }
      }
    }
    return false;
  }

  private static List<Long> changed(List<Long> choices, int index, long by) {
    List<Long> copy = new ArrayList<>(choices);
    copy.set(index, Math.max(0, copy.get(index) + by));
    return copy;
  }

  private boolean attempt(List<Long> choices) {
    return SIMPLER.compare(choices, best) < 0
        && tried.add(choices)
        && attempt(Tape.replaying(choices));
  }

  private boolean attempt(Tape tape) {
    if (tries++ >= MAX_TRIES
        || halted.getAsBoolean()
        || !fails.test(tape)
        || SIMPLER.compare(tape.made(), best) >= 0) {
      return false;
    }
    best = tape.made();
    return true;
  }
}
