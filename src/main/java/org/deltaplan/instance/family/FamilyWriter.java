package org.deltaplan.instance.family;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.deltaplan.instance.family.Family.Link;
import org.deltaplan.instance.family.Family.Node;
import org.deltaplan.model.formula.Formula;

/** Writes a family as a person would, leaving out what goes without saying. */
final class FamilyWriter {
  private final StringBuilder out = new StringBuilder();

  private FamilyWriter() {}

  static String text(Family family, String... comments) {
    FamilyWriter writer = new FamilyWriter();
    for (String comment : comments) {
      writer.out.append("# ").append(comment.replaceAll("[\\p{C}\\v]", " ")).append('\n');
    }
    writer.write(family);
    return writer.out.toString();
  }

  private void write(Family family) {
    Domain domain = family.domain();
    line("problem", family.kind(), "");
    line("class", family.graphs(), "all graphs");
    line("budget", family.budget(), "");
    line("least-k", domain.leastK(), "1");
    line("step-k", domain.stepK(), "1");
    line("least-M", domain.leastScale(), "1");
    line("step-M", domain.stepScale(), "1");
    section("fixed", family.before().stream().map(FamilyWriter::node).toList());
    section("repeated", family.repeated().stream().map(FamilyWriter::node).toList());
    section("after", family.after().stream().map(FamilyWriter::node).toList());
    section("deltas", links(family.deltas()));
    section(
        "reference",
        family.reference().stream()
            .map(each -> each.version() + ": " + Objects.toString(each.parent(), Spelling.WHOLE))
            .toList());
    if (family.reference().isEmpty()) {
      line("reference", "{}", "");
    }
  }

  private void line(String key, Object value, String usual) {
    if (!value.toString().equals(usual)) {
      out.append(key).append(": ").append(value).append('\n');
    }
  }

  private void section(String key, List<String> lines) {
    if (!lines.isEmpty()) {
      out.append(key).append(":\n");
      lines.forEach(line -> out.append("  ").append(line).append('\n'));
    }
  }

  private static String node(Node node) {
    Node plain = new Node(node.name(), node.size());
    if (node.equals(plain)) {
      return node.name() + ": " + node.size();
    }
    return node.name()
        + ": {size: "
        + quoted(node.size())
        + (node.read().equals(plain.read()) ? "" : ", read: " + quoted(node.read()))
        + (node.weight().equals(plain.weight()) ? "" : ", weight: " + quoted(node.weight()))
        + "}";
  }

  private static List<String> links(List<Link> links) {
    List<String> lines = new ArrayList<>();
    Set<Link> written = new HashSet<>();
    for (Link link : links) {
      if (written.add(link)) {
        boolean twoWay = links.contains(link.reversed()) && written.add(link.reversed());
        String costs =
            link.storage().equals(link.retrieval())
                ? link.storage().toString()
                : "{storage: %s, retrieval: %s}"
                    .formatted(quoted(link.storage()), quoted(link.retrieval()));
        lines.add(link.from() + (twoWay ? " <-> " : " -> ") + link.to() + ": " + costs);
      }
    }
    return lines;
  }

  /** Between braces, a comma would end the value. */
  private static String quoted(Formula formula) {
    return formula.toString().contains(",") ? "'" + formula + "'" : formula.toString();
  }
}
