package org.deltaplan.algorithm.auto.ablation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.deltaplan.algorithm.auto.Auto;
import org.deltaplan.io.GraphFile;
import org.deltaplan.model.Result;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Trace;

/**
 * Measures what each {@link Part} is worth, by the method of docs/auto.md. The arguments are a time
 * limit in seconds, and graphs whose headers pose a problem. It prints a row for each graph and
 * each part that acts on it: the problem, the part, the factor by which the gap grows without it,
 * the gap at the end of that run, and the graph. {@code -Dparts=A,B} keeps it to some parts, and
 * {@link AblationTable} sums the rows up.
 */
public final class Ablation {
  /**
   * Gaps count only between these, so that neither a proof nor a missing bound weighs infinitely.
   */
  private static final double NARROWEST = 1e-4;

  private static final double WIDEST = 10;

  /** The gap is read at so many moments, evenly on a log scale from an eighth of the limit. */
  private static final int MOMENTS = 16;

  private final GraphFile file;
  private final double seconds;
  private int seed;

  Ablation(GraphFile file, double seconds) {
    this.file = file;
    this.seconds = seconds;
  }

  record Run(double logGap, double finalGap) {}

  public static void main(String[] args) {
    String named = System.getProperty("parts");
    List<Part> parts =
        named == null
            ? List.of(Part.values())
            : Stream.of(named.split(",")).map(Part::valueOf).toList();
    for (String name : List.of(args).subList(1, args.length)) {
      GraphFile file = GraphFile.read(Path.of(name));
      new Ablation(file, Double.parseDouble(args[0]))
          .runs(parts)
          .forEach(
              (part, run) ->
                  System.out.printf(
                      Locale.ROOT,
                      "%s,%s,%.4g,%.4g,%s%n",
                      file.problem().kind(),
                      part,
                      Math.exp(run.logGap),
                      run.finalGap,
                      name));
    }
  }

  /**
   * By the part that was off. Each score is against the median of all the runs, which is steadier
   * than one run with every part. The run without "NOTHING" shows the noise.
   */
  Map<String, Run> runs(List<Part> parts) {
    Set<Part> used = ConcurrentHashMap.newKeySet();
    Predicate<Part> noting =
        part -> {
          used.add(part);
          return true;
        };
    // The first run warms up the JVM, and is not counted.
    run(noting);
    List<Double> all = new ArrayList<>(List.of(run(noting).logGap));
    Map<String, Run> gaps = new TreeMap<>();
    parts.stream()
        .filter(used::contains)
        .forEach(off -> gaps.put(off.name(), run(part -> part != off)));
    gaps.put("NOTHING", run(part -> true));
    gaps.values().forEach(run -> all.add(run.logGap));
    Collections.sort(all);
    double median = (all.get((all.size() - 1) / 2) + all.get(all.size() / 2)) / 2;
    gaps.replaceAll((part, run) -> new Run(run.logGap - median, run.finalGap));
    return gaps;
  }

  private Run run(Predicate<Part> on) {
    Trace trace = new Trace(file.graph(), file.problem());
    Limits limits = Limits.seconds(seconds).withThreads(1).withSeed(++seed).withTrace(trace);
    Result result = with(on, () -> new Auto().solve(file.graph(), file.problem(), limits));
    if (result.fault() != null) {
      throw new IllegalStateException(result.message());
    }
    return new Run(logGap(trace.points(), seconds), gapAt(trace.points(), Double.MAX_VALUE));
  }

  /** The mean, over the moments, of the gap's logarithm. */
  static double logGap(List<Trace.Point> points, double seconds) {
    double sum = 0;
    for (int i = 0; i < MOMENTS; i++) {
      double moment = seconds * Math.pow(8, -i / (MOMENTS - 1.0));
      sum += Math.log(gapAt(points, moment) + NARROWEST);
    }
    return sum / MOMENTS;
  }

  private static double gapAt(List<Trace.Point> points, double moment) {
    double gap = WIDEST;
    for (Trace.Point point : points) {
      if (point.seconds() <= moment && point.objective() != null && point.lowerBound() != null) {
        double open = (double) (point.objective() - point.lowerBound());
        gap = Math.min(gap, open / Math.max(1, point.lowerBound()));
      }
    }
    return gap;
  }

  static <T> T with(Predicate<Part> on, Supplier<T> run) {
    Part.choose(on);
    try {
      return run.get();
    } finally {
      Part.choose(part -> true);
    }
  }
}
