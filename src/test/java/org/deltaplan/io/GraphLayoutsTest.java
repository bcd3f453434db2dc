package org.deltaplan.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.deltaplan.cli.Cli;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Graph files as other programs write them. In the texts here, / is a line break. */
class GraphLayoutsTest {
  private static final Path CASES = Path.of("src/test/resources/cases");
  private static final String SOLVE = "solve {} --problem msr --budget 1.9x --json";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("g.txt"), text.replace('/', '\n') + "\n");
  }

  @ParameterizedTest
  @CsvSource({
    "source-target.csv, 25,",
    "source-target-index.csv, 25,",
    "pandas-float-from.csv, 25,",
    "r-na-from.csv, 25,",
    "networkx-dict.txt, 25,",
    "networkx-weighted.txt, 20, one cost"
  })
  void aLibrarysFileHasTheRightOptimum(String name, long optimum, String warning) {
    Cli run = Cli.line(SOLVE, CASES.resolve(name)).exits(0);
    assertEquals(optimum, run.json().get("objective").getAsLong());
    assertEquals(warning != null, run.err().contains(warning == null ? "Warning" : warning));
  }

  @Test
  void anAssumedEncodingIsNamedAndCanBeGiven() {
    Path file = CASES.resolve("cp1251.csv");
    Cli.line(SOLVE, file).exits(0).says(":2: this is not UTF-8, so Windows-1252 is assumed");
    Cli run = Cli.line(SOLVE + " --encoding windows-1251", file).exits(0);
    assertTrue(run.out().contains("январь") && !run.err().contains("Warning"), run::toString);
    Cli.line(SOLVE + " --encoding utf-8", file).exits(2).says("not valid UTF-8");
    Cli.line(SOLVE + " --encoding klingon", file).exits(2).says("unknown encoding");
  }

  @Test
  void aRowOfTotalsIsWarnedOfInAnyLanguage() throws IOException {
    Cli.line(SOLVE, CASES.resolve("total-row.csv")).exits(0).says(":6: reading 'Total'");
    Cli.line("info {}", file("from,to,storage,retrieval/,a,5,0/,b,7,0/,Gesamt,12,0"))
        .says(":4: reading 'Gesamt'");
    assertEquals("", Cli.line("info {}", file("0 total 5 0/0 b 7 0/total b 1 1")).err());
  }

  /** Each is a whole copy of 50 and one of 60, and a delta that stores 3 and retrieves 7. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "Source;Target;Retrieval cost;Storage (bytes)/0;1;0;50/0;2;0;60/1;2;7;3!",
        "from,to,source,storage,retrieval/,1,x,50,0/,2,y,60,0/1,2,z,3,7!",
        "src dst retrieval storage kind/0 1 0 50 a/0 2 0 60 a/1 2 7 3 b!",
        "`# source target retrieval storage/0 1 0 50/0 2 0 60/1 2 7 3`!",
        "`# Columns: u, v, retrieval, storage/0 1 0 50/0 2 0 60/1 2 7 3`!",
        "from,to,storage,retrieval/0.0,1,50,0/0.0,2,60,0/1.0,2,3,7!",
        "from,to,storage,retrieval,weight/NaN,1,50,0,NA/NaN,100000,60,0,1/1,1e+05,3,7,NA!",
        "from,to,storage,retrieval/,NA,50,0/,b,60,0/NA,b,3,7!",
        "0,1,2,3/0,1,50,0/0,2,60,0/1,2,3,7!",
        "V1,V2,V3,V4/0,1,50,0/0,2,60,0/1,2,3,7!",
        "0,1,2,3/,a,50,0/,b,60,0/a,b,3,7!--columns 0,1,2,3",
        "old,new,time,bytes/0,1,0,50/0,2,0,60/1,2,7,3!--columns old,new,bytes,time",
        "My own small graph/0 1 50 0/0 2 60 0/1 2 3 7!--columns none",
        "My own small graph/0,1,50,0/0,2,60,0/1,2,3,7!",
        "0 1 {'note': 'a, \\'b\\': }', 'storage': np.int64(50), 'retrieval': 0.0}"
            + "/0 2 {'storage': 60, 'retrieval': 0, 'old': {'a': 1, 'storage': 9}}"
            + "/1 2 {'retrieval': 7, 'storage': 3}!",
        "0 1 {'s': 50, 'r': 0}/0 2 {'s': 60, 'r': 0}/1 2 {'s': 3, 'r': 7}!--columns from,to,s,r"
      })
  void theCostsNeverSwap(String text, String options) throws IOException {
    JsonObject json =
        Cli.line(
                "solve {} --problem bmr --budget 99 --algorithm brute-force --json"
                    + (options == null ? "" : " " + options),
                file(text))
            .exits(0)
            .json();
    assertEquals(53, json.get("storage").getAsLong());
    assertEquals(7, json.get("sumRetrieval").getAsLong());
  }

  @Test
  void aFirstRowThatOnlyLooksLikeAHeaderIsKept() {
    for (String text : new String[] {"0 1 2 3\n0 2 9 0\n", "0,1,2,3\n0,2,9,0\n1,2,1,1\n"}) {
      VersionGraph graph = Graphs.parse(text);
      assertEquals(11, IntStream.range(0, graph.versions()).mapToLong(graph::size).sum());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "old,new,time,bytes/0,1,0,50!:1: this line could be a title, or a header",
        "old,new,time,bytes,reads/0,1,0,50,!could be a title, or a header",
        ",,retrieval,storage/0,1,0,50!could be a title, or a header",
        "The columns are source target retrieval storage/0 1 0 50!could be a title, or a header",
        "source,target,time,bytes/0,1,0,50!--columns",
        "old id\tnew id\tread time\tbytes kept/0\t1\t0\t50!could be a title, or a header",
        "source,target,weight,time/0,1,50,0!could be a title, or a header",
        "0,1,2,3/,a,50,0!:1: this line could be pandas' header",
        "source,parent,to,storage,retrieval/,,a,5,0!two 'from' columns",
        "from,to,storage,retrieval/,a,5,0/,b,5,0/NA,b,1,1!NA has no size",
        "from,to,storage,retrieval/,a,NA,0!:2: the storage 'NA' is not a number",
        "0 1 {'weight': 5}/0 2 {'storage': 5, 'retrieval': 0}!:2: every edge needs",
        "0 1 {'weight': 5}/0 2 {'weig!:2: expected two names",
        "0 1 5/0 2 5/1 2 3 4!:3: expected 3 fields",
        "*Vertices 2/*Arcs/1 2 5!a Pajek network",
        "graph [/  node [/    id 0/  ]/]!a GML file",
        "digraph g {/ 1 -> 2/}!a DOT file",
        "{\"directed\": true, \"links\": []}!a JSON file",
        "%%MatrixMarket matrix coordinate integer general/2 2 1/1 2 5!a Matrix Market file",
        "c x/p sp 2 1/a 1 2 5!a DIMACS or PACE graph"
      })
  void whatIsUnclearIsRefusedByName(String text, String message) throws IOException {
    Cli.line("info {}", file(text)).exits(2).says(message);
  }

  @ParameterizedTest
  @CsvSource({"\u0093NUMPY, NumPy", "\u0080\u0004x, pickle", "BZh91AY&SY, bzip2"})
  void aBinaryFormatIsNamed(String start, String name) throws IOException {
    Path file = Files.write(folder.resolve("g"), start.getBytes(StandardCharsets.ISO_8859_1));
    Cli.line("info {}", file).exits(2).says(name);
  }
}
