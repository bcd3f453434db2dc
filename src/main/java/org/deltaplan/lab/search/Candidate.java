package org.deltaplan.lab.search;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import org.deltaplan.graph.Trees;
import org.deltaplan.graph.property.CostRule;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.instance.graphclass.Wiring;
import org.deltaplan.lab.search.Draft.Link;
import org.deltaplan.lab.search.Draft.Node;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * A point of the search: a graph, a plan for it, and a budget that follows the plan's spending. So
 * whatever a move does to the graph, the plan still fits, and the optimum is at most its objective.
 * It is never changed.
 */
public final class Candidate {
  final Outline outline;

  /** The storage and the retrieval of each slot, and last the slack. */
  final long[] costs;

  final long[] weights;

  /** For each slot, whether the plan uses its delta, and then whether it uses the reverse. */
  private final boolean[] planned;

  /** Whether the slack counts from the least that any plan spends. */
  final boolean fromLeast;

  final long seed;

  private Candidate(
      Outline outline,
      long[] costs,
      long[] weights,
      boolean[] planned,
      boolean fromLeast,
      long seed) {
    this.outline = outline;
    this.costs = costs;
    this.weights = weights;
    this.planned = planned;
    this.fromLeast = fromLeast;
    this.seed = seed;
  }

  /** Null if the draft's graph does not have the class's shape. */
  public static @Nullable Candidate of(GraphSpace space, Draft draft) {
    Outline outline = Outline.of(space, draft);
    return outline == null ? null : of(outline, draft);
  }

  /** For a draft that has the outline's shape. */
  static Candidate of(Outline outline, Draft draft) {
    GraphSpace space = outline.space;
    boolean singleWeight = space.properties().has(CostRule.SINGLE_WEIGHT);
    long[] costs = new long[2 * outline.slots() + 1];
    long[] weights = new long[outline.nodes()];
    boolean[] planned = new boolean[2 * outline.slots()];
    int at = 0;
    for (Node node : draft.nodes) {
      weights[at / 2] = node.weight;
      costs[at++] = space.clamp(node.size);
      costs[at++] = Math.min(space.maxCost(), node.read);
    }
    for (Link link : draft.links) {
      planned[at] = link.planned;
      planned[at + 1] = link.plannedInReverse;
      costs[at++] = space.clamp(link.storage);
      costs[at++] = space.clamp(singleWeight ? link.storage : link.retrieval);
    }
    costs[at] = draft.slack;
    return new Candidate(outline, costs, weights, planned, draft.fromLeast, draft.seed);
  }

  /** An instance whose graph is in the class, with no repeated part and no names. */
  public static Candidate of(GraphSpace space, Instance instance) {
    return of(space, instance, v -> null);
  }

  /** The same, where versions keep their names. */
  public static Candidate withNames(GraphSpace space, Instance instance) {
    return of(space, instance, instance.graph()::name);
  }

  private static Candidate of(
      GraphSpace space, Instance instance, IntFunction<@Nullable String> names) {
    Draft draft = new Draft(instance.graph(), space.properties().has(CostRule.SYMMETRIC), names);
    draft.seed = instance.seed();
    return Objects.requireNonNull(of(space, draft), "not in the class").planning(instance);
  }

  public Draft draft() {
    Draft draft = new Draft();
    draft.copies = outline.copies;
    draft.slack = slack();
    draft.fromLeast = fromLeast;
    draft.seed = seed;
    int at = 0;
    for (int place = 0; place < outline.nodes(); place++) {
      Node node = new Node();
      node.size = costs[at++];
      node.read = costs[at++];
      node.weight = weights[place];
      node.repeated = outline.repeated[place];
      node.name = outline.names[place];
      node.place = place;
      draft.nodes.add(node);
    }
    for (Outline.Ends ends : outline.links) {
      Node from = draft.nodes.get(ends.from());
      Link link = new Link(from, draft.nodes.get(ends.to()), ends.step(), costs[at], costs[at + 1]);
      link.planned = planned[at++];
      link.plannedInReverse = planned[at++];
      draft.links.add(link);
    }
    return draft;
  }

  /** Whether a part of it stands more than once. */
  public boolean repeats() {
    return outline.copies > 1;
  }

  /** How many nodes and links it has. */
  public int slots() {
    return outline.slots();
  }

  long slack() {
    return costs[costs.length - 1];
  }

  /** A copy of the storage and the retrieval of each node and link, and last the slack. */
  public long[] costs() {
    return costs.clone();
  }

  /** With other {@link #costs}, as far as the class allows them. */
  public Candidate repriced(long[] others) {
    return withCosts(CostMoves.clamp(outline, others));
  }

  Candidate withCosts(long[] others) {
    return new Candidate(outline, others, weights, planned, fromLeast, seed);
  }

  Candidate withSlack(long slack, boolean overLeast) {
    long[] others = costs.clone();
    others[others.length - 1] = slack;
    return new Candidate(outline, others, weights, planned, overLeast, seed);
  }

  /** With only the numbers that a form allows. */
  Candidate fitted(Form form) {
    long[] others = new long[costs.length];
    Arrays.setAll(others, i -> i == costs.length - 1 ? form.slack(costs[i]) : form.cost(costs[i]));
    return repriced(others);
  }

  /** Whether each slot has one cost in all copies, after the class has repaired them. */
  boolean hasLikeCopies(Instance instance) {
    Network net = instance.graph().network();
    int[] seen = new int[slots()];
    for (int arc = repeats() ? net.arcs() : 0; arc-- > 0; ) {
      int slot = outline.wiring.slot(arc);
      if (slot != Wiring.NO_SLOT) {
        int other = seen[slot] == 0 ? arc : seen[slot];
        if (net.storage(arc) != net.storage(other) || net.retrieval(arc) != net.retrieval(other)) {
          return false;
        }
        seen[slot] = arc;
      }
    }
    return true;
  }

  Candidate withSeed(long other) {
    return new Candidate(outline, costs, weights, planned, fromLeast, other);
  }

  /** The instance, or null if its costs put it outside the class. */
  public @Nullable Instance instance(Problem.Kind kind) {
    VersionGraph graph = outline.wiring.priced(costs, weights);
    if (graph == null) {
      return null;
    }
    Network net = graph.network();
    int[] arcs = plan();
    Costs own = Trees.costs(net, arcs);
    long spent = new Problem(kind, 0).spent(own);
    long base = fromLeast ? References.leastSpent(net, kind) : spent;
    long budget = slack() < 0 ? Math.max(0, base + slack()) : Numbers.add(base, slack());
    Problem problem =
        new Problem(
            kind, Math.min(Network.MAX_TOTAL, fromLeast ? Math.max(spent, budget) : budget));
    return problem.allows(own)
        ? new Instance(graph, problem, Plan.ofArcs(net, arcs), problem.objective(own), false, seed)
        : References.frugal(graph, problem, seed);
  }

  /** Each version's arc. One version of each cycle is stored whole. */
  private int[] plan() {
    Wiring wiring = outline.wiring;
    Network net = wiring.arcs();
    int n = net.versions();
    int[] arcs = new int[n];
    Arrays.setAll(arcs, v -> v);
    for (int arc = n; arc < net.arcs(); arc++) {
      int slot = wiring.slot(arc);
      if (slot != Wiring.NO_SLOT
          && planned[2 * slot + (wiring.mirrors(arc) ? 1 : 0)]
          && (arcs[net.head(arc)] < n || outline.links[slot - outline.nodes()].atOneEnd())) {
        arcs[net.head(arc)] = arc;
      }
    }
    int[] walk = new int[n + 1];
    walk[n] = -1;
    for (int start = 0; start < n; start++) {
      int v = start;
      for (; walk[v] == 0; v = net.tail(arcs[v])) {
        walk[v] = start + 1;
      }
      if (walk[v] == start + 1) {
        arcs[v] = v;
      }
    }
    return arcs;
  }

  /** This graph with an instance's plan and budget, as far as its copies can store alike. */
  private Candidate planning(Instance instance) {
    VersionGraph graph = instance.graph();
    Problem problem = instance.problem();
    Plan plan = instance.plan();
    Wiring wiring = outline.wiring;
    boolean[] used = new boolean[planned.length];
    int[] arcs =
        plan == null ? References.frugalPlan(graph.network(), problem.kind()) : plan.arcs(graph);
    for (int arc : arcs) {
      if (wiring.slot(arc) >= outline.nodes()) {
        used[2 * wiring.slot(arc) + (wiring.mirrors(arc) ? 1 : 0)] = true;
      }
    }
    long spent = problem.spent(Trees.costs(graph.network(), arcs));
    Candidate next = new Candidate(outline, costs, weights, used, fromLeast, seed);
    boolean keepsBudget =
        fromLeast
            && problem.budget() - References.leastSpent(graph.network(), problem.kind()) == slack();
    return keepsBudget ? next : next.withSlack(problem.budget() - spent, false);
  }

  /** This graph with an instance's plan and budget; written out, if its copies must differ. */
  Candidate carrying(Instance instance) {
    Candidate next = planning(instance);
    Plan plan = instance.plan();
    return plan == null || Arrays.equals(next.plan(), plan.arcs(instance.graph()))
        ? next
        : writtenOut(instance);
  }

  /** The same instance with no repeated part, and with each cost as the class has repaired it. */
  Candidate writtenOut(Instance instance) {
    @Nullable String[] names = outline.versionNames();
    return of(outline.space, instance, v -> names[v]);
  }

  /** Its graph with names: those of a user's graph, and else numbers. */
  public VersionGraph named(VersionGraph graph) {
    return outline.named(graph);
  }
}
