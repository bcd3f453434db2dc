package org.deltaplan.cli.graph;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.deltaplan.io.GraphFile;
import org.deltaplan.io.Plans;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.lab.picture.Picture;
import org.deltaplan.lab.picture.ShortNames;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How {@code export} turns a graph and plan files into a picture. */
final class PictureOptions {
  @Option(
      names = "--label",
      paramLabel = "NAME",
      description = "What a picture calls a plan; once for each --plan. Default: its algorithm.")
  private List<String> labels = new ArrayList<>();

  @Option(
      names = "--history",
      description = "Chart the retrieval along the history, even if the graph is small.")
  private boolean history;

  /** A plan's file, whose plan is valid. */
  private record PlanFile(Path path, JsonObject json, Plan plan) {
    static PlanFile read(VersionGraph graph, Path path) {
      JsonElement json = Plans.readAsJson(graph, path, warning -> {});
      try {
        Plan plan = Plans.fromJson(graph, json, TextFile.label(path));
        Checker.check(graph, plan);
        return new PlanFile(path, json.getAsJsonObject(), plan);
      } catch (InvalidPlanException e) {
        throw new InvalidPlanException(TextFile.label(path) + ": " + e.getMessage());
      }
    }

    Optional<String> text(String key) {
      return json.get(key) instanceof JsonPrimitive value && !value.getAsString().isBlank()
          ? Optional.of(value.getAsString())
          : Optional.empty();
    }

    String name() {
      return text("algorithm").map(ShortNames::of).orElse(String.valueOf(path.getFileName()));
    }

    /** A file needs only its plan, so what else it says is used only if it is understood. */
    Optional<Problem> problem() {
      try {
        return text("problem")
            .map(Problem.Kind::named)
            .flatMap(
                kind -> text("budget").map(budget -> new Problem(kind, Long.parseLong(budget))));
      } catch (InputException | NumberFormatException e) {
        return Optional.empty();
      }
    }
  }

  void requireUnused() {
    if (history || !labels.isEmpty()) {
      throw new InputException("--label and --history are for a picture: svg, pdf or tex.");
    }
  }

  /** The picture. Each plan's name and costs are added to {@code json}. */
  Picture picture(
      GraphFile input,
      List<Path> paths,
      @Nullable Problem given,
      boolean allDeltas,
      JsonObject json) {
    if (paths.size() > 2) {
      throw new InputException("a picture has room for two plans, not " + paths.size() + ".");
    }
    if (!labels.isEmpty() && labels.size() != paths.size()) {
      throw new InputException("give one --label for each --plan, or none.");
    }
    VersionGraph graph = input.graph();
    List<PlanFile> files = paths.stream().map(path -> PlanFile.read(graph, path)).toList();
    List<String> names = labels.isEmpty() ? names(files) : labels;
    Picture picture = Picture.of(graph);
    picture = history ? picture.alongHistory() : allDeltas ? picture.withAllDeltas() : picture;
    JsonArray plans = new JsonArray();
    for (int i = 0; i < files.size(); i++) {
      picture = picture.with(names.get(i), files.get(i).plan);
      JsonObject row = new JsonObject();
      row.addProperty("label", names.get(i));
      Plans.addCosts(row, Checker.check(graph, files.get(i).plan));
      plans.add(row);
    }
    json.add("plans", plans);
    Problem problem = given != null ? given : problem(input, files);
    return problem == null ? picture : picture.posing(problem);
  }

  /** Two plans of one algorithm are told apart by their files. */
  private static List<String> names(List<PlanFile> files) {
    List<String> names = files.stream().map(PlanFile::name).toList();
    return names.stream().distinct().count() == names.size()
        ? names
        : files.stream().map(file -> TextFile.label(file.path)).toList();
  }

  /** The one problem that the plans were made for, or if they name none, the header's. */
  private static @Nullable Problem problem(GraphFile input, List<PlanFile> files) {
    List<Problem> named =
        files.stream().flatMap(file -> file.problem().stream()).distinct().toList();
    if (!named.isEmpty()) {
      return named.size() == 1 ? named.get(0) : null;
    }
    return input.posed().orElse(null);
  }
}
