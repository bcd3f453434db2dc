package org.deltaplan.lab.picture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.lab.report.Canvas;
import org.deltaplan.lab.report.FigureFormat;
import org.deltaplan.lab.report.HistoryChart;
import org.deltaplan.lab.report.MeasureNames;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.verify.Checker;
import org.jspecify.annotations.Nullable;

/**
 * A graph with up to two plans, in greys and one column of a paper wide. A small graph is drawn as
 * boxes and arrows, with the plans side by side. A large one becomes a chart of each version's
 * retrieval along the history. A picture is immutable, and the same input gives the same bytes.
 */
public final class Picture {
  private enum View {
    USUAL,
    ALL_DELTAS,
    HISTORY
  }

  private final VersionGraph graph;
  private final List<NamedPlan> plans;
  private final @Nullable Problem problem;
  private final View view;
  private final Diagram diagram;

  private Picture(VersionGraph graph, List<NamedPlan> plans, @Nullable Problem problem, View view) {
    this(graph, plans, problem, view, List.of());
  }

  private Picture(
      VersionGraph graph,
      List<NamedPlan> plans,
      @Nullable Problem problem,
      View view,
      List<Panel> before) {
    this.graph = graph;
    this.plans = plans;
    this.problem = problem;
    this.view = view;
    List<Panel> panels =
        Stream.concat(before.stream(), plans.stream().map(plan -> plan.panel(problem))).toList();
    diagram = new Diagram(graph, panels, view == View.ALL_DELTAS, Symbols.NONE);
  }

  /** The graph alone. */
  public static Picture of(VersionGraph graph) {
    return new Picture(graph, List.of(), null, View.USUAL);
  }

  /**
   * The same with one more plan, under a name.
   *
   * @throws org.deltaplan.verify.InvalidPlanException if it is not a plan of this graph
   */
  public Picture with(String name, Plan plan) {
    if (plans.size() == 2) {
      throw new InputException("a picture has room for two plans, and " + name + " is the third.");
    }
    List<NamedPlan> more =
        Stream.concat(plans.stream(), Stream.of(NamedPlan.checked(name, graph, plan))).toList();
    return new Picture(graph, more, problem, view);
  }

  /** The same under a line that states the problem, and with only the costs that it is about. */
  public Picture posing(Problem posed) {
    return new Picture(graph, plans, posed, view);
  }

  /** The finished picture, whose diagram shows something that is no plan before its one plan. */
  Picture after(Panel panel) {
    return new Picture(graph, plans, problem, view, List.of(panel));
  }

  /** The same as a chart along the history, however small the graph. */
  public Picture alongHistory() {
    return new Picture(graph, plans, problem, View.HISTORY);
  }

  /** The same with the deltas that no plan stores, even if they are many, as long as they fit. */
  public Picture withAllDeltas() {
    return new Picture(graph, plans, problem, View.ALL_DELTAS);
  }

  /** A few lines on where two plans differ and what that costs; none if there are fewer plans. */
  public List<String> explanation() {
    return plans.size() < 2
        ? List.of()
        : new Difference(graph, plans.get(0), plans.get(1), problem).lines();
  }

  /** Writes SVG, PDF or TikZ, as the name ends in {@code .svg}, {@code .pdf} or {@code .tex}. */
  public void write(Path file) {
    FigureFormat format =
        FigureFormat.named(AtomicFile.extension(file))
            .orElseThrow(
                () -> new InputException(file + ": a picture is written as .svg, .pdf or .tex."));
    AtomicFile.writeBytes(file, bytes(format));
  }

  public String svg() {
    return new String(bytes(FigureFormat.SVG), UTF_8);
  }

  /** Internal: the content of a file in this format. */
  public byte[] bytes(FigureFormat format) {
    Canvas canvas = new Canvas(format);
    double top =
        problem == null ? 0 : state(canvas, problem.kind(), Numbers.grouped(problem.budget()));
    OptionalDouble drawn =
        view == View.HISTORY ? OptionalDouble.empty() : diagram.draw(canvas, top);
    double bottom = drawn.orElseGet(() -> history(canvas).draw(top));
    return canvas.finish(
        plans.isEmpty()
            ? "A version graph"
            : plans.stream()
                .map(NamedPlan::name)
                .collect(Collectors.joining(" and ", "Plans: ", "")),
        bottom + 2);
  }

  /** Writes the problem at the top, and gives the bottom of that text. */
  static double state(Canvas canvas, Problem.Kind kind, String budget) {
    String retrieval = MeasureNames.retrieval(kind);
    String text =
        kind.name()
            + ": least "
            + (kind.budgetsStorage() ? retrieval + " with storage" : "storage with " + retrieval)
            + " \u2264 "
            + budget;
    Canvas.Lettering lettering = new Canvas.Lettering(8, Canvas.INK, Canvas.Align.CENTRE);
    return canvas.paragraph(text, Canvas.WIDTH / 2, 1, Canvas.WIDTH - 4, lettering) + 2;
  }

  private HistoryChart history(Canvas canvas) {
    if (plans.isEmpty()) {
      List<Long> sizes = IntStream.range(0, graph.versions()).mapToObj(graph::size).toList();
      HistoryChart.Panel panel =
          new HistoryChart.Panel(
              Numbers.grouped(graph.versions()) + " versions",
              Numbers.grouped(graph.deltas()) + " deltas",
              sizes,
              null);
      return new HistoryChart(canvas, "size", List.of(panel), null);
    }
    Long limit = problem != null && problem.kind() == Problem.Kind.BMR ? problem.budget() : null;
    return new HistoryChart(canvas, "retrieval", plans.stream().map(this::panel).toList(), limit);
  }

  private HistoryChart.Panel panel(NamedPlan named) {
    BitSet whole = new BitSet();
    IntStream.range(0, graph.versions()).filter(named.plan()::isMaterialised).forEach(whole::set);
    return new HistoryChart.Panel(
        named.name() + ": " + Numbers.grouped(whole.cardinality()) + " stored whole",
        String.join("; ", named.totals(problem)),
        Arrays.stream(Checker.retrievals(graph, named.plan())).boxed().toList(),
        whole);
  }
}
