package org.deltaplan.cli;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.deltaplan.io.AtomicFile;
import org.deltaplan.io.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.mip.ModelExport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Writes the integer program as LP or MPS, with exact coefficients.",
    footer = {
      "%nExample:",
      "  deltaplan export instances/branches.csv --problem msr --budget 1.5x --out model.lp"
    })
final class ExportCommand implements Callable<Integer> {
  @Parameters(paramLabel = "GRAPH", description = ProblemOptions.GRAPH)
  private Path file;

  @Option(
      names = "--algorithm",
      paramLabel = "A",
      description = "Whose model: mip (default) or mip-paper.")
  private String algorithm = "mip";

  @Option(
      names = "--format",
      paramLabel = "lp|mps",
      description = "Default: by the extension of --out, else lp.")
  private @Nullable String format;

  @Option(names = "--out", paramLabel = "FILE", description = "Default: stdout.")
  private Path target = Path.of("-");

  @Mixin private ProblemOptions problem;
  @Mixin private Output output;

  @Override
  public Integer call() {
    String chosen =
        format != null
            ? format.toLowerCase(Locale.ROOT)
            : AtomicFile.extension(target).equals("mps") ? "mps" : "lp";
    if (!chosen.equals("lp") && !chosen.equals("mps")) {
      throw new InputException("unknown format '" + format + "'. Use lp or mps.");
    }
    if (output.json && TextFile.isStandard(target)) {
      throw new InputException("--json needs --out, since the model would go to stdout too.");
    }
    AtomicFile.requireWritable(target, file);
    VersionGraph graph = output.read(file);
    ModelExport model =
        switch (algorithm) {
          case "mip" -> ModelExport.strong(graph, problem.on(graph));
          case "mip-paper" -> ModelExport.paper(graph, problem.on(graph));
          default ->
              throw new InputException(
                  "'" + algorithm + "' has no model to export. Use mip or mip-paper.");
        };
    AtomicFile.write(target, chosen.equals("mps") ? model::writeMps : model::writeLp);
    if (output.json) {
      JsonObject json = new JsonObject();
      json.addProperty("variables", model.variables());
      json.addProperty("rows", model.rows());
      output.print(json);
    } else {
      output.note(
          "Wrote "
              + Numbers.grouped(model.variables())
              + " variables and "
              + Numbers.grouped(model.rows())
              + " rows.");
    }
    return Exit.DONE;
  }
}
