package org.deltaplan.algorithm.auto.ablation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summarizingDouble;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Reads the rows of {@link Ablation} from stdin. For each part, it prints the number of cases, and
 * the geometric mean and the largest of the factors.
 */
public final class AblationTable {
  private AblationTable() {}

  public static void main(String[] args) {
    of(new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines())
        .forEach(System.out::println);
  }

  static List<String> of(Stream<String> rows) {
    return rows
        .map(row -> row.split(",", -1))
        .collect(
            groupingBy(
                fields -> fields[1],
                TreeMap::new,
                summarizingDouble(fields -> Math.log(Double.parseDouble(fields[2])))))
        .entrySet()
        .stream()
        .map(
            part ->
                String.format(
                    Locale.ROOT,
                    "| %s | %d | %.2f | %.1f |",
                    part.getKey(),
                    part.getValue().getCount(),
                    Math.exp(part.getValue().getAverage()),
                    Math.exp(part.getValue().getMax())))
        .toList();
  }
}
