package org.deltaplan.graph;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;

/**
 * The simplifying assumptions of the paper. Each {@code against} method gives a witness in words if
 * the graph breaks the assumption, and nothing if it holds. Only deltas that exist are compared.
 */
public final class Assumptions {
  private final VersionGraph graph;
  private final Network net;

  public Assumptions(VersionGraph graph) {
    this.graph = graph;
    net = graph.network();
  }

  /** Every delta's retrieval is the same positive multiple of its storage. */
  public Optional<String> againstSingleWeight() {
    int first =
        deltas()
            .filter(arc -> net.storage(arc) > 0 || net.retrieval(arc) > 0)
            .findFirst()
            .orElse(-1);
    if (first < 0) {
      return Optional.empty();
    }
    if (net.storage(first) == 0 || net.retrieval(first) == 0) {
      return Optional.of(costs(first));
    }
    return witness(
        arc ->
            Numbers.compareProducts(
                    net.storage(arc), net.retrieval(first), net.retrieval(arc), net.storage(first))
                != 0,
        arc -> costs(first) + ", but " + costs(arc));
  }

  /** Every delta has a reverse with the same costs. */
  public Optional<String> againstSymmetry() {
    return witness(
        arc ->
            reverse(arc) < 0
                || net.storage(reverse(arc)) != net.storage(arc)
                || net.retrieval(reverse(arc)) != net.retrieval(arc),
        arc ->
            reverse(arc) < 0
                ? name(arc) + " has no reverse"
                : costs(arc) + ", but " + costs(reverse(arc)));
  }

  /** No delta costs more, in storage or in retrieval, than two that lead the same way. O(m√m). */
  public Optional<String> againstTriangle() {
    return triangle(true).or(() -> triangle(false));
  }

  /**
   * No version is larger than another plus the delta from it: what the generalised inequality adds.
   */
  public Optional<String> againstSizeTriangle() {
    return witness(
        arc -> graph.size(net.head(arc)) > graph.size(net.tail(arc)) + net.storage(arc),
        arc ->
            String.format(
                Locale.ROOT,
                "%s has size %,d, but %s has size %,d and %s has storage %,d",
                graph.name(net.head(arc)),
                graph.size(net.head(arc)),
                graph.name(net.tail(arc)),
                graph.size(net.tail(arc)),
                name(arc),
                net.storage(arc)));
  }

  /**
   * Marks the arcs into (or out of) each version, and tests those whose other end has fewer to
   * scan.
   */
  private Optional<String> triangle(boolean into) {
    int[] marked = new int[net.versions() + 1];
    Arrays.fill(marked, -1);
    for (int v = 0; v < net.versions(); v++) {
      for (int i = 0; i < degree(v, into); i++) {
        marked[far(arc(v, i, into), into)] = arc(v, i, into);
      }
      for (int i = 0; i < degree(v, into); i++) {
        int direct = arc(v, i, into);
        int end = far(direct, into);
        int scanned =
            degree(end, !into) < degree(v, into) + (into ? 1 : 0) && end != net.root()
                ? degree(end, !into)
                : 0;
        for (int j = 0; j < scanned; j++) {
          int one = arc(end, j, !into);
          int via = far(one, !into);
          int two = marked[via];
          if (two >= 0
              && (net.storage(direct) > net.storage(one) + net.storage(two)
                  || net.retrieval(direct) > net.retrieval(one) + net.retrieval(two))) {
            return Optional.of(
                String.format(
                    Locale.ROOT,
                    "%s, but through %s they are %,d and %,d",
                    costs(direct),
                    graph.name(via),
                    net.storage(one) + net.storage(two),
                    net.retrieval(one) + net.retrieval(two)));
          }
        }
      }
      for (int i = 0; i < degree(v, into); i++) {
        marked[far(arc(v, i, into), into)] = -1;
      }
    }
    return Optional.empty();
  }

  private int degree(int v, boolean into) {
    return into ? net.inDegree(v) : net.outDegree(v);
  }

  private int arc(int v, int i, boolean into) {
    return into ? net.inArc(v, i) : net.outArc(v, i);
  }

  private int far(int arc, boolean into) {
    return into ? net.tail(arc) : net.head(arc);
  }

  private IntStream deltas() {
    return IntStream.range(net.versions(), net.arcs());
  }

  private Optional<String> witness(IntPredicate breaks, IntFunction<String> words) {
    return deltas().filter(breaks).mapToObj(words).findFirst();
  }

  private int reverse(int arc) {
    return graph.arc(net.head(arc), net.tail(arc));
  }

  private String name(int arc) {
    return graph.name(net.tail(arc)) + " -> " + graph.name(net.head(arc));
  }

  private String costs(int arc) {
    return String.format(
        Locale.ROOT,
        "%s has storage %,d and retrieval %,d",
        name(arc),
        net.storage(arc),
        net.retrieval(arc));
  }
}
