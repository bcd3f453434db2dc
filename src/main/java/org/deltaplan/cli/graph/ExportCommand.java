package org.deltaplan.cli.graph;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.deltaplan.algorithm.mip.ModelExport;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.option.GraphFileOptions;
import org.deltaplan.cli.option.ProblemOptions;
import org.deltaplan.io.AtomicFile;
import org.deltaplan.io.GraphExport;
import org.deltaplan.io.GraphFile;
import org.deltaplan.io.Plans;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description =
        "Writes the integer program as LP or MPS, or a graph or a plan as DOT or GraphML.",
    footer = {
      "%nExamples:",
      "  deltaplan export instances/branches.csv --problem msr --budget 1.5x --out model.lp",
      "  deltaplan export instances/branches.csv --plan plan.json --out plan.dot"
    })
public final class ExportCommand implements Callable<Integer> {
  private static final List<String> FORMATS = List.of("lp", "mps", "dot", "graphml");

  @Parameters(paramLabel = "GRAPH", description = ProblemOptions.GRAPH)
  private Path file;

  @Option(
      names = "--format",
      paramLabel = "F",
      description =
          "lp, mps, dot or graphml. Default: by the extension of --out, else lp if there is a --problem, else dot.")
  private @Nullable String format;

  @Option(names = "--out", paramLabel = "FILE", description = "Default: stdout.")
  private Path target = Path.of("-");

  @Option(names = "--problem", paramLabel = "P", description = ProblemOptions.PROBLEM)
  private Problem.@Nullable Kind kind;

  @Option(names = "--budget", paramLabel = "B", description = ProblemOptions.BUDGET)
  private @Nullable String budget;

  @Option(
      names = "--algorithm",
      paramLabel = "A",
      description = "Whose model: mip (default) or mip-paper.")
  private String algorithm = "mip";

  @Option(
      names = "--plan",
      paramLabel = "PLAN",
      description = "Draw this plan, with its materialised versions marked.")
  private @Nullable Path planFile;

  @Option(
      names = "--all-deltas",
      description = "Also draw the deltas that the plan does not store.")
  private boolean allDeltas;

  @Mixin private GraphFileOptions graphFile;
  @Mixin private Output output;

  private final JsonObject json = new JsonObject();

  @Override
  public Integer call() {
    String chosen = format();
    output.requireStdoutFree(target, "export");
    AtomicFile.requireWritable(target, file);
    String written =
        chosen.equals("lp") || chosen.equals("mps") ? writeModel(chosen) : writePicture(chosen);
    if (output.json) {
      output.print(json);
    } else {
      output.note("Wrote " + written + ".");
    }
    return ExitCodes.DONE;
  }

  private String format() {
    String named = format != null ? format.toLowerCase(Locale.ROOT) : AtomicFile.extension(target);
    if (FORMATS.contains(named)) {
      return named;
    }
    if (format != null || List.of("png", "svg", "pdf", "csv", "json").contains(named)) {
      throw new InputException("unknown format '" + named + "'. Use lp, mps, dot or graphml.");
    }
    return kind == null && budget == null ? "dot" : "lp";
  }

  private String writeModel(String chosen) {
    if (planFile != null) {
      throw new InputException("a model takes no --plan.");
    }
    GraphFile input = graphFile.readWithHeader(file, output);
    VersionGraph graph = input.graph();
    Problem problem = input.problem(kind, budget);
    ModelExport model =
        switch (algorithm) {
          case "mip" -> ModelExport.strong(graph, problem);
          case "mip-paper" -> ModelExport.paper(graph, problem);
          default ->
              throw new InputException(
                  "'" + algorithm + "' has no model to export. Use mip or mip-paper.");
        };
    AtomicFile.write(target, chosen.equals("mps") ? model::writeMps : model::writeLp);
    return count(model.variables(), "variables") + " and " + count(model.rows(), "rows");
  }

  private String writePicture(String chosen) {
    if (kind != null || budget != null) {
      throw new InputException(
          "a drawing takes no --problem or --budget. To draw a plan, run 'solve --out plan.json' and pass --plan plan.json.");
    }
    if (planFile != null) {
      AtomicFile.requireWritable(target, planFile);
    }
    VersionGraph graph = graphFile.read(file, output);
    GraphExport picture =
        planFile == null
            ? GraphExport.of(graph)
            : GraphExport.of(graph, Plans.read(graph, planFile), allDeltas);
    AtomicFile.write(target, chosen.equals("dot") ? picture::writeDot : picture::writeGraphMl);
    return count(graph.versions(), "versions");
  }

  private String count(int number, String what) {
    json.addProperty(what, number);
    return Numbers.grouped(number) + " " + what;
  }
}
