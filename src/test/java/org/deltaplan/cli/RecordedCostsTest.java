package org.deltaplan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordedCostsTest {
  private static final String GRAPH =
      """
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="s" for="all" attr.name="storage" attr.type="long"/>
        <key id="r" for="edge" attr.name="retrieval" attr.type="long"/>
        <graph edgedefault="directed">
          <node id="2"><data key="s">1100</data></node>
          <node id="1"><data key="s">1000</data></node>
          <edge source="1" target="2"><data key="s">120</data><data key="r">150</data></edge>
          <edge source="2" target="1"><data key="s">20</data><data key="r">25</data></edge>
        </graph>
      </graphml>
      """;

  @TempDir Path folder;

  /** The plan costs 1120, 150 and 150 by names, and 1120, 25 and 25 by positions. */
  private Cli verify(String recorded, int budget) throws IOException {
    String plan =
        "{" + recorded + "'plan':[{'version':'1','from':null},{'version':'2','from':'1'}]}";
    return Cli.line(
        "verify {} {} --problem bmr --budget {} --json",
        Files.writeString(folder.resolve("graph.graphml"), GRAPH),
        Files.writeString(folder.resolve("plan.json"), plan.replace('\'', '"')),
        budget);
  }

  @Test
  void aFileWithPositionsGetsAWarningAndTheSameVerdict() throws IOException {
    for (int budget : new int[] {150, 25}) {
      Cli warned =
          verify("'storage':1120,'sumRetrieval':25,'maxRetrieval':25,", budget)
              .exits(budget == 150 ? 0 : 1)
              .says(
                  "Warning: the plan records other costs (storage 1120, sumRetrieval 25, maxRetrieval 25)")
              .says("this graph (storage 1120, sumRetrieval 150, maxRetrieval 150)")
              .says("positions");
      assertEquals(verify("", budget).json(), warned.json());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"'storage':1121,", "'sumRetrieval':150.5,", "'maxRetrieval':1e99999,"})
  void oneWrongCostIsEnough(String recorded) throws IOException {
    verify(recorded, 150).exits(0).says("records other costs");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "'storage':1120,'sumRetrieval':150.0,'maxRetrieval':1.5e2,",
        "'storage':null,'sumRetrieval':'n/a','maxRetrieval':[],"
      })
  void rightOrAbsentCostsGetNoWarning(String recorded) throws IOException {
    assertEquals("", verify(recorded, 150).exits(0).err());
  }
}
