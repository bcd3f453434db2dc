package org.deltaplan.algorithm.mip;

import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Described;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Search;

/** The paper's own ILP (Guo et al., appendix), kept as the baseline: no presolve, no warm start. */
public final class PaperMip extends Described {
  public PaperMip() {
    super(
        "mip-paper",
        "The paper's big-M integer program, as a baseline.",
        Problem.Kind.MSR,
        Problem.Kind.BSR);
  }

  @Override
  public Guarantee guarantee(Problem.Kind kind) {
    return Guarantee.EXACT;
  }

  @Override
  public void search(Search search) {
    Mip.solve(
        search,
        Formulation.paper(search.network(), search.problem(), search::check),
        Network.MAX_TOTAL);
  }
}
