package org.deltaplan.algorithm.external;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.model.Network;
import org.deltaplan.model.Plan;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Search;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;

/**
 * The text that an external program reads and writes. Versions are numbered from 1; 0 is the root.
 */
final class Protocol {
  private static final Pattern ROW = Pattern.compile("(\\d{1,9})[\\s,]+(\\d{1,9})");

  private Protocol() {}

  static void write(Search search, Writer out) throws IOException {
    Network net = search.network();
    out.write("deltaplan 1\n");
    out.write(
        String.format(
            Locale.ROOT,
            "%s %d %.3f %s %d\n",
            search.problem().kind(),
            search.problem().budget(),
            search.secondsLeft(),
            BigDecimal.valueOf(search.limits().epsilon().orElse(0)).toPlainString(),
            search.limits().seed()));
    out.write(net.versions() + " " + (net.arcs() - net.versions()) + "\n");
    for (int v = 0; v < net.versions(); v++) {
      out.write(net.storage(v) + " " + net.retrieval(v) + " " + net.weight(v) + "\n");
    }
    for (int arc = net.versions(); arc < net.arcs(); arc++) {
      out.write(
          (net.tail(arc) + 1)
              + " "
              + (net.head(arc) + 1)
              + " "
              + net.storage(arc)
              + " "
              + net.retrieval(arc)
              + "\n");
    }
  }

  static String instance(Search search) {
    StringWriter text = new StringWriter();
    try {
      write(search, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /**
   * Checks a program's answer and reports it. A plan over the budget is accepted, as {@code
   * relaxed}, only for BSR and BMR and within ε.
   */
  static void offer(String answer, Search search, double epsilon) {
    Network net = search.network();
    read(answer, net.versions())
        .ifPresent(
            plan -> {
              VersionGraph graph = numbered(net);
              double slack = search.problem().kind().budgetsStorage() ? 0 : epsilon;
              Checker.check(graph, plan, search.problem().relaxed(slack));
              search.offerWithin(plan.arcs(graph), slack);
            });
  }

  /** The plan that a program printed, not yet checked; empty if it printed {@code none}. */
  static Optional<Plan> read(String output, int versions) {
    int[] parents = new int[versions];
    Arrays.fill(parents, Plan.MISSING);
    int number = 0;
    for (String raw : output.lines().toList()) {
      number++;
      String line = raw.strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      if (line.equals("none")) {
        return Optional.empty();
      }
      Matcher row = ROW.matcher(line);
      if (!row.matches()) {
        throw wrong(
            number,
            "expected 'version from', not '"
                + line.substring(0, Math.min(60, line.length()))
                + "'");
      }
      int version = Integer.parseInt(row.group(1));
      int from = Integer.parseInt(row.group(2));
      if (version < 1 || version > versions || from > versions) {
        throw wrong(number, "versions are numbered from 1 to " + versions);
      }
      if (parents[version - 1] != Plan.MISSING) {
        throw wrong(number, "version " + version + " is given twice");
      }
      parents[version - 1] = from == 0 ? Plan.MATERIALISED : from - 1;
    }
    return Optional.of(Plan.of(parents));
  }

  /** The graph under the numbers that the program saw, so that the checker's message uses them. */
  static VersionGraph numbered(Network net) {
    VersionGraph.Builder graph = VersionGraph.builder();
    for (int v = 0; v < net.versions(); v++) {
      graph.version(Integer.toString(v + 1), net.storage(v), net.retrieval(v), net.weight(v));
    }
    for (int arc = net.versions(); arc < net.arcs(); arc++) {
      graph.delta(net.tail(arc), net.head(arc), net.storage(arc), net.retrieval(arc));
    }
    return graph.build();
  }

  private static InvalidPlanException wrong(int line, String cause) {
    return new InvalidPlanException("output line " + line + ": " + cause + ".");
  }
}
