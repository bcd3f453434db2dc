package org.deltaplan.lab.adversary;

import java.util.function.Predicate;
import org.deltaplan.graph.property.CostRule;
import org.deltaplan.graph.property.LeastCost;
import org.deltaplan.graph.property.OwnTest;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.graph.property.SameDeltas;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.model.VersionGraph;

/**
 * The graphs that a search stays within. Start from {@link #general} or {@link #trees}, and narrow
 * that down, as in {@code GraphClass.general(1000).and("single-weight triangle DAGs of width 3")}.
 *
 * @param singleWeight a delta's storage equals its retrieval
 * @param triangle the generalised triangle inequality holds
 * @param weighted versions may have access weights and read costs, which the paper's model lacks
 * @param further what {@link #and}, {@link #withShapeOf} and {@link #where} have added
 */
public record GraphClass(
    Shape shape,
    boolean symmetric,
    boolean singleWeight,
    boolean triangle,
    boolean weighted,
    long minCost,
    long maxCost,
    Properties further) {
  /** What the deltas form, ignoring their direction. Each includes those before it. */
  public enum Shape {
    PATH,
    TREE,
    FOREST,
    GENERAL
  }

  public GraphClass {
    GraphSpace.requireCosts(minCost, maxCost);
  }

  /** A class with nothing further. */
  public GraphClass(
      Shape shape,
      boolean symmetric,
      boolean singleWeight,
      boolean triangle,
      boolean weighted,
      long minCost,
      long maxCost) {
    this(shape, symmetric, singleWeight, triangle, weighted, minCost, maxCost, Properties.NONE);
  }

  /** Any graph of the paper's model, with costs from 1. */
  public static GraphClass general(long maxCost) {
    return new GraphClass(Shape.GENERAL, false, false, false, false, 1, maxCost);
  }

  /** The same, where the deltas form a tree if their direction is ignored. */
  public static GraphClass trees(long maxCost) {
    return general(maxCost).within(Shape.TREE, maxCost);
  }

  /** Internal: the class of these graphs. */
  public static GraphClass of(GraphSpace space) {
    return new GraphClass(
        Shape.GENERAL,
        false,
        false,
        false,
        space.weighted(),
        space.minCost(),
        space.maxCost(),
        space.properties());
  }

  /** The part of this class that is within a shape and a largest cost. */
  public GraphClass within(Shape widest, long most) {
    Shape narrower = shape.compareTo(widest) < 0 ? shape : widest;
    return new GraphClass(
        narrower,
        symmetric,
        singleWeight,
        triangle,
        weighted,
        minCost,
        Math.min(maxCost, most),
        further);
  }

  /** The part that the words after "on" in a claim name, such as "directed paths" or "metrics". */
  public GraphClass and(String words) {
    return with(weighted, minCost, maxCost, Properties.parse(words));
  }

  /** The part with just this graph's versions and deltas, so that only the costs move. */
  public GraphClass withShapeOf(VersionGraph graph) {
    return with(weighted, minCost, maxCost, Properties.of(new SameDeltas(graph)));
  }

  /** The part that passes a test of your own, which is called on one thread at a time. */
  public GraphClass where(Predicate<VersionGraph> member) {
    return with(weighted, minCost, maxCost, Properties.of(new OwnTest(member)));
  }

  /** This class with another range of costs. */
  public GraphClass withCosts(long least, long most) {
    return with(weighted, least, most, Properties.NONE);
  }

  /** This class, with the zero costs, weights and read costs that a graph has, if it has any. */
  public GraphClass widenedFor(VersionGraph graph) {
    long least = Math.min(minCost, LeastCost.of(graph));
    return with(weighted || GraphSpace.isWeighted(graph), least, maxCost, Properties.NONE);
  }

  private GraphClass with(boolean weights, long least, long most, Properties more) {
    return new GraphClass(
        shape, symmetric, singleWeight, triangle, weights, least, most, further.and(more));
  }

  /** Whether a graph is in this class. */
  public boolean contains(VersionGraph graph) {
    return space().against(graph).isEmpty();
  }

  /** Internal: the class as the search takes it. */
  public GraphSpace space() {
    Properties named = Properties.parse(shape.name());
    return new GraphSpace(
        CostRule.chosen(symmetric, singleWeight, triangle).and(named).and(further),
        weighted,
        minCost,
        maxCost);
  }
}
