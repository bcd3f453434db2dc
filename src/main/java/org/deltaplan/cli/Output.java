package org.deltaplan.cli;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.Json;
import org.deltaplan.io.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command shares: its streams and {@code --json}. */
final class Output {
  @Spec(Spec.Target.MIXEE)
  private CommandLine.Model.CommandSpec spec;

  @Option(names = "--json", description = "Print one JSON object instead of a table.")
  boolean json;

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  PrintWriter err() {
    return spec.commandLine().getErr();
  }

  void print(JsonObject object) {
    out().println(Json.print(object));
  }

  /** Refuses to send both the JSON and the named thing to stdout. */
  void requireStdoutFree(Path target, String what) {
    if (json && TextFile.isStandard(target)) {
      throw new InputException(
          "--json needs --out, since the " + what + " would go to stdout too.");
    }
  }

  /** One line on stderr. */
  void note(String text) {
    err().println(TextTable.printable(text));
  }

  VersionGraph read(Path graph) {
    return Graphs.read(graph, warning -> note("Warning: " + warning));
  }
}
