package org.deltaplan.cli.console;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.deltaplan.io.text.Json;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.Fault;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.solve.Solver;
import org.deltaplan.solve.Solvers;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command shares: its streams and {@code --json}. */
public final class Output {
  @Spec(Spec.Target.MIXEE)
  private CommandLine.Model.CommandSpec spec;

  @Option(names = "--json", description = "Print one JSON object instead of a table.")
  public boolean json;

  public PrintWriter out() {
    return spec.commandLine().getOut();
  }

  public PrintWriter err() {
    return spec.commandLine().getErr();
  }

  public void print(JsonObject object) {
    out().println(Json.print(object));
  }

  /** Refuses to send both the JSON and the named thing to stdout. */
  public void requireStdoutFree(Path target, String what) {
    if (json && TextFile.isStandard(target)) {
      throw new InputException(
          "--json needs --out, since the " + what + " would go to stdout too.");
    }
  }

  /** One line on stderr. */
  public void note(String text) {
    err().println(TextTable.printable(text));
  }

  public void warn(String warning) {
    note("Warning: " + warning);
  }

  /** Says what a check of a folder had to take on the word of its files. */
  public void noteUnchecked(List<String> unchecked) {
    unchecked.forEach(what -> note("Not checked: " + what));
  }

  /** Says on stderr why a run has no plan, or ended early. */
  public void explain(Result result) {
    if (result.status() == Status.INFEASIBLE) {
      note("Infeasible: " + result.message());
    } else if (result.message() != null) {
      note(
          (result.fault() == Fault.INVALID
                  ? "Invalid result from "
                  : result.hasPlan() ? "" : "No plan from ")
              + result.algorithm()
              + ": "
              + result.message());
    }
  }

  /** Says that an algorithm's bounds are not deltaplan's, if it is a plug-in. */
  public void noteIfClaimed(Solver solver) {
    if (Solvers.isPlugIn(solver)) {
      note(
          "A bound from "
              + solver.name()
              + " is that plug-in's own claim, and so is 'optimal'. 'deltaplan audit' tests it.");
    }
  }
}
