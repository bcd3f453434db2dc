package org.deltaplan.lab.picture;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** An SVG as a reader sees it: lines and words on a page. */
record ReadBack(Rectangle2D page, List<Stroke> strokes, List<Word> words) {
  record Stroke(List<Point2D> points, String colour, double width, String fill) {
    Rectangle2D bounds() {
      Rectangle2D bounds = new Rectangle2D.Double(points.get(0).getX(), points.get(0).getY(), 0, 0);
      points.forEach(bounds::add);
      return bounds;
    }
  }

  /** The box reaches from the baseline to the top of a digit. */
  record Word(String text, Rectangle2D box) {}

  static ReadBack of(String svg) throws Exception {
    Document document =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)));
    String[] view = document.getDocumentElement().getAttribute("viewBox").split(" ", -1);
    return new ReadBack(
        new Rectangle2D.Double(0, 0, Double.parseDouble(view[2]), Double.parseDouble(view[3])),
        elements(document, "path").map(ReadBack::stroke).toList(),
        elements(document, "text").map(ReadBack::word).toList());
  }

  private static Stream<Element> elements(Document document, String name) {
    NodeList found = document.getElementsByTagName(name);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i));
  }

  private static Stroke stroke(Element path) {
    return new Stroke(
        Arrays.stream(path.getAttribute("d").substring(1).split("L", -1))
            .map(ReadBack::point)
            .toList(),
        path.getAttribute("stroke"),
        Double.parseDouble(path.getAttribute("stroke-width")),
        path.getAttribute("fill"));
  }

  private static Word word(Element text) {
    Point2D start =
        point(text.getAttribute("transform").replaceAll("translate\\((.*?)\\).*", "$1"));
    double height =
        0.75
            * (text.hasAttribute("font-size")
                ? Double.parseDouble(text.getAttribute("font-size"))
                : 8);
    double length = Double.parseDouble(text.getAttribute("textLength"));
    return new Word(
        text.getTextContent(),
        text.getAttribute("transform").contains("rotate")
            ? new Rectangle2D.Double(start.getX() - height, start.getY() - length, height, length)
            : new Rectangle2D.Double(start.getX(), start.getY() - height, length, height));
  }

  private static Point2D point(String pair) {
    String[] xy = pair.split(" ", -1);
    return new Point2D.Double(Double.parseDouble(xy[0]), Double.parseDouble(xy[1]));
  }

  List<String> texts() {
    return words.stream().map(Word::text).toList();
  }

  List<String> textsIn(Rectangle2D box) {
    return words.stream().filter(word -> box.contains(word.box)).map(Word::text).toList();
  }
}
