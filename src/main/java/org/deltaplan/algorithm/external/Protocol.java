package org.deltaplan.algorithm.external;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.deltaplan.model.Costs;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Search;
import org.deltaplan.verify.Checker;

/**
 * The text that an external program reads and writes. Versions are numbered from 1; 0 is the root.
 * A search sends millions of instances, so these and their plans pass no formatter and no pattern.
 */
final class Protocol {
  static final Set<Problem.Kind> ALL_PROBLEMS =
      Collections.unmodifiableSet(EnumSet.allOf(Problem.Kind.class));

  private static final String PROBLEMS = "problems ";
  static final String SEPARATORS = " ,\t\f\013";
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[" + SEPARATORS + "]+");
  private static final int CHARACTERS_QUOTED = 60;

  private Protocol() {}

  static byte[] instance(Search search) {
    return instance(search.network(), search.problem(), search.secondsLeft(), search.limits());
  }

  static byte[] instance(Network net, Problem problem, double seconds, Limits limits) {
    StringBuilder text = new StringBuilder(128 + 24 * Math.min(net.arcs(), 1 << 20));
    text.append("deltaplan 1\n").append(problem.kind()).append(' ').append(problem.budget());
    text.append(' ').append(BigDecimal.valueOf(Math.round(seconds * 1000), 3).toPlainString());
    text.append(' ').append(BigDecimal.valueOf(limits.epsilon().orElse(0)).toPlainString());
    text.append(' ').append(limits.seed()).append('\n');
    text.append(net.versions()).append(' ').append(net.arcs() - net.versions()).append('\n');
    for (int v = 0; v < net.versions(); v++) {
      text.append(net.storage(v)).append(' ').append(net.retrieval(v)).append(' ');
      text.append(net.weight(v)).append('\n');
    }
    for (int arc = net.versions(); arc < net.arcs(); arc++) {
      text.append(net.tail(arc) + 1).append(' ').append(net.head(arc) + 1).append(' ');
      text.append(net.storage(arc)).append(' ').append(net.retrieval(arc)).append('\n');
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  /**
   * The problems on the first line such as {@code problems bmr mmr}. Before it is ready a program
   * may print anything, so a line with other words does not count.
   */
  static Optional<Set<Problem.Kind>> problems(String output) {
    return output.lines().flatMap(line -> declared(line).stream()).findFirst();
  }

  /** The problems that a line declares; empty if it is any other line. */
  static Optional<Set<Problem.Kind>> declared(String line) {
    String text = line.strip();
    if (!text.startsWith(PROBLEMS)) {
      return Optional.empty();
    }
    Set<Problem.Kind> kinds = EnumSet.noneOf(Problem.Kind.class);
    try {
      BETWEEN_WORDS.splitAsStream(text).skip(1).map(Problem.Kind::named).forEach(kinds::add);
    } catch (InputException e) {
      return Optional.empty();
    }
    return kinds.isEmpty() ? Optional.empty() : Optional.of(Collections.unmodifiableSet(kinds));
  }

  /**
   * Checks a program's answer and reports it. A plan over the budget is accepted, as {@code
   * relaxed}, within ε or within what the limits let it overspend.
   */
  static void offer(String answer, Search search) {
    Answer read = Answer.parse(answer, search.network().versions(), "output line ");
    if (read.bound() != null) {
      search.claimBound(read.bound());
    }
    Plan plan = read.plan();
    if (plan == null) {
      return;
    }
    // The checker's messages then use the numbers that the program saw.
    VersionGraph graph = VersionGraph.numbered(search.network());
    Costs costs = Checker.check(graph, plan);
    double slack = search.slackForAnswer(costs, search.limits().epsilon().orElse(0));
    Problem allowed = search.problem().relaxed(slack);
    if (!allowed.allows(costs)) {
      Checker.check(graph, plan, allowed);
    }
    search.offerWithin(plan.arcs(graph), slack);
  }

  /** Whether a stripped line of an answer is blank or a comment. */
  static boolean isIgnored(String line) {
    return line.isEmpty() || line.charAt(0) == '#';
  }

  /** The start of what a program printed, for a message. */
  static String quoted(String text) {
    return "'" + text.substring(0, Math.min(CHARACTERS_QUOTED, text.length())) + "'";
  }
}
