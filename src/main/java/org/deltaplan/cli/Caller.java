package org.deltaplan.cli;

import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.stream.Stream;
import org.deltaplan.cli.console.ExitCodes;

/**
 * The process that waits for this command, if {@code DELTAPLAN_CALLER} gives its id, as the Python
 * package does. Should it die, the command ends as it does on Ctrl-C.
 */
final class Caller {
  private static final long POLL_MILLIS = 250;

  private Caller() {}

  static void watch() {
    String id = System.getenv("DELTAPLAN_CALLER");
    if (id == null || !isAncestor(id)) {
      return;
    }
    new Timer("deltaplan-caller", true)
        .schedule(
            new TimerTask() {
              @Override
              public void run() {
                if (!isAncestor(id)) {
                  System.exit(ExitCodes.NO_PLAN);
                }
              }
            },
            POLL_MILLIS,
            POLL_MILLIS);
  }

  /**
   * A dead process counts as alive until its parent collects it, but loses its children at once.
   */
  private static boolean isAncestor(String id) {
    return Stream.iterate(
            ProcessHandle.current().parent(),
            Optional::isPresent,
            process -> process.flatMap(ProcessHandle::parent))
        .anyMatch(process -> Long.toString(process.orElseThrow().pid()).equals(id));
  }
}
