package org.deltaplan.lab.picture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.deltaplan.graph.Neighbours;
import org.deltaplan.graph.SpanningTrees;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.instance.graphclass.GraphSampler;
import org.deltaplan.instance.graphclass.GraphSpace;
import org.deltaplan.instance.trap.Trap;
import org.deltaplan.lab.picture.ReadBack.Stroke;
import org.deltaplan.lab.picture.ReadBack.Word;
import org.deltaplan.lab.report.FigureFormat;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Delta;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictureTest {
  private static final String INK = "#222222";
  private static final Pattern EFFECT =
      Pattern.compile("storage ([-+\\d,]+), retrieval ([-+\\d,]+)");

  private static VersionGraph random(int versions, int chords, long maxCost, long seed) {
    GraphSampler graphs =
        new GraphSampler(
            new GraphSpace(Properties.NONE, versions < 9, 0, maxCost), new SplittableRandom(seed));
    return Stream.generate(() -> graphs.graph(versions).orElseThrow())
        .filter(
            graph ->
                Arrays.stream(Neighbours.of(graph.network())).mapToInt(of -> of.length).sum()
                    < 2 * (versions + chords))
        .findFirst()
        .orElseThrow();
  }

  /** A valid plan with about half of the smallest plan's deltas. */
  private static Plan halved(VersionGraph graph, Plan plan) {
    return Plan.of(
        IntStream.range(0, graph.versions())
            .map(v -> v % 2 == 0 ? plan.parent(v) : Plan.MATERIALISED)
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "1,0,9",
    "3,2,1000000",
    "6,6,1000",
    "7,3,1000000000",
    "11,1,99",
    "30,4,999",
    "30,90,999"
  })
  void bothPlansCanBeReadOffThePage(int versions, int chords, long maxCost) throws Exception {
    for (int seed = 1; seed <= 2; seed++) {
      VersionGraph graph = random(versions, chords, maxCost, seed);
      Plan first = SpanningTrees.minimumArborescence(graph);
      Plan second = halved(graph, first);
      ReadBack page = ReadBack.of(Picture.of(graph).with("a", first).with("b", second).svg());
      assertLegible(page);
      assertEquals(first, planIn(page, graph, 0));
      assertEquals(second, planIn(page, graph, 126));
    }
  }

  private static void assertLegible(ReadBack page) {
    assertEquals(252, page.page().getWidth());
    for (Word word : page.words()) {
      assertTrue(page.page().contains(word.box()), word::toString);
      assertEquals(
          List.of(word),
          page.words().stream().filter(other -> other.box().intersects(word.box())).toList());
    }
  }

  /** Follows the black arrows between the boxes of one panel, and checks the numbers on both. */
  private static Plan planIn(ReadBack page, VersionGraph graph, double left) {
    int[] parents = new int[graph.versions()];
    Arrays.fill(parents, Plan.MISSING);
    Map<Rectangle2D, Integer> boxes = new HashMap<>();
    for (Stroke stroke : page.strokes()) {
      Rectangle2D box = stroke.bounds();
      List<String> lines = page.textsIn(box);
      if (stroke.colour().equals(INK)
          && List.of("#ffffff", "#cfcfcf").contains(stroke.fill())
          && !lines.isEmpty()
          && box.getX() >= left
          && box.getX() < left + 126) {
        String[] words = String.join(": ", lines).split(": ", -1);
        int version = graph.version(words[0]);
        assertEquals(Numbers.grouped(graph.size(version)), words[1]);
        boxes.put(box, version);
        parents[version] = stroke.fill().equals("#ffffff") ? Plan.MISSING : Plan.MATERIALISED;
      }
    }
    for (int i = 0; i + 2 < page.strokes().size(); i++) {
      Stroke shaft = page.strokes().get(i);
      int from = at(boxes, shaft.points().get(0));
      if (shaft.colour().equals(INK)
          && shaft.fill().equals("none")
          && shaft.width() > 0.5
          && from >= 0) {
        int to = at(boxes, page.strokes().get(i + 1).points().get(0));
        assertEquals(Plan.MISSING, parents[to]);
        parents[to] = from;
        Delta delta = graph.delta(from, to).orElseThrow();
        assertEquals(
            Numbers.grouped(delta.storage())
                + (delta.storage() == delta.retrieval()
                    ? ""
                    : " / " + Numbers.grouped(delta.retrieval())),
            String.join(" ", page.textsIn(page.strokes().get(i + 2).bounds())));
        for (int p = 1; p < shaft.points().size(); p++) {
          Line2D segment = new Line2D.Double(shaft.points().get(p - 1), shaft.points().get(p));
          boxes.forEach((box, v) -> assertFalse(v != from && box.intersectsLine(segment)));
        }
      }
    }
    return Plan.of(parents);
  }

  private static int at(Map<Rectangle2D, Integer> boxes, Point2D point) {
    return boxes.entrySet().stream()
        .filter(box -> Layout.grown(box.getKey(), 0.1).contains(point))
        .mapToInt(Map.Entry::getValue)
        .findAny()
        .orElse(-1);
  }

  @Test
  void namesStayTextInEveryFormat() throws Exception {
    List<String> names = List.of("<a>&'", "\\def%", "}$_#", "x\ny", "中");
    VersionGraph.Builder builder = VersionGraph.builder();
    names.forEach(name -> builder.version(name, 5));
    Picture picture = Picture.of(builder.build()).with("</svg>\\end{", Plan.of(-1, -1, -1, -1, -1));

    assertTrue(
        ReadBack.of(picture.svg())
            .texts()
            .containsAll(List.of("<a>&'", "\\def%", "}$_#", "x y", "中", "</svg>\\end{")));
    try (PDDocument pdf = Loader.loadPDF(picture.bytes(FigureFormat.PDF))) {
      String text = new PDFTextStripper().getText(pdf);
      assertTrue(text.contains("\\def%") && text.contains("[U+4E2D]"), text);
    }
    String tikz = new String(picture.bytes(FigureFormat.TEX), UTF_8);
    assertTrue(
        tikz.contains("{\\textbackslash{}def\\%};") && tikz.contains("{\\}\\$\\_\\#};"), tikz);
    assertTrue(tikz.chars().allMatch(c -> c < 128));
    assertEquals(1, Pattern.compile("\\\\end\\b").matcher(tikz).results().count());
  }

  @Test
  void namesThatLookAlikeWhenShortenedAreGivenInAKey() throws Exception {
    VersionGraph.Builder builder = VersionGraph.builder();
    List<String> names =
        List.of("a", "b").stream().map(c -> "x".repeat(20) + c + "x".repeat(20)).toList();
    names.forEach(name -> builder.version(name, 5));
    ReadBack page = ReadBack.of(Picture.of(builder.build()).svg());
    assertLegible(page);
    assertTrue(page.texts().containsAll(names) && page.texts().contains("#2"));
  }

  @Test
  void numbersThatAreRoundedOrDeltasThatAreLeftOutAreOwnedUpTo() throws Exception {
    VersionGraph huge = Trap.lmgAll(100_000_000_000_000_000L).graph();
    Plan star = Plan.of(-1, 0, 0, 0);
    ReadBack rounded = ReadBack.of(Picture.of(huge).with("a", star).with("b", star).svg());
    assertLegible(rounded);
    assertTrue(rounded.texts().contains("A: 5e17"));
    assertTrue(String.join(" ", rounded.texts()).contains("Large numbers are rounded."));

    VersionGraph.Builder builder = VersionGraph.builder();
    IntStream.range(0, 6).forEach(v -> builder.version("v" + v, 9));
    IntStream.range(0, 36)
        .filter(i -> i / 6 != i % 6)
        .forEach(i -> builder.delta(i / 6, i % 6, 7, 7));
    Picture dense = Picture.of(builder.build()).with("a", Plan.of(-1, 0, 1, 2, 3, 4));
    assertTrue(String.join(" ", ReadBack.of(dense.svg()).texts()).contains("left out (25)"));
    assertEquals(
        30, ReadBack.of(dense.withAllDeltas().svg()).texts().stream().filter("7"::equals).count());
  }

  @Test
  void aLongHistoryStaysSmallAndLosesNeitherAPeakNorAWholeCopy() throws Exception {
    int n = 30_000;
    VersionGraph.Builder builder = VersionGraph.builder();
    IntStream.range(0, n).forEach(v -> builder.version("v" + v, 1000));
    // One dear version hangs off a chain whose deltas cost 1.
    int[] parents = IntStream.range(0, n).map(v -> v == 7_501 ? v - 2 : v - 1).toArray();
    IntStream.range(1, n).forEach(v -> builder.delta(parents[v], v, 1, v == 7_500 ? 90_000 : 1));
    Picture picture =
        Picture.of(builder.build()).with("a", Plan.of(parents).with(22_500, Plan.MATERIALISED));
    for (FigureFormat format : FigureFormat.values()) {
      assertTrue(picture.bytes(format).length < 60_000, format::toString);
    }
    ReadBack page = ReadBack.of(picture.svg());
    assertLegible(page);
    assertArrayEquals(new double[] {0.25, 0.255}, tops(page, "#bdbdbd"), 1e-3);
    assertArrayEquals(new double[] {0, 0.005, 0.75, 0.755}, tops(page, INK), 1e-3);
  }

  /** Where the highest corners of the one shape with this fill are, as shares of its width. */
  private static double[] tops(ReadBack page, String fill) {
    Stroke shape =
        page.strokes().stream().filter(each -> each.fill().equals(fill)).findAny().orElseThrow();
    Rectangle2D bounds = shape.bounds();
    return shape.points().stream()
        .filter(point -> point.getY() == bounds.getMinY())
        .mapToDouble(point -> (point.getX() - bounds.getX()) / bounds.getWidth())
        .distinct()
        .toArray();
  }

  @Test
  void theTrapOfLmgIsExplained() {
    Trap trap = Trap.lmg(10);
    Picture picture =
        Picture.of(trap.graph()).with("lmg", Plan.of(-1, -1, 1)).with("best", Plan.of(-1, 0, -1));
    assertEquals(
        List.of(
            "The plans lmg and best differ in 2 of 3 versions. In lmg:",
            "  C is stored against B, not whole: storage -10, retrieval +90",
            "  B is stored whole, not against A: storage +1, retrieval -9",
            "In all: storage 200 vs 209 (budget 209); sum of retrieval 90 vs 9."),
        picture.posing(trap.problem()).explanation());
    assertEquals(
        "  C is stored against B, not whole: storage -10, max retrieval 90 vs 0",
        picture.posing(Problem.bmr(9)).explanation().get(1));
    assertTrue(picture.posing(Problem.bmr(9)).svg().contains("over the budget"));
  }

  @Test
  void theChangesThatAreListedAddUpToTheDifferenceInCosts() {
    for (int seed = 0; seed < 100; seed++) {
      VersionGraph graph = random(2 + seed % 30, 9, 1_000_000, seed);
      Plan own = SpanningTrees.minimumArborescence(graph);
      Plan other = halved(graph, own);
      List<String> lines = Picture.of(graph).with("a", own).with("b", other).explanation();
      long[] total = new long[2];
      EFFECT
          .matcher(String.join("\n", lines))
          .results()
          .forEach(
              effect ->
                  Arrays.setAll(
                      total, i -> total[i] + Long.parseLong(effect.group(i + 1).replace(",", ""))));
      Costs a = Checker.check(graph, own);
      Costs b = Checker.check(graph, other);
      assertArrayEquals(
          new long[] {a.storage() - b.storage(), a.sumRetrieval() - b.sumRetrieval()}, total);
      assertTrue(lines.size() <= 7);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "lmg-all | lmg-all",
        "serve:python3 examples/prim.py | prim.py",
        "serve:'/my bin/python3' '/my folder/greedy' | greedy",
        "exec:./mine --fast | mine --fast"
      })
  void aProgramIsNamedWithoutItsFolders(String algorithm, String name) {
    assertEquals(name, ShortNames.of(algorithm));
  }
}
