package org.deltaplan.cli.graph;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.deltaplan.algorithm.assisted.AutoHelp;
import org.deltaplan.algorithm.mip.Formulations;
import org.deltaplan.algorithm.mip.ModelExport;
import org.deltaplan.algorithm.mip.PlanModel;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.option.GraphFileOptions;
import org.deltaplan.cli.option.ModelOption;
import org.deltaplan.cli.option.PluginOption;
import org.deltaplan.cli.option.ProblemOptions;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.cli.option.Writes;
import org.deltaplan.io.GraphExport;
import org.deltaplan.io.GraphFile;
import org.deltaplan.io.Plans;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.lab.picture.Picture;
import org.deltaplan.lab.report.FigureFormat;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Catalogue;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description =
        "Draws a graph with up to two plans as SVG, PDF or TikZ, or writes it as DOT or GraphML, or its integer program as LP or MPS.",
    footer = {
      "%nExamples:",
      "  deltaplan export instances/branches.csv --problem msr --budget 1.5x --out model.lp",
      "  deltaplan export instances/branches.csv --plan lmg.json --plan best.json --out plans.pdf"
    })
public final class ExportCommand implements Callable<Integer> {
  private static final List<String> FORMATS =
      List.of("svg", "pdf", "tex", "dot", "graphml", "lp", "mps");

  @Reads
  @Parameters(paramLabel = "GRAPH", description = ProblemOptions.GRAPH)
  private Path file;

  @Option(
      names = "--format",
      paramLabel = "F",
      description =
          "svg, pdf, tex, dot, graphml, lp or mps. Default: by the extension of --out, else lp if there is a --problem, else dot.")
  private @Nullable String format;

  @Writes
  @Option(names = "--out", paramLabel = "FILE", description = "Default: stdout.")
  private Path target = Path.of("-");

  @Option(names = "--problem", paramLabel = "P", description = ProblemOptions.PROBLEM)
  private Problem.@Nullable Kind kind;

  @Option(names = "--budget", paramLabel = "B", description = ProblemOptions.BUDGET)
  private @Nullable String budget;

  @Option(
      names = "--algorithm",
      paramLabel = "A",
      description = "Whose model: mip (default), or mip-NAME, which is --model NAME.")
  private @Nullable String algorithm;

  @Mixin private ModelOption model;

  @Option(
      names = "--cuts",
      description = "For bmr, give a named model the cuts that mip takes from auto.")
  private boolean cuts;

  @Reads
  @Option(
      names = "--plan",
      paramLabel = "PLAN",
      description = "Draw this plan, with its materialised versions marked. A picture takes two.")
  private List<Path> planFiles = new ArrayList<>();

  @Mixin private PictureOptions pictures;

  @Option(
      names = "--all-deltas",
      description = "Also draw the deltas that the plan does not store.")
  private boolean allDeltas;

  @Mixin private PluginOption plugins;
  @Mixin private GraphFileOptions graphFile;
  @Mixin private Output output;

  private final JsonObject json = new JsonObject();

  @Override
  public Integer call() {
    String chosen = format();
    output.requireStdoutFree(target, "export");
    FigureFormat figure = FigureFormat.named(chosen).orElse(null);
    if (figure == null) {
      pictures.requireUnused();
    }
    boolean program = chosen.equals("lp") || chosen.equals("mps");
    if (!program && asksForModel()) {
      throw new InputException("--model and --cuts are for lp and mps, not " + chosen + ".");
    }
    String written =
        figure != null ? writePicture(figure) : program ? writeModel(chosen) : writeGraph(chosen);
    if (output.json) {
      output.print(json);
    } else {
      output.note("Wrote " + written + ".");
    }
    return ExitCodes.DONE;
  }

  private boolean asksForModel() {
    return cuts || model.formulation(plugins.catalogue()).isPresent();
  }

  private String format() {
    String named = format != null ? format.toLowerCase(Locale.ROOT) : AtomicFile.extension(target);
    if (FORMATS.contains(named)) {
      return named;
    }
    if (format != null || List.of("png", "csv", "json").contains(named)) {
      throw new InputException(
          "unknown format '"
              + named
              + "'. Use lp, mps, dot or graphml, or for a picture svg, pdf or tex.");
    }
    return kind == null && budget == null && !asksForModel() ? "dot" : "lp";
  }

  private String writeModel(String chosen) {
    if (!planFiles.isEmpty()) {
      throw new InputException("a model takes no --plan.");
    }
    GraphFile input = graphFile.readWithHeader(file, output);
    VersionGraph graph = input.graph();
    Problem problem = input.problem(kind, budget);
    Catalogue catalogue = plugins.catalogue();
    String solver = model.solver(catalogue, algorithm, "mip").name();
    PlanModel built =
        solver.equals("mip")
            ? Formulations.bySize(graph, problem)
            : Formulations.all(catalogue).stream()
                .filter(formulation -> formulation.name().equals(solver))
                .findFirst()
                .orElseThrow(
                    () ->
                        new InputException("'" + solver + "' has no model to export. Use --model."))
                .build(graph, problem);
    boolean bmr = problem.kind() == Problem.Kind.BMR;
    if (cuts && !bmr) {
      throw new InputException("--cuts is for bmr, not " + problem.kind() + ".");
    }
    if (cuts || (bmr && solver.equals("mip"))) {
      AutoHelp.addCuts(built);
    }
    ModelExport export = new ModelExport(built);
    AtomicFile.write(target, chosen.equals("mps") ? export::writeMps : export::writeLp);
    json.addProperty("model", built.formulation().model());
    return "the "
        + built.formulation().model()
        + " model, with "
        + count(built.variables().size(), "variables")
        + " and "
        + count(built.rows().size(), "rows");
  }

  private String writePicture(FigureFormat figure) {
    GraphFile input = graphFile.readWithHeader(file, output);
    Problem posed = kind == null && budget == null ? null : input.problem(kind, budget);
    Picture picture = pictures.picture(input, planFiles, posed, allDeltas, json);
    AtomicFile.writeBytes(target, picture.bytes(figure));
    JsonArray explanation = new JsonArray();
    picture.explanation().forEach(explanation::add);
    json.add("explanation", explanation);
    if (!output.json) {
      picture.explanation().forEach(output::note);
    }
    return count(input.graph().versions(), "versions");
  }

  private String writeGraph(String chosen) {
    if (kind != null || budget != null) {
      throw new InputException(
          "a drawing takes no --problem or --budget. To draw a plan, run 'solve --out plan.json' and pass --plan plan.json.");
    }
    if (planFiles.size() > 1) {
      throw new InputException(chosen + " holds one plan. To draw two, use svg, pdf or tex.");
    }
    GraphFile input = graphFile.readWithHeader(file, output);
    VersionGraph graph = input.graph();
    GraphExport picture =
        planFiles.isEmpty()
            ? GraphExport.of(graph)
            : GraphExport.of(graph, Plans.read(graph, planFiles.get(0)), allDeltas);
    AtomicFile.write(
        target,
        chosen.equals("dot")
            ? picture::writeDot
            : out -> picture.writeGraphMl(out, input.posed().orElse(null)));
    return count(graph.versions(), "versions");
  }

  private String count(int number, String what) {
    json.addProperty(what, number);
    return Numbers.grouped(number) + " " + what;
  }
}
