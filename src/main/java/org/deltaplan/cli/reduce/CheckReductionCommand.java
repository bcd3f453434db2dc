package org.deltaplan.cli.reduce;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Interrupt;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.cli.option.WritesInto;
import org.deltaplan.instance.reduction.Reduction;
import org.deltaplan.instance.reduction.Reductions;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.lab.reduction.ReductionCheck;
import org.deltaplan.lab.reduction.ReductionReport;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.Limits;
import org.deltaplan.solve.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check-reduction",
    description = "Tests reductions on many small source instances, and shrinks each failure.",
    footer = {"%nExample:", "  deltaplan check-reduction k-median --as-printed"})
public final class CheckReductionCommand implements Callable<Integer> {
  /** A reduction's name, and its check under some limits. */
  private record Subject(String name, Function<Limits, ReductionReport<?>> check) {}

  @Parameters(
      paramLabel = "NAME",
      description =
          "set-cover, k-median, k-center, subset-sum, or with --plugin a name in the jar. Default: all.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--problem",
      paramLabel = "P",
      description = "Only the reductions whose names end in -to-P, as ours do.")
  private Problem.@Nullable Kind kind;

  @Option(
      names = "--as-printed",
      description = "Test the paper's own constructions, faults included (docs/errata.md).")
  private boolean asPrinted;

  @Reads
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "Test this jar's reductions; see docs/own-reduction.md. Repeatable.")
  private List<Path> jars = new ArrayList<>();

  @Option(
      names = "--instances",
      converter = Converters.Whole.class,
      paramLabel = "N",
      description = "How many different source instances to test (default 500).")
  private long instances = ReductionCheck.DEFAULT_INSTANCES;

  @Option(names = "--seed", paramLabel = "S", description = "For the instances (default 1).")
  private long seed = 1;

  @Option(
      names = "--time-limit",
      converter = Converters.Seconds.class,
      paramLabel = "TIME",
      description = "For each reduction: seconds, or 10min, 2h, 1d (default 60).")
  private double seconds = 60;

  @WritesInto
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write each failure's graph, and its picture as SVG and TikZ.")
  private @Nullable Path folder;

  @Option(names = "--of-caller", hidden = true, description = "For the Python package.")
  private boolean ofCaller;

  @Mixin private Output output;

  @Override
  public Integer call() {
    List<Subject> subjects = chosen(offered());
    if (folder != null) {
      AtomicFile.requireWritable(folder, ReportOutput.FILES.asMatchPredicate());
    }
    Limits limits = Limits.seconds(seconds).withSeed(seed).withCancel(Interrupt.signal());
    List<ReductionReport<?>> reports = new ArrayList<>();
    for (Subject subject : subjects) {
      try (Progress progress = new Progress(output, subject.name)) {
        progress.show("testing");
        reports.add(subject.check.apply(limits));
      }
      if (!output.json) {
        output.out().print(reports.size() > 1 ? "\n" : "");
        reports.get(reports.size() - 1).lines().forEach(this::print);
        output.out().flush();
      }
    }
    if (output.json) {
      JsonArray all = new JsonArray();
      reports.forEach(report -> all.add(ReportOutput.json(report)));
      JsonObject json = new JsonObject();
      json.add("reductions", all);
      output.print(json);
      reports.stream()
          .filter(report -> report.outcome() == ReductionReport.Outcome.INCONCLUSIVE)
          .forEach(report -> output.warn(report.lines().get(0)));
    }
    if (folder != null) {
      ReportOutput.write(reports, folder);
    }
    return reports.stream().anyMatch(report -> !report.failures().isEmpty())
        ? ExitCodes.FAILED_CHECK
        : reports.stream().allMatch(ReductionReport::passed) ? ExitCodes.DONE : ExitCodes.NO_PLAN;
  }

  private void print(String line) {
    output.out().println(TextTable.printable(line));
  }

  private List<Subject> offered() {
    if (asPrinted && !jars.isEmpty()) {
      throw new InputException("--as-printed applies to the paper's reductions, not to --plugin.");
    }
    if (ofCaller) {
      return List.of(subject(new CallersReduction(output.err(), output::warn)));
    }
    if (jars.isEmpty()) {
      return (asPrinted ? Reductions.asPrinted() : Reductions.all())
          .stream().map(this::subject).toList();
    }
    var service = new Plugins.Service<>(Reduction.class, "a", "reduction", "implements Reduction");
    List<Subject> found = new ArrayList<>();
    for (Path jar : jars) {
      found.addAll(
          Plugins.inJar(
              jar,
              service,
              (reduction, loader) -> {
                Subject plain = loader.call(() -> subject((Reduction<?, ?>) reduction));
                return new Subject(
                    plain.name, limits -> loader.call(() -> plain.check.apply(limits)));
              }));
    }
    return found;
  }

  private Subject subject(Reduction<?, ?> reduction) {
    int count = (int) Math.min(instances, Integer.MAX_VALUE);
    return new Subject(reduction.name(), limits -> ReductionCheck.run(reduction, count, limits));
  }

  private List<Subject> chosen(List<Subject> offered) {
    List<Subject> found = new ArrayList<>();
    for (String name : names.isEmpty() ? List.of("") : names) {
      List<Subject> matches =
          offered.stream()
              .filter(
                  s -> name.isEmpty() || s.name.equals(name) || s.name.startsWith(name + "-to-"))
              .filter(s -> kind == null || s.name.endsWith("-to-" + kind))
              .toList();
      if (matches.isEmpty()) {
        throw new InputException(
            "there is no reduction%s%s. Use %s."
                .formatted(
                    name.isEmpty() ? "" : " '" + name + "'",
                    kind == null ? "" : " to " + kind,
                    offered.stream().map(Subject::name).collect(Collectors.joining(", "))));
      }
      found.addAll(matches);
    }
    return found.stream().distinct().toList();
  }
}
