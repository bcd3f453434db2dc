package org.deltaplan.instance.reduction.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;

/** Seeded instances of the source problems. The same arguments give the same instance. */
public final class SourceFamilies {
  private static final long MAX_NUMBER = 1_000_000_000;
  private static final long MAX_PAIRS = 20_000_000;

  /** An instance, with a solution that is optimal by construction. */
  public record Planted<S extends Source>(S source, List<Integer> solution) {}

  private SourceFamilies() {}

  /** Each set holds each element with one probability. An element left over joins a random set. */
  public static SetCover randomCover(int elements, int sets, double density, long seed) {
    requireCover(elements, sets, density);
    Random random = random(seed);
    int[][] holders = new int[elements][];
    for (int e = 0; e < elements; e++) {
      int[] drawn = IntStream.range(0, sets).filter(set -> random.nextDouble() < density).toArray();
      holders[e] = drawn.length > 0 ? drawn : new int[] {random.nextInt(sets)};
    }
    return new SetCover(sets, holders);
  }

  /**
   * k of the sets cover everything, and k of the elements never share a set, so the optimum is k.
   */
  public static Planted<SetCover> plantedCover(
      int elements, int sets, double density, int k, long seed) {
    requireCover(elements, sets, density);
    require("k", k, 1, Math.min(elements, sets));
    Random random = random(seed);
    List<Integer> setOrder = shuffled(sets, random);
    List<Integer> elementOrder = shuffled(elements, random);
    int[] lonerOf = new int[sets];
    for (int i = 0; i < sets; i++) {
      lonerOf[setOrder.get(i)] =
          i < k ? i : random.nextDouble() < density * k ? random.nextInt(k) : -1;
    }
    int[][] holders = new int[elements][];
    for (int i = 0; i < elements; i++) {
      int rank = i;
      int home = setOrder.get(i % k);
      holders[elementOrder.get(i)] =
          IntStream.range(0, sets)
              .filter(
                  set ->
                      rank < k
                          ? lonerOf[set] == rank
                          : set == home || random.nextDouble() < density)
              .toArray();
    }
    return new Planted<>(new SetCover(sets, holders), fromOne(setOrder.subList(0, k)));
  }

  /**
   * The elements are dealt into k sets, which are the optimum. Each further set takes one more of
   * the remaining elements than any of those would, so greedy takes them all: at least (k − 1)·ln(1
   * + n/2k) sets.
   */
  public static Planted<SetCover> greedyTrap(int elements, int k) {
    require("k", k, 2, 500);
    require("the number of elements", elements, 2L * k * k, SetCover.MAX_ELEMENTS);
    int[][] holders = new int[elements][];
    int sets = k;
    for (int e = 0; e < elements; sets++) {
      int end = Math.min(elements, e + (elements - e + k - 1) / k + 1);
      for (; e < end; e++) {
        holders[e] = new int[] {e % k, sets};
      }
    }
    return new Planted<>(new SetCover(sets, holders), IntStream.rangeClosed(1, k).boxed().toList());
  }

  /**
   * Points on a square grid at Manhattan distance or, if asymmetric, shortest paths over random
   * links.
   */
  public static Metric randomMetric(int points, long most, boolean asymmetric, long seed) {
    require("the number of points", points, 1, Metric.MAX_POINTS);
    require("the largest distance", most, 2, MAX_NUMBER);
    Random random = random(seed);
    long[] x = LongStream.generate(() -> random.nextLong(most / 2 + 1)).limit(points).toArray();
    long[] y = LongStream.generate(() -> random.nextLong(most / 2 + 1)).limit(points).toArray();
    long[][] links = new long[points][points];
    for (int u = 0; u < points; u++) {
      for (int v = 0; v < points; v++) {
        links[u][v] =
            asymmetric && u != v
                ? 1 + random.nextLong(most)
                : Math.abs(x[u] - x[v]) + Math.abs(y[u] - y[v]);
      }
    }
    return Metric.closure(links);
  }

  /**
   * k stars, each further from the others than all the spokes together. No spoke is shorter
   * outwards than inwards, so the hubs are optimal for k-median and k-center alike.
   */
  public static Planted<Clustering> plantedClusters(
      int points, long most, boolean asymmetric, int k, Clustering.Goal goal, long seed) {
    require("the number of points", points, 1, Metric.MAX_POINTS);
    require("the largest distance", most, 2, MAX_NUMBER);
    require("k", k, 1, points);
    Random random = random(seed);
    List<Integer> order = shuffled(points, random);
    long[] inwards = new long[points];
    long[] outwards = new long[points];
    for (int i = k; i < points; i++) {
      inwards[i] = 1 + random.nextLong(most);
      outwards[i] = asymmetric ? random.nextLong(inwards[i], most + 1) : inwards[i];
    }
    long apart = Arrays.stream(inwards).sum() + 1;
    long[][] matrix = new long[points][points];
    for (int i = 0; i < points; i++) {
      for (int j = 0; j < points; j++) {
        matrix[order.get(i)][order.get(j)] =
            i == j ? 0 : inwards[i] + (i % k == j % k ? 0 : apart) + outwards[j];
      }
    }
    return new Planted<>(new Clustering(Metric.of(matrix), k, goal), fromOne(order.subList(0, k)));
  }

  /** Uniform values, with half their sum as the target. */
  public static SubsetSum randomSum(int count, long most, long seed) {
    List<Long> values = values(count, most, random(seed));
    return new SubsetSum(values.stream().mapToLong(value -> value).sum() / 2, values);
  }

  /** Uniform values, with the sum of a random half of them as the target. */
  public static Planted<SubsetSum> plantedSum(int count, long most, long seed) {
    Random random = random(seed);
    List<Long> values = values(count, most, random);
    List<Integer> half = shuffled(count, random).subList(0, (count + 1) / 2);
    return new Planted<>(
        new SubsetSum(half.stream().mapToLong(values::get).sum(), values), fromOne(half));
  }

  private static List<Long> values(int count, long most, Random random) {
    require("the number of values", count, 1, 1_000_000);
    require("the largest value", most, 1, Network.MAX_TOTAL / 4 / (count + 1));
    return Stream.generate(() -> 1 + random.nextLong(most)).limit(count).toList();
  }

  private static Random random(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  private static List<Integer> shuffled(int count, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, random);
    return order;
  }

  private static List<Integer> fromOne(List<Integer> indices) {
    return indices.stream().map(index -> index + 1).sorted().toList();
  }

  private static void requireCover(int elements, int sets, double density) {
    require("the number of sets", sets, 1, SetCover.MAX_SETS);
    require(
        "the number of elements", elements, 1, Math.min(SetCover.MAX_ELEMENTS, MAX_PAIRS / sets));
    if (!(density >= 0 && density <= 1)) {
      throw new InputException("the density is " + density + ", and must be from 0 to 1.");
    }
  }

  private static void require(String what, long value, long least, long most) {
    if (value < least || value > most) {
      throw new InputException(
          String.format(
              Locale.ROOT, "%s is %,d, and must be from %,d to %,d.", what, value, least, most));
    }
  }
}
