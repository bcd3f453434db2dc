package org.deltaplan.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.deltaplan.Programs;
import org.deltaplan.cli.Cli;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class GraphExportTest {
  private static final String NAME = "<b>&amp; \"é\" \\N\\";

  @TempDir Path folder;
  private Path graph;
  private Path plan;

  @BeforeEach
  void solve() {
    VersionGraph.Builder builder = VersionGraph.builder();
    builder.version(NAME, 100);
    builder.version("bell\7", 200);
    graph = folder.resolve("g.csv");
    plan = folder.resolve("plan.json");
    Graphs.write(builder.delta(0, 1, 5, 7).delta(1, 0, 9, 9).build(), graph);
    Cli.line("solve {} --problem msr --budget 1x --algorithm min-storage --out {}", graph, plan)
        .exits(0);
  }

  private String query(String file, String path) throws Exception {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
    factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    Document document = factory.newDocumentBuilder().parse(folder.resolve(file).toFile());
    return XPathFactory.newInstance().newXPath().evaluate(path, document);
  }

  @Test
  void graphMlKeepsNamesAndMarksThePlan() throws Exception {
    Cli.line("export {} --plan {} --all-deltas --out {}", graph, plan, folder.resolve("p.graphml"))
        .exits(0);
    assertEquals(
        NAME, query("p.graphml", "//node[data[@key='materialised']='true']/data[@key='name']"));
    assertEquals("bell\\x07", query("p.graphml", "//node[data[@key='chain']=7]/data[@key='name']"));
    assertEquals("v2", query("p.graphml", "//edge[data[@key='stored']='false']/@source"));
    assertEquals("0", query("p.graphml", "count(//data[not(@key=//key/@id)])"));
  }

  @Test
  void graphvizDrawsNamesAsText() throws Exception {
    Cli.line("export {} --plan {} --out {}", graph, plan, folder.resolve("p.dot")).exits(0);
    Programs.run(folder, "dot", "-Tsvg", "-o", "p.svg", "p.dot");
    assertEquals(NAME, query("p.svg", "//g[polygon/@fill='gold']/text[1]"));
    assertEquals("1", query("p.svg", "count(//g[@class='edge'])"));
  }

  @Test
  void onlyAValidPlanIsDrawn() throws IOException {
    assertEquals(
        2,
        Cli.run("export", graph)
            .exits(0)
            .out()
            .lines()
            .filter(line -> line.contains("->"))
            .count());
    Cli.line("export {} --plan {} --out {}", graph, plan, plan).exits(2);
    Cli.line("export {} --format lp", graph).exits(2).says("--problem");
    Files.writeString(plan, "{\"plan\": []}");
    Cli.line("export {} --plan {}", graph, plan).exits(1).says("missing from the plan");
  }
}
