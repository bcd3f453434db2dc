package org.deltaplan.algorithm.external;

import java.util.List;
import java.util.function.Predicate;
import org.deltaplan.model.Fault;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Stop;

/**
 * A user's test of membership in a class of graphs. The program speaks the protocol of {@code
 * serve:}, and answers each instance with {@code yes} or {@code no}. The instance's problem and
 * budget mean nothing. Threads take turns on one process, which starts with the first graph.
 */
public final class MembershipProgram implements Predicate<VersionGraph>, AutoCloseable {
  private static final Problem ANY_PROBLEM = Problem.msr(0);

  private final String command;
  private final Limits limits;
  private final Server server;

  /** The command may start with {@code serve:}. It has a minute for each graph. */
  public MembershipProgram(String command) {
    this(command, Limits.seconds(60));
  }

  /** The time limit is for each graph, and includes the start-up if there is one. */
  public MembershipProgram(String command, Limits limits) {
    String prefix = ServingSolver.PREFIX;
    this.command = command.startsWith(prefix) ? command.substring(prefix.length()) : command;
    if (this.command.isBlank() || command.startsWith(ExternalSolver.PREFIX)) {
      throw new InputException(
          "a test of membership is a program that stays running, as in 'serve:python3 member.py', not '"
              + command
              + "'.");
    }
    this.limits = limits;
    List<String> words = CommandWords.split(prefix, prefix + this.command);
    server = new Server(words, Programs.logOf(words));
  }

  /**
   * Whether the graph is in the class.
   *
   * @throws InputException if the program gives another answer, crashes, hangs or is interrupted
   */
  @Override
  public synchronized boolean test(VersionGraph graph) {
    try {
      return server.ask(
          Protocol.instance(graph.network(), ANY_PROBLEM, limits.timeLimit(), limits),
          Programs.mostPrinted(graph.network()),
          Programs.within(limits),
          MembershipProgram::isYes);
    } catch (Stop stop) {
      throw new InputException(
          "the test of membership '"
              + command
              + "' failed on a graph of "
              + graph.versions()
              + (graph.versions() == 1 ? " version: " : " versions: ")
              + stop.getMessage(),
          stop);
    }
  }

  private static boolean isYes(String answer) {
    List<String> lines =
        answer.lines().map(String::strip).filter(line -> !Protocol.isIgnored(line)).toList();
    String said = String.join(" ", lines);
    if (!said.equals("yes") && !said.equals("no")) {
      throw new Stop(Fault.INVALID, "expected 'yes' or 'no', not " + Protocol.quoted(said) + ".");
    }
    return said.equals("yes");
  }

  /** Ends the program, also while another thread waits for it. */
  @Override
  public void close() {
    server.close();
  }
}
