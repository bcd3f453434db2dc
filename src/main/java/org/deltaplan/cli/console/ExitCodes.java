package org.deltaplan.cli.console;

import org.deltaplan.model.Fault;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;

/** The exit codes. */
public final class ExitCodes {
  public static final int DONE = 0;
  public static final int FAILED_CHECK = 1;
  public static final int BAD_INPUT = 2;
  public static final int INFEASIBLE = 3;
  public static final int NO_PLAN = 4;

  private ExitCodes() {}

  public static int of(Result result) {
    if (result.hasPlan()) {
      return DONE;
    }
    if (result.status() == Status.INFEASIBLE) {
      return INFEASIBLE;
    }
    return result.fault() == null ? NO_PLAN : of(result.fault());
  }

  public static int of(Fault fault) {
    return switch (fault) {
      case INVALID -> FAILED_CHECK;
      case REFUSED -> BAD_INPUT;
      case CRASHED, TIMEOUT, MEMORY -> NO_PLAN;
    };
  }
}
