package example;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.deltaplan.algorithm.mip.Formulation;
import org.deltaplan.algorithm.mip.PlanModel;
import org.deltaplan.algorithm.mip.Sum;
import org.deltaplan.model.Delta;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;

/** One flow for all versions, in which a delta never carries what its own source takes. */
public final class TightFlow extends Formulation {
  public TightFlow() {
    super("tight-flow", "One flow, with a smaller big M.", Problem.Kind.MSR, Problem.Kind.BSR);
  }

  @Override
  protected void write(PlanModel model) {
    model.oneArcEach();
    // Without this flow, versions of weight 0 could be stored against each other in a cycle.
    flow(model, "reach", v -> 1);
    model.pose(flow(model, "weight", model.graph()::weight));
  }

  /** Brings each version its demand over stored arcs, and returns the retrieval cost of that. */
  private static Sum flow(PlanModel model, String name, IntToLongFunction demand) {
    VersionGraph graph = model.graph();
    long total = IntStream.range(0, graph.versions()).mapToLong(demand).sum();
    Sum cost = new Sum();
    Sum[] balance = new Sum[graph.versions()];
    Arrays.setAll(balance, v -> new Sum());
    for (int v = 0; v < graph.versions(); v++) {
      int flow = model.impliedInteger(name + "_" + v, total);
      model.atMost("whole", Sum.of(flow).plus(-total, model.materialised(v)), 0);
      balance[v].plus(1, flow);
      cost.plus(graph.readCost(v), flow);
    }
    for (Delta delta : graph.allDeltas()) {
      long most = total - demand.applyAsLong(delta.from());
      int flow = model.impliedInteger(name + "_" + delta.from() + "_" + delta.to(), most);
      model.atMost("stored", Sum.of(flow).plus(-most, model.stored(delta)), 0);
      balance[delta.to()].plus(1, flow);
      balance[delta.from()].plus(-1, flow);
      cost.plus(delta.retrieval(), flow);
    }
    for (int v = 0; v < graph.versions(); v++) {
      model.equal("balance", balance[v], demand.applyAsLong(v));
    }
    return cost;
  }
}
