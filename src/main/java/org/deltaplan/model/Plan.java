package org.deltaplan.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** For each version, the version that it is stored against. Only the checker says it is valid. */
public final class Plan {
  /** The parent of a version that is stored whole. */
  public static final int MATERIALISED = -1;

  /** The parent of a version that the plan leaves out. */
  public static final int MISSING = -2;

  private final int[] parents;

  private Plan(int[] parents) {
    this.parents = parents;
  }

  /** Takes each version's parent, or {@link #MATERIALISED}. */
  public static Plan of(int... parents) {
    return new Plan(parents.clone());
  }

  /** The plan that gives each version the tail of its arc. */
  public static Plan ofArcs(Network net, int[] arcs) {
    int[] parents = new int[arcs.length];
    Arrays.setAll(parents, v -> net.materialises(arcs[v]) ? MATERIALISED : net.tail(arcs[v]));
    return new Plan(parents);
  }

  /** Each version's arc in the graph's network. The plan must be valid. */
  public int[] arcs(VersionGraph graph) {
    int[] arcs = new int[parents.length];
    Arrays.setAll(arcs, v -> graph.arc(parents[v], v));
    return arcs;
  }

  public int versions() {
    return parents.length;
  }

  public int parent(int version) {
    return parents[version];
  }

  /** A copy of every version's parent. */
  public int[] parents() {
    return parents.clone();
  }

  /** A copy of this plan in which one version has another parent, or is {@link #MATERIALISED}. */
  public Plan with(int version, int parent) {
    int[] changed = parents.clone();
    changed[version] = parent;
    return new Plan(changed);
  }

  public boolean isMaterialised(int version) {
    return parents[version] == MATERIALISED;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Plan plan && Arrays.equals(parents, plan.parents);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(parents);
  }

  @Override
  public String toString() {
    return Arrays.toString(parents);
  }
}
