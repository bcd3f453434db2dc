package org.deltaplan.lab.search;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.jspecify.annotations.Nullable;

/** Makes the candidates of a climb: a first one, and then each from the one before. */
final class Moves {
  /** What a move changes, with how many of 100 moves do. */
  private enum Kind {
    COSTS(51),
    SHAPE(28),
    PLAN(12),
    BUDGET(8),
    SEED(1);

    final int percent;

    Kind(int percent) {
      this.percent = percent;
    }
  }

  private static final List<Kind> KINDS =
      Stream.of(Kind.values())
          .flatMap(kind -> Collections.nCopies(kind.percent, kind).stream())
          .toList();

  private static final int TRIES = 50;

  private final GraphSpace space;
  private final SplittableRandom random;
  private final CostMoves costs;
  private final ShapeMoves shapes;
  private final RepeatMoves repeats;
  private final boolean fixedShape;

  Moves(GraphSpace space, SplittableRandom random) {
    this.space = space;
    this.random = random;
    costs = new CostMoves(space, random);
    shapes = new ShapeMoves(space, random);
    repeats = new RepeatMoves(random);
    fixedShape = space.fixedShape().isPresent();
  }

  /** A random candidate of up to so many nodes, which has no repeated part. */
  @Nullable Candidate first(int nodes) {
    Draft draft = new Draft();
    draft.nodes.add(shapes.node(draft));
    draft.seed = Instance.seed(random);
    Candidate grown = Candidate.of(space, draft);
    int links = random.nextInt(nodes + 1);
    for (int i = 0;
        grown != null && i < TRIES && (grown.outline.nodes() < nodes || links > 0);
        i++) {
      draft = grown.draft();
      if (draft.nodes.size() < nodes) {
        shapes.addLeaf(draft);
      } else {
        shapes.addLink(draft);
        links--;
      }
      Candidate next = Candidate.of(space, draft);
      grown = next == null ? grown : next;
    }
    return grown;
  }

  /** A candidate that was made for a narrower range of costs, in this one. */
  @Nullable Candidate within(Candidate candidate) {
    return Candidate.of(space, candidate.draft());
  }

  /** The candidate with as many copies of its repeated part, or of a new one, as fit. */
  @Nullable Candidate filled(Find find, int versions) {
    Candidate candidate = find.candidate();
    if (candidate.repeats() && random.nextInt(4) == 0) {
      candidate = candidate.writtenOut(find.instance());
    }
    return filled(candidate, versions);
  }

  @Nullable Candidate filled(Candidate candidate, int versions) {
    Draft draft = candidate.draft();
    if (!candidate.repeats()) {
      repeats.repeat(draft);
    }
    repeats.fill(draft, versions);
    Candidate filled = Candidate.of(space, draft);
    return filled == null || filled.outline.versions() > versions ? null : filled;
  }

  /**
   * One move or a few; null if they lead out of the class.
   *
   * @param earlier a candidate that the climb has passed
   */
  @Nullable Candidate next(Find current, Candidate earlier, int mostVersions) {
    Candidate next = current.candidate();
    if (next != earlier && next.outline == earlier.outline && random.nextInt(16) == 0) {
      return costs.extrapolated(earlier, next);
    }
    if (random.nextInt(8) == 0) {
      next = CostMoves.settled(current);
    }
    do {
      next = move(next, current, mostVersions);
    } while (next != null && random.nextInt(3) == 0);
    return next;
  }

  private @Nullable Candidate move(Candidate candidate, Find last, int mostVersions) {
    Kind kind = KINDS.get(random.nextInt(KINDS.size()));
    return switch (fixedShape && kind == Kind.SHAPE ? Kind.COSTS : kind) {
      case COSTS -> costs.changed(candidate);
      case BUDGET -> costs.rebudgeted(candidate, last);
      case SEED -> candidate.withSeed(Instance.seed(random));
      case SHAPE -> {
        Draft draft = candidate.draft();
        if (candidate.repeats() && random.nextInt(14) == 0) {
          repeats.recount(draft, mostVersions);
        } else {
          shapes.change(draft, mostVersions);
        }
        yield draft.versions() > mostVersions ? null : Candidate.of(space, draft);
      }
      case PLAN -> {
        Draft draft = candidate.draft();
        if (space.weighted() && random.nextInt(4) == 0) {
          shapes.reweigh(draft);
        } else {
          shapes.replan(draft);
        }
        yield Candidate.of(candidate.outline, draft);
      }
    };
  }
}
