package org.deltaplan.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.deltaplan.io.text.ReadOptions;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Version;
import org.deltaplan.model.VersionGraph;
import org.jgrapht.Graph;
import org.jgrapht.graph.DirectedPseudograph;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the graphs here, / parts the elements, and u>v is an edge. */
class AttributeRulesTest {
  private final List<String> warnings = new ArrayList<>();

  private VersionGraph read(String text) {
    Graph<String, String> graph = new DirectedPseudograph<>(null, null, false);
    Map<String, Map<String, String>> attributes = new HashMap<>();
    for (String element : text.split("/", -1)) {
      List<String> words = List.of(element.split(" ", -1));
      String[] ends = words.get(0).split(">", -1);
      List.of(ends).forEach(graph::addVertex);
      if (ends.length == 2) {
        graph.addEdge(ends[0], ends[1], words.get(0));
      }
      Map<String, String> own = new LinkedHashMap<>();
      words.stream()
          .skip(1)
          .map(word -> word.split("=", -1))
          .forEach(pair -> own.put(pair[0], pair[1]));
      attributes.put(words.get(0), own);
    }
    return JGraphT.fromAttributes(graph, attributes::get, attributes::get, warnings::add);
  }

  private void assertWarned(String warning) {
    assertEquals(warning.isEmpty() ? 0 : 1, warnings.size(), warnings::toString);
    assertTrue(warnings.toString().contains(warning), warnings::toString);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          a Storage_Bytes=9 recreation=2 Weight=3                   | 9 | 2 | 3 | ""
          a size=9 storage=9.0 author=me x=4                        | 9 | 0 | 1 | ""
          a size=9 storage=s3                                       | 9 | 0 | 1 | node a: ignoring the attribute 'storage'
          a size=9 read=2 retrieval=70                              | 9 | 2 | 1 | 'retrieval', since 'read' gives
          a size=9 hits=4/b size=1 hits=5                           | 9 | 0 | 1 | node a: ignoring the attribute 'hits'
          a size=9 weights=[1,2]                                    | 9 | 0 | 1 | 'weights'
          a size=9 weight=NaN read=None                             | 9 | 0 | 1 | ""
          a read=2/0>a storage=9 weight=3                           | 9 | 2 | 3 | ""
          a weight=3/0>a size=9 weight=1.0                          | 9 | 0 | 3 | ""
          0 weight=7/0>a storage=9                                  | 9 | 0 | 1 | of the root
          0/a size=9                                                | 9 | 0 | 1 | node 0: this node has no size and no edges
          0 size=10/a size=10/0>a storage=900 retrieval=0           | 10 | 0 | 1 | If it stands for the root
          0 size=10 x=1 y=1 r=0 g=0 b=0/0>a storage=9               | 9 | 0 | 1 | in a drawing
          0>a storage=9 weight=3/0>b storage=9/b>a storage=1 retrieval=1 weight=3   | 9 | 0 | 3 | ""
          0>a storage=9 weight=9/0>b storage=9/b>a storage=2 retrieval=1 weight=0.5 | 9 | 0 | 1 | edge b -> a: ignoring the attribute 'weight' of all edges
          0>a weight=9 retrieval=2                                  | 9 | 2 | 1 | 'weight' serves as that
          """)
  void aValueIsUsedOrWarnedOf(String text, long size, long read, long weight, String warning) {
    VersionGraph graph = read(text);
    assertEquals(new Version("a", size, read, weight), graph.allVersions().get(graph.version("a")));
    assertWarned(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          a size=10 storage=900                 | node a: the storage could be 'size' (10) or 'storage' (900).
          a size=10 x=1 y=1 r=0 g=0 b=0         | node a: version a has no size. Give its node a 'storage'
          a weight=2/0>a storage=9 weight=3     | edge 0 -> a: the weight of a is given twice
          a read=2/0>a storage=9 retrieval=3    | edge 0 -> a: the read cost of a is given twice
          a size=9 weight=0.5                   | node a: the weight '0.5' is fractional
          """)
  void twoReadingsAreRefused(String text, String start) {
    String message = assertThrows(InputException.class, () -> read(text)).getMessage();
    assertTrue(message.startsWith(start), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          from,to,size,read/,a,9,2                           | ""      | 2 | ""
          from,to,storage,retrieval,size/,a,9,2,70           | ""      | 2 | ignoring the column 'size'
          from,to,weight,color/,a,9,red                      | ""      | 0 | one cost
          u,v,s,t,weight,note/,a,9,2,5,7                     | u,v,s,t | 2 | ignoring the column 'weight'
          "# from to storage retrieval hits/0 a 9 2 5"       | ""      | 2 | ignoring the column 'hits'
          0 a {'size': 9}                                    | ""      | 0 | ""
          0 a {'weight': 9, 'author': 'me'}                  | ""      | 0 | one cost
          0 a {'s': 9, 't': 2, 'weight': 5}                  | u,v,s,t | 2 | ignoring the attribute 'weight'
          """)
  void aTableHasTheSameNamesAndDropsNoWeightSilently(
      String text, String columns, long read, String warning) {
    ReadOptions options =
        new ReadOptions(null, columns.isEmpty() ? List.of() : List.of(columns.split(",", -1)));
    VersionGraph graph =
        Graphs.parse(text.replace('/', '\n') + "\n", "text", options, warnings::add);
    assertEquals(List.of(new Version("a", 9, read, 1)), graph.allVersions());
    warnings.remove("text:1: ignoring the column 'color'.");
    assertWarned(warning);
  }
}
