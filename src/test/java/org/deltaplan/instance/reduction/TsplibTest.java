package org.deltaplan.instance.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deltaplan.cli.Cli;
import org.deltaplan.instance.reduction.source.Clustering;
import org.deltaplan.instance.reduction.source.Metric;
import org.deltaplan.model.Status;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the texts here, / is a line break. */
class TsplibTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("in.tsp"), text.replace('/', '\n') + "\nEOF\n");
  }

  private Metric metric(String text) throws IOException {
    return Clustering.read(file(text), Clustering.Goal.MEDIAN, 1, false, warning -> {}).metric();
  }

  /** One degree of the equator is 111.3 km, and 0.30 is thirty minutes. */
  @ParameterizedTest
  @CsvSource({
    "EUC_2D, 0 0, 1.5 2, 3",
    "EUC_2D, 0 0, 1 1, 1",
    "EUC_2D, 1.0e+01 0, -2.0E1 40, 50",
    "CEIL_2D, 0 0, 1 1, 2",
    "CEIL_2D, 0 0, 3 4, 5",
    "ATT, 0 0, 30 10, 10",
    "ATT, 0 0, 30 11, 11",
    "GEO, 0 0, 0 1, 112",
    "GEO, 0 -0.30, 0 0.30, 112",
    "GEO, 0.59 0, 1.00 0, 2",
    "GEO, 90 0, 0 77, 10020",
    "MAN_2D, 0 0, 1.3 1.3, 3",
    "MAX_3D, 0 0 0, 1 2 7.4, 7"
  })
  void distancesAreRoundedAsTheLibraryDefines(String type, String a, String b, long distance)
      throws IOException {
    Metric metric =
        metric("DIMENSION: 2/EDGE_WEIGHT_TYPE: " + type + "/NODE_COORD_SECTION/1 " + a + "/2 " + b);
    assertEquals(List.of(distance, 0L), List.of(metric.distance(1, 0), metric.distance(1, 1)));
  }

  /** The second point is 1.41 from the first, the third 3.61, and the fourth exactly 5. */
  @ParameterizedTest
  @CsvSource({"tsplib, 10", "down, 9", "nearest, 10", "up, 11"})
  void theRoundingCanBeChosen(String rounding, long sum) throws IOException {
    Path file =
        file("DIMENSION: 4/EDGE_WEIGHT_TYPE: EUC_2D/NODE_COORD_SECTION/1 0 0/2 1 1/3 -3 2/4 0 -5");
    Cli run = Cli.line("reduce k-median {} --k 1 --solve --json --rounding {}", file, rounding);
    assertEquals(sum, run.exits(0).json().get("value").getAsLong());
  }

  @Test
  void aRoundingThatWouldDoNothingIsRefused() throws IOException {
    Path file =
        file(
            "DIMENSION: 2/EDGE_WEIGHT_TYPE: EXPLICIT/EDGE_WEIGHT_FORMAT: UPPER_ROW/EDGE_WEIGHT_SECTION/7");
    Cli.line("reduce k-median {} --k 1 --rounding down", file).exits(2).says("of coordinates");
    Cli.line("reduce k-median reductions/k-median/source.txt --rounding down")
        .exits(2)
        .says("of coordinates");
    Cli.line("reduce set-cover {} --rounding down", file).exits(2).says("does not apply");
    Cli.line("reduce k-median {} --rounding floor", file).exits(2).says("Use tsplib, down");
  }

  @ParameterizedTest
  @CsvSource({
    "3 1/0 0 9 1/5 0 9 1/9 4 9 1, x y capacity demand",
    "4 2/0.5 0 9 1/5 0 9 1/9 4 9 1/7 7 9 1, x y capacity demand",
    "2 1 120/1 2 62 3/2 80 25 14, point x y demand",
    "1 713/2 1 120/1 2 62 3/2 80 25 14, point x y demand",
    "2/1 713/2 1 120/1 2 62 3/2 80 25 14/2 740/1 1 120/1 4 4 4, point x y demand",
    "2 1/5000 7500./5000 7500./146/6739.72 10355.05, warehouse"
  })
  void aCapacitatedLayoutIsNamed(String text, String layout) throws IOException {
    Path file = Files.writeString(folder.resolve("in.txt"), text.replace('/', '\n') + "\n");
    Cli.line("reduce k-median {} --k 1", file).exits(2).says("a capacitated").says(layout);
  }

  /** The distance between points u < v is written uv. */
  @ParameterizedTest
  @CsvSource({
    "FULL_MATRIX, 9999 12 13 14/12 9999 23 24 13 23/9999 34 14 24 34 9999",
    "UPPER_ROW, 12 13 14 23 24 34",
    "LOWER_ROW, 12 13 23 14 24 34",
    "UPPER_DIAG_ROW, 0 12 13 14 0 23 24 0 34 0",
    "LOWER_DIAG_ROW, 0 12 0 13 23 0 14 24 34 0",
    "UPPER_COL, 12 13 23 14 24 34",
    "LOWER_COL, 12 13 14 23 24 34",
    "UPPER_DIAG_COL, 0 12 0 13 23 0 14 24 34 0",
    "LOWER_DIAG_COL, 0 12 13 14 0 23 24 0 34 0"
  })
  void everyExplicitFormatGivesTheSameMatrix(String format, String numbers) throws IOException {
    Metric metric =
        metric(
            "TYPE: TSP (by hand)/DIMENSION: 4/EDGE_WEIGHT_TYPE: EXPLICIT/EDGE_WEIGHT_FORMAT: "
                + format
                + "/EDGE_WEIGHT_SECTION/"
                + numbers
                + "/DISPLAY_DATA_SECTION/1 0.5 0.5");
    for (int u = 1; u <= 4; u++) {
      for (int v = 1; v <= 4; v++) {
        assertEquals(
            u == v ? 0 : 10L * Math.min(u, v) + Math.max(u, v), metric.distance(u - 1, v - 1));
      }
    }
  }

  @Test
  void distancesThatAreNoMetricKeepTheirOptimum() throws IOException {
    Random random = new Random(1);
    int broken = 0;
    for (int round = 0; round < 120; round++) {
      int n = 1 + random.nextInt(6);
      int k = 1 + random.nextInt(n);
      int[] matrix = random.ints((long) n * n, 0, 30).toArray();
      boolean median = round % 2 == 0;
      long best = Long.MAX_VALUE;
      for (int centres = 1; centres < 1 << n; centres++) {
        int chosen = centres;
        IntStream nearest =
            IntStream.range(0, n)
                .map(
                    v ->
                        IntStream.range(0, n)
                            .filter(c -> (chosen >> c & 1) == 1)
                            .map(c -> c == v ? 0 : matrix[v * n + c])
                            .min()
                            .orElseThrow());
        long value = median ? nearest.sum() : nearest.max().orElseThrow();
        best = Integer.bitCount(centres) <= k ? Math.min(best, value) : best;
      }
      Path file =
          file(
              "TYPE: ATSP/DIMENSION: "
                  + n
                  + "/EDGE_WEIGHT_TYPE: EXPLICIT/EDGE_WEIGHT_FORMAT: FULL_MATRIX/EDGE_WEIGHT_SECTION/"
                  + IntStream.of(matrix).mapToObj(d -> d + " ").collect(Collectors.joining()));
      Clustering clustering =
          Clustering.read(
              file, median ? Clustering.Goal.MEDIAN : Clustering.Goal.CENTER, k, false, w -> {});
      Answer answer =
          Encoding.of(clustering).solve(Solvers.named("brute-force"), Limits.seconds(60));
      assertEquals(
          List.of(Status.OPTIMAL, best, best),
          List.of(answer.status(), answer.value(), answer.bound()));
      broken += clustering.metric().excess() > 0 ? 1 : 0;
    }
    assertTrue(broken > 40, "not metrics: " + broken);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "TYPE: TOUR/DIMENSION: 2|:1: TSPLIB's TYPE TOUR is not read",
        "DIMENSION: 2/EDGE_WEIGHT_TYPE: XRAY1|:2: TSPLIB's EDGE_WEIGHT_TYPE XRAY1",
        "DIMENSION: 85900|:1: DIMENSION is 85900",
        "DIMENSION: 2/EDGE_WEIGHT_TYPE: GEO|has no NODE_COORD_SECTION",
        "DIMENSION: 2/EDGE_WEIGHT_TYPE: GEO/NODE_COORD_SECTION/1 0 0|cut off",
        "DIMENSION: 2/EDGE_WEIGHT_TYPE: GEO/NODE_COORD_SECTION/1 0 0/1 2 2|:5: point 1 is repeated",
        "DIMENSION: 1/EDGE_WEIGHT_TYPE: GEO/NODE_COORD_SECTION/1 0 NaN|:4: the coordinate 'NaN'"
      })
  void aFaultIsPlacedAndNamed(String text, String message) throws IOException {
    Cli.line("reduce k-center {} --k 1", file(text)).exits(2).says(message);
  }
}
