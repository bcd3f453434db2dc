package org.deltaplan.cli;

import org.deltaplan.model.Fault;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;

/** The exit codes. */
final class ExitCodes {
  static final int DONE = 0;
  static final int FAILED_CHECK = 1;
  static final int BAD_INPUT = 2;
  static final int INFEASIBLE = 3;
  static final int NO_PLAN = 4;

  private ExitCodes() {}

  static int of(Result result) {
    if (result.hasPlan()) {
      return DONE;
    }
    if (result.status() == Status.INFEASIBLE) {
      return INFEASIBLE;
    }
    return result.fault() == null ? NO_PLAN : of(result.fault());
  }

  static int of(Fault fault) {
    return switch (fault) {
      case INVALID -> FAILED_CHECK;
      case REFUSED -> BAD_INPUT;
      case CRASHED, TIMEOUT, MEMORY -> NO_PLAN;
    };
  }
}
