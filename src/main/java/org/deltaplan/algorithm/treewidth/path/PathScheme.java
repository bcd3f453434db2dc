package org.deltaplan.algorithm.treewidth.path;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.deltaplan.graph.Arborescence;
import org.deltaplan.graph.CostLimits;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Trees;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Steps;

/**
 * Bounds and plans for MSR and BSR on paths. Each step is one pass, in time linear in the versions
 * times the cells of storage, and the next has three times the cells. With cells of one byte it is
 * exact.
 */
public final class PathScheme implements Steps {
  private static final int FIRST_CELLS = 64;
  private static final int MOST_CELLS = 500_000;
  private static final int PLANS_TRIED = 200;

  private final Search search;
  private Line line;
  private SegmentProgram last;
  private long cells = FIRST_CELLS;

  private PathScheme(Search search, Line line) {
    this.search = search;
    this.line = line;
    last = new SegmentProgram(line, 1);
  }

  /** Empty if the network is not made of paths. The search must have a plan. */
  public static Optional<PathScheme> of(Search search) {
    return Line.of(search.network()).map(line -> new PathScheme(search, line));
  }

  @Override
  public boolean step() {
    boolean msr = search.problem().kind().budgetsStorage();
    CostLimits box = CostLimits.of(search.problem(), search.ceiling());
    long useful =
        Math.min(box.storage(), Trees.costs(line.net, ShortestPaths.plan(line.net)).storage());
    long cell = Math.max(0, useful - Arborescence.ofStorage(line.net).total()) / cells + 1;
    SegmentProgram program = new SegmentProgram(line, cell);
    List<SegmentProgram.Outcome> outcomes =
        new ArrayList<>(program.run(useful, box.retrieval() - line.reading(), last, search::check));
    if (msr) {
      Collections.reverse(outcomes);
    }
    // The best outcomes are over the budget by what was rounded away.
    outcomes.stream()
        .limit(PLANS_TRIED)
        .map(program::plan)
        .filter(search::offerIfFits)
        .limit(3)
        .forEach(plan -> search.check());
    search.bound(
        outcomes.isEmpty()
            ? (msr ? box.retrieval() : box.storage()) + 1
            : msr
                ? outcomes.get(0).retrieval() + line.reading()
                : Math.max(0, outcomes.get(0).level()));
    cells *= 3;
    last = program;
    line = line.reversed();
    return cell > 1 && cells <= MOST_CELLS;
  }
}
