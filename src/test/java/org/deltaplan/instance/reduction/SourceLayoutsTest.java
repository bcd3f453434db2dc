package org.deltaplan.instance.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.deltaplan.cli.Cli;
import org.deltaplan.instance.reduction.source.SetCover;
import org.deltaplan.instance.reduction.source.Source;
import org.deltaplan.instance.reduction.source.SubsetSum;
import org.deltaplan.model.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Source problems as the field's collections hold them. In the texts here, / is a line break. */
class SourceLayoutsTest {
  private static final Path CASES = Path.of("src/test/resources/cases");
  private static final String COLLECTION =
      "knapPI_6_2_9_1/n 2/c 7/z 5/time 0.00/1,5,5,1/2,4,4,0/-----//"
          + "knapPI_6_2_9_2/n 2/c 9/z 8/time 0.01/1,2,2,1/2,6,6,1/-----";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("in.txt"), text.replace('/', '\n') + "\n");
  }

  private static Cli solves(String command, Path file, long value) {
    Cli run =
        Cli.line("reduce " + command + " {} --solve --algorithm brute-force --json", file).exits(0);
    assertEquals(value, run.json().get("value").getAsLong());
    assertEquals("optimal", run.json().get("status").getAsString());
    return run;
  }

  @ParameterizedTest
  @CsvSource({
    "subset-sum, knapsack-layout.kp, 100",
    "subset-sum --layout table, subset-pandas-series.csv, 100",
    "subset-sum --layout plain, subset-pandas-series.csv, 0",
    "k-median --k 2, matrix-pandas.csv, 16",
    "k-center --k 2, four.tsp, 10",
    "set-cover, rail-layout.txt, 2"
  })
  void aFileFromTheFieldHasTheRightOptimum(String command, String name, long value) {
    solves(command, CASES.resolve(name), value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "subset-sum|3 10/4 4/5 5/7 7|9|",
        "subset-sum|3 10/4 4/5 5/7 7/1 1 0|9|",
        "subset-sum|2 10/4 4/5 5/1 1|9|",
        "subset-sum|3/1 4 4/2 5 5/3 7 7/10|9|",
        "subset-sum|" + COLLECTION + "|5|the first of 2 instances",
        "subset-sum --instance 2|" + COLLECTION + "|8|",
        "subset-sum --layout counted|3/10/4/5/7|9|",
        "subset-sum --layout counted|3 10/4 5 7|9|",
        "subset-sum --layout counted|10 3/4 5 7|9|",
        "subset-sum --layout counted|3/4 5 7/10|9|",
        "subset-sum --layout table|0,10/1,4/2,5/3,7|9|",
        "subset-sum --layout plain|2 9/1 5/3 4|1|",
        "subset-sum|,0/0,10/1,4/2,5/3,7|9|",
        "subset-sum|,size/7,10/3,4/9,5/1,7|9|",
        "subset-sum|3/9 1 2 3|3|could be a count",
        "subset-sum|3/40 50 70|0|less than every value",
        "k-median --k 1|0,1,2/0,4,6/4,0,3/6,3,0|7|labels",
        "k-median --k 1|17 5 9/0 4 6/4 0 3/6 3 0|7|labels",
        "k-median --k 1|city,a,b,c/a,0,4,6/b,4,0,3/c,6,3,0|7|labels",
        "k-median --k 1|3/a 0 4 6/b 4 0 3/c 6 3 0|7|labels",
        "k-median --k 1|New York\t0\t4\t6/b\t4\t0\t3/c\t6\t3\t0|7|labels",
        "k-median --k 1|NA 4 6/4 NA 3/6 3 NA|7|",
        "k-median --k 1 --metric-closure|,0,1,2/0,0,4,/1,4,0,3/2,inf,3,0|7|labels",
        "k-median --k 1 --metric-closure|0 4 0/4 0 3/0 3 0|3|For no link",
        "set-cover|3 2/1 2/1 2/1/1 3|2|",
        "set-cover --layout columns|2 2 1 1 1 1 2 1 2|1|"
      })
  void readsAndWarns(String command, String text, long value, String warning) throws IOException {
    Cli run = solves(command, file(text), value);
    assertEquals(
        warning != null, run.err().contains(warning == null ? "Warning" : warning), run::err);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "subset-sum|2/10//4 4/6 5|in.txt:5: this is a knapsack",
        "subset-sum|2 10/3 4/6 5|in.txt:2: this is a knapsack",
        "subset-sum|x/n 1/c 5/z 3/1,3,2,1|in.txt:5: this is a knapsack",
        "subset-sum|4/10//4 4/5 5/7 7|cut off",
        "subset-sum|4 10/4 4/5 5/7|in.txt:4: expected 2 numbers",
        "subset-sum|3/10/4/5/7|the target 3 and 4 values, or a count, the target 10 and 3 values",
        "subset-sum|10 3/4 5 7|--layout counted",
        "subset-sum|0/100/31/47|or pandas' header",
        "subset-sum|0,10/1,4/2,5|or the start of an index column",
        "subset-sum|weight,profit/10,1/4,2/5,9|several columns",
        "subset-sum|,0,1/0,10,1/1,4,2|several columns",
        "subset-sum --instance 3|" + COLLECTION + "|no instance 3",
        "subset-sum --layout rows|5 1|unknown layout",
        "subset-sum|%%MatrixMarket matrix array integer general/2 1/5/3|a Matrix Market file",
        "k-median --k 1|,a,b/a,0,4/b,4,1|in.txt:3: the distance from point 2 to itself",
        "k-median --k 1|,0,1/0,0,NA/1,4,0|in.txt:2: the distance from point 1 to point 2 is missing",
        "k-median --k 1|,5,7/5,,3/7,3,|could be distances or labels",
        "k-median --k 1 --metric-closure|0 1/NA 0|no path from point 2 to point 1",
        "k-median --k 1|33D32945 STP File|a SteinLib STP file",
        "set-cover|2 2/1 1 1/1 1 3|column-wise",
        "set-cover|3 3/1 1 1/1 1 2/1 3/2 2 3|--layout rows for OR-Library's row-wise layout, or --layout columns",
        "set-cover|p hs 3 1/1 2 3|a PACE hitting set instance",
        "set-cover|DIMENSION : 4|a TSPLIB file"
      })
  void whatIsUnclearIsRefusedByName(String command, String text, String message)
      throws IOException {
    Cli.line("reduce " + command + " {}", file(text)).exits(2).says(message);
  }

  private static String written(Source source) throws IOException {
    StringWriter text = new StringWriter();
    source.write(text);
    return text.toString();
  }

  /** Small covers are the ones that can fit two layouts. */
  @Test
  void aCoverByRowsOrByColumnsIsNeverMisread() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      int sets = 1 + random.nextInt(4);
      int[][] holders = new int[1 + random.nextInt(4)][];
      for (int e = 0; e < holders.length; e++) {
        holders[e] = random.ints(1 + random.nextInt(sets), 0, sets).toArray();
      }
      SetCover cover = new SetCover(sets, holders);
      StringBuilder columns = new StringBuilder(holders.length + " " + sets);
      for (int set = 0; set < sets; set++) {
        int own = set;
        int[] members =
            IntStream.range(0, holders.length)
                .filter(e -> cover.holders(e).anyMatch(holder -> holder == own))
                .toArray();
        columns.append("/1 ").append(members.length);
        IntStream.of(members).forEach(e -> columns.append(' ').append(e + 1));
      }
      assertEquals(written(cover), written(SetCover.read(file(written(cover)), false, w -> {})));
      Path file = file(columns.toString());
      assertEquals(
          written(cover), written(SetCover.read(file, false, SetCover.Layout.COLUMNS, w -> {})));
      try {
        assertEquals(
            written(cover), written(SetCover.read(file, false, w -> {})), columns::toString);
      } catch (InputException e) {
        assertTrue(e.getMessage().contains("--layout columns"), e::getMessage);
      }
    }
  }

  @Test
  void whatWeWriteOfSubsetSumReadsBack() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      SubsetSum numbers =
          new SubsetSum(
              1 + random.nextInt(6),
              IntStream.rangeClosed(0, random.nextInt(5))
                  .mapToObj(i -> i == 0 ? 1L : 1L + random.nextInt(8))
                  .toList());
      assertEquals(numbers, SubsetSum.read(file(written(numbers)), warning -> {}));
    }
  }
}
