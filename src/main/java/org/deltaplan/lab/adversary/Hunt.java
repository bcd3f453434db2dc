package org.deltaplan.lab.adversary;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.deltaplan.algorithm.mip.Formulation;
import org.deltaplan.lab.search.Arena;
import org.deltaplan.lab.search.Candidate;
import org.deltaplan.lab.search.Crew;
import org.deltaplan.lab.search.Effort;
import org.deltaplan.lab.search.Find;
import org.deltaplan.lab.search.Finish;
import org.deltaplan.lab.search.GraphSearch;
import org.deltaplan.lab.search.References;
import org.deltaplan.lab.search.Score;
import org.deltaplan.lab.search.Tally;
import org.deltaplan.model.InputException;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.jspecify.annotations.Nullable;

/** One run of an adversary: the search, and then its find shrunk, solved and replayed. */
final class Hunt {
  private static final double SECONDS_PER_RUN = 10;

  /** The rest of the time is for shrinking and solving. */
  static final double SEARCH_SHARE = 0.8;

  /**
   * A strong relaxation is exact on most small graphs, which gives a climb no slope to start on.
   */
  private static final double GAP_SURVEY_SHARE = 0.25;

  private static final long LEAST_TO_SHRINK = 2_000;
  private static final long MOST_TO_SHRINK = 200_000;

  final Arena arena;
  private final Crew crew;
  private final List<Solver> solvers;
  private final boolean needsOptimum;
  private final boolean relaxes;
  private final long evaluations;
  private final double target;
  private final Limits limits;
  private final Limits perRun;
  private final Effort whole;
  private final GraphSearch search;

  Hunt(Adversary adversary, Crew crew, long evaluations, double target, Limits limits) {
    this.crew = crew;
    this.evaluations = evaluations;
    this.target = target;
    this.limits = limits;
    solvers = adversary.solvers();
    boolean gap = adversary.aim().gap();
    needsOptimum = gap || (adversary.aim().overspending() && adversary.against() == null);
    relaxes = gap && adversary.solver() instanceof Formulation;
    Effort time = new Effort(Long.MAX_VALUE, limits.timeLimit(), limits);
    whole = time;
    Limits run =
        limits
            .withSeconds(SECONDS_PER_RUN)
            .withThreads(1)
            .withCancel(() -> limits.cancelled() || time.secondsLeft() <= 0);
    perRun =
        adversary.aim().allowsOverspending() ? run.withOverspend(Double.POSITIVE_INFINITY) : run;
    arena =
        new Arena(
            adversary.graphs().space(),
            adversary.kind(),
            gap
                ? new GapJudge(adversary.solver(), perRun)
                : new RatioJudge(adversary.solver(), adversary.against(), adversary.aim(), perRun));
    search = new GraphSearch(arena, adversary.versions(), crew, limits, this::isEnough);
    if (gap) {
      search.survey(GAP_SURVEY_SHARE, UnaryOperator.identity());
    }
  }

  private boolean isEnough(Score score) {
    return score.defect() != null || (!score.showsNothing() && score.ratio() >= target);
  }

  /**
   * Searches, and gives the best finds, the highest first.
   *
   * @param onlyThose whether every climb must come from one of the starts
   */
  List<Find> search(List<Candidate> starts, boolean onlyThose, Consumer<Find> progress) {
    for (Candidate start : starts) {
      if (search.enough() == null && search.tally().evaluations() < evaluations) {
        search.add(start, progress);
      }
    }
    if (onlyThose) {
      search.keepToStarts();
    }
    long left =
        evaluations == Long.MAX_VALUE ? evaluations : evaluations - search.tally().evaluations();
    search.run(left, SEARCH_SHARE * limits.timeLimit() - whole.secondsUsed(), progress);
    if (search.tally().evaluations() == 0 && !limits.cancelled() && whole.secondsLeft() > 0) {
      throw new InputException("found no graph among " + arena.space() + ".");
    }
    return search.finds();
  }

  /**
   * The first of the finds, or a simpler one that is as bad.
   *
   * @param anyTrick whether it may be one that is unlike all of the finds
   */
  @Nullable Trial witness(List<Find> finds, boolean anyTrick) {
    Finish finish = new Finish(arena, crew, References.other(solvers.get(0)), limits);
    long allowed =
        evaluations == Long.MAX_VALUE
            ? evaluations
            : Math.min(MOST_TO_SHRINK, Math.max(LEAST_TO_SHRINK, evaluations / 2));
    List<Find> left =
        finds.stream()
            .filter(find -> find.score().defect() != null || find.score().value() > 0)
            .toList();
    while (!left.isEmpty()) {
      Score worst = left.get(0).score();
      Trial first = worst.defect() == null ? null : Replay.checked(left.get(0), solvers, perRun);
      if (first != null && first.unrepeated() != null) {
        return first; // Shrinking an accident would only turn it into another.
      }
      Find small =
          finish.witness(
              left, asBadAs(worst), anyTrick && first == null, allowed, whole.secondsLeft());
      if (first != null || holds(small)) {
        // A relaxation is no run of its solver, and its witness is checked exactly.
        return relaxes ? Trial.of(small, null) : Replay.checked(small, solvers, perRun);
      }
      left =
          left.stream()
              .skip(1)
              .filter(find -> small.instance().proven() || find.versions() < small.versions())
              .toList();
    }
    return null;
  }

  /** That an objective is within a factor of the optimum takes the optimum to show. */
  private boolean holds(Find solved) {
    return !solved.score().showsNothing() && (!needsOptimum || solved.instance().proven());
  }

  private Predicate<Score> asBadAs(Score worst) {
    return score ->
        worst.defect() != null
            ? score.defect() != null && score.result().fault() == worst.result().fault()
            : score.defect() == null
                && score.value() > 0
                && (score.ratio() >= target
                    || Score.compareRatios(
                            score.value(), score.reference(), worst.value(), worst.reference())
                        >= 0);
  }

  Adversary.Finding finding(@Nullable Trial worst) {
    Tally tally = search.tally();
    return new Adversary.Finding(
            null,
            tally.evaluations(),
            tally.skippedFeasible(),
            tally.lastSkipped(),
            0,
            search.enough() != null
                ? Completeness.CONCLUSIVE
                : Completeness.of(limits.cancelled(), tally.planned()))
        .with(worst);
  }
}
