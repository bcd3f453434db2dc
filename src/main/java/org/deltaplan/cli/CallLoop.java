package org.deltaplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.ToIntBiFunction;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Interrupt;
import org.deltaplan.solve.Watchdog;
import picocli.CommandLine;

/**
 * Runs one command after another on this JVM, for the Python package. Each line of stdin is a JSON
 * list of a command's words. The command prints as it always does, and then stderr gets a NUL, the
 * word {@code exit} and the exit code.
 *
 * <p>After a long run, or one that failed, the JVM ends with that code in place of the line. So no
 * later command inherits a large heap, or a solver's thread that did not stop.
 */
final class CallLoop {
  static final String FLAG = "--call-loop";

  /** A run of this length gains little from a JVM that is already there. */
  private static final long LONG_RUN_NANOS = 5_000_000_000L;

  /** The Python package sends nothing to a JVM that has waited for half as long. */
  private static final long IDLE_MILLIS = 120_000;

  private CallLoop() {}

  /** Returns the exit code of the last command. */
  static int run(ToIntBiFunction<CommandLine, String[]> command, PrintWriter err) {
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    System.setIn(InputStream.nullInputStream());
    Timer timer = new Timer("deltaplan-idle", true);
    TimerTask leave = leaving();
    Map<String, CommandLine> unused = new HashMap<>();
    for (String request : (Iterable<String>) requests.lines()::iterator) {
      leave.cancel();
      long start = System.nanoTime();
      String[] words =
          JsonParser.parseString(request).getAsJsonArray().asList().stream()
              .map(JsonElement::getAsString)
              .toArray(String[]::new);
      int code =
          command.applyAsInt(unused.computeIfAbsent(words[0], name -> Main.parser(words)), words);
      if (Interrupt.endCommand()
          || Watchdog.hasLeftWorkBehind()
          || code == ExitCodes.NO_PLAN
          || System.nanoTime() - start > LONG_RUN_NANOS) {
        return code;
      }
      err.println("\0exit " + code);
      // A parser holds its command's state, so it serves once. The next is built while Python
      // works.
      unused.put(words[0], Main.parser(words));
      leave = leaving();
      timer.schedule(leave, IDLE_MILLIS);
    }
    return ExitCodes.DONE;
  }

  private static TimerTask leaving() {
    return new TimerTask() {
      @Override
      public void run() {
        System.exit(ExitCodes.DONE);
      }
    };
  }
}
