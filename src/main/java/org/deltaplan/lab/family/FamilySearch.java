package org.deltaplan.lab.family;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.math3.fraction.BigFraction;
import org.deltaplan.instance.family.Family;
import org.deltaplan.lab.adversary.GraphClass;
import org.deltaplan.lab.adversary.RatioJudge;
import org.deltaplan.lab.adversary.Replay;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.search.Arena;
import org.deltaplan.lab.search.Crew;
import org.deltaplan.lab.search.Effort;
import org.deltaplan.lab.search.Find;
import org.deltaplan.lab.search.GraphSearch;
import org.deltaplan.lab.search.Judge;
import org.deltaplan.lab.search.Score;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * Finds a family on which an algorithm's ratio grows. It is the adversary's search, kept to graphs
 * of a few nodes with a repeated part, and to costs that are short formulas in M. Each of its best
 * finds is simplified, written as a family, and checked.
 *
 * <pre>{@code
 * FamilySearch search = new FamilySearch(Solvers.named("mp"), Problem.Kind.BMR, GraphClass.trees(1));
 * Family family = search.find(Long.MAX_VALUE, Limits.seconds(60), step -> {}).family();
 * }</pre>
 *
 * @param graphs the class, whose largest cost is not used
 */
public record FamilySearch(Solver solver, Problem.Kind kind, GraphClass graphs) {
  /** Enough for the repeated part to outweigh the fixed one, and few enough for quick runs. */
  private static final int VERSIONS = 24;

  private static final int NODES = 8;

  /** The formulas that are tried in turn: with M, with M and 2M, up to 4M, and then with M². */
  private static final List<Digits> STAGES =
      List.of(
          new Digits(1_000_000, 1, 1, 2 * VERSIONS, NODES),
          new Digits(1_000_000, 1, 2, 2 * VERSIONS, NODES),
          new Digits(1_000_000, 1, 4, 2 * VERSIONS, NODES),
          new Digits(10_000, 2, 2, 2 * VERSIONS, NODES));

  /** The rest of a stage's time is for simplifying and checking its finds. */
  private static final double SEARCH_SHARE = 0.75;

  private static final double SECONDS_PER_RUN = 10;
  private static final int FINDS_PER_STAGE = 12;
  private static final int FAMILIES_TRIED_LARGE = 12;
  private static final long EVALUATIONS_TO_SIMPLIFY = 2_000;

  /** The shares of its ratio that a find must keep as it is simplified. */
  private static final double[] KEPT = {0.98, 0.6, 0.15};

  /**
   * Faster growth first, then a simpler family. A factor before a power of M counts for nothing, as
   * it depends on what is called M.
   */
  private static final Comparator<Ranked> BETTER =
      Comparator.comparingDouble(Ranked::inLargestCost)
          .thenComparingInt(each -> each.order.inVersions())
          .thenComparing(
              each -> each.order.inScale() > 0 ? BigFraction.ZERO : each.order.coefficient())
          .thenComparingInt(each -> -each.degreeOfCosts)
          .thenComparing(each -> each.evidence.family(), Evidence.simplerFirst().reversed());

  private record Ranked(Evidence evidence, Order order, int degreeOfCosts) {
    double inLargestCost() {
      return (double) order.inScale() / degreeOfCosts;
    }
  }

  /**
   * What a search found.
   *
   * @param family null if no find with a ratio above 1 reads as a family
   * @param worstRatio the largest on any graph that was tried; 0 if no run gave one
   * @param defect a crash or an invalid plan, which ended the search
   */
  public record Finding(
      @Nullable Family family, long evaluations, double worstRatio, @Nullable Trial defect) {}

  public FamilySearch {
    Solvers.requireSolves(solver, kind);
    if (graphs.space().fixedShape().filter(shape -> shape.versions() > NODES).isPresent()) {
      throw new InputException(
          "a family of a fixed shape may have at most " + NODES + " versions.");
    }
    if (graphs.weighted() || graphs.minCost() > VERSIONS) {
      throw new InputException(
          "a family is searched for without weights, and with a least cost of at most "
              + VERSIONS
              + ".");
    }
  }

  /**
   * Searches from nothing. With a count of evaluations and no time limit, the result repeats.
   *
   * @param evaluations {@code Long.MAX_VALUE} for no count
   * @param progress told what is tried next
   */
  public Finding find(long evaluations, Limits limits, Consumer<String> progress) {
    return search(null, evaluations, limits, progress);
  }

  /**
   * The same, with every climb starting from a witness.
   *
   * @throws InputException if the graph is not within the class, or no plan fits the budget
   */
  public Finding findFrom(
      VersionGraph witness,
      @Nullable Long budget,
      long evaluations,
      Limits limits,
      Consumer<String> progress) {
    return search(
        Seedlings.of(this, witness, budget, NODES, perRun(limits)), evaluations, limits, progress);
  }

  private static Limits perRun(Limits limits) {
    return limits.withSeconds(SECONDS_PER_RUN).withThreads(1);
  }

  /** A reference of 0 has no ratio that could grow. */
  Judge judge(Limits perRun) {
    Judge ratio = RatioJudge.of(solver, perRun);
    return (runner, instance, toBeat) -> {
      Judge.Observation seen = ratio.observe(runner, instance, toBeat);
      return known -> {
        Score score = seen.against(known);
        return score.defect() == null && score.reference() == 0
            ? Score.nothing(score.result())
            : score;
      };
    };
  }

  private Finding search(
      @Nullable Seedlings seedlings, long evaluations, Limits limits, Consumer<String> progress) {
    if (evaluations < STAGES.size()) {
      throw new InputException("the number of evaluations must be " + STAGES.size() + " or more.");
    }
    Effort whole = new Effort(evaluations, limits.timeLimit(), limits);
    List<Ranked> families = new ArrayList<>();
    Set<Family> tried = new HashSet<>();
    long used = 0;
    double worst = 0;
    try (Crew crew = new Crew(limits, List.of(solver))) {
      for (int stage = 0; stage < STAGES.size() && !limits.cancelled(); stage++) {
        Digits digits = STAGES.get(stage);
        progress.accept("costs up to " + digits.read(digits.maxCost(), 0));
        Effort time =
            new Effort(Long.MAX_VALUE, whole.secondsLeft() / (STAGES.size() - stage), limits);
        Limits perRun =
            perRun(limits).withCancel(() -> limits.cancelled() || whole.secondsLeft() < 0);
        Arena arena =
            new Arena(graphs.space().withMaxCost(digits.maxCost()), kind, judge(perRun), digits);
        GraphSearch search =
            new GraphSearch(
                arena,
                VERSIONS,
                crew,
                limits.withSeed(limits.seed() + stage),
                score -> score.defect() != null);
        if (seedlings != null) {
          seedlings.in(arena.space(), digits).forEach(start -> search.add(start, find -> {}));
          search.keepToStarts();
        }
        search.run(
            whole.isCounted() ? evaluations / STAGES.size() : evaluations,
            SEARCH_SHARE * time.secondsLeft(),
            find -> {});
        used += search.tally().evaluations();
        worst = Math.max(worst, search.tally().worstRatio());
        Find broken = search.enough();
        if (broken != null) {
          return new Finding(
              null, used, worst, Replay.checked(broken, List.of(solver), perRun(limits)));
        }
        FamilyCheck check = new FamilyCheck(solver, perRun, arena.space().atAnyScale());
        search.finds().stream()
            .filter(find -> find.score().ratio() > 1)
            .limit(FINDS_PER_STAGE)
            .takeWhile(find -> time.secondsLeft() > 0 && !limits.cancelled())
            .forEachOrdered(find -> rank(find, arena, digits, crew, check, tried, families));
      }
    }
    // Formulas that hold on small members may fail on large ones, as where an algorithm rounds.
    FamilyCheck large = new FamilyCheck(solver, perRun(limits), graphs.space().atAnyScale());
    List<Family> ranked =
        families.stream().sorted(BETTER.reversed()).map(each -> each.evidence.family()).toList();
    Family best =
        ranked.stream()
            .limit(FAMILIES_TRIED_LARGE)
            .filter(family -> ranked.size() == 1 || large.withoutProofs(family).ratio() != null)
            .findFirst()
            .or(() -> ranked.stream().findFirst())
            .orElse(null);
    return new Finding(best, used, worst, null);
  }

  private void rank(
      Find find,
      Arena arena,
      Digits digits,
      Crew crew,
      FamilyCheck check,
      Set<Family> tried,
      List<Ranked> families) {
    for (double share : KEPT) {
      double least = Math.max(Math.nextUp(1.0), share * find.score().ratio());
      Effort effort = new Effort(EVALUATIONS_TO_SIMPLIFY, Double.POSITIVE_INFINITY, check.limits());
      Find simple =
          crew.run(
              runner ->
                  new Simplifier(
                          arena, runner, digits, find, score -> score.ratio() >= least, effort)
                      .simplified(check.limits().seed()));
      for (Family family :
          new Transcript(simple, digits, arena.space().properties().named()).readings()) {
        if (tried.add(family)) {
          Evidence evidence = check.quick(family);
          int degree =
              family
                      .formulas()
                      .anyMatch(
                          each -> each.estimate(1, 2e6, 1, 1) > 3 * each.estimate(1, 1e6, 1, 1))
                  ? 2
                  : 1;
          evidence
              .order()
              .filter(
                  order ->
                      order.grows()
                          || (order.inScale() == 0
                              && order.inVersions() == 0
                              && order.coefficient().compareTo(BigFraction.ONE) > 0))
              .ifPresent(order -> families.add(new Ranked(evidence, order, degree)));
        }
      }
    }
  }
}
