package org.deltaplan.lab.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.deltaplan.instance.library.LibraryCase;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.Json;
import org.deltaplan.lab.Certification;
import org.deltaplan.lab.Comparison;
import org.deltaplan.lab.KeptProofs;
import org.deltaplan.lab.SharedBounds;
import org.deltaplan.lab.experiment.Experiment;
import org.deltaplan.lab.experiment.NewRecord;
import org.deltaplan.lab.experiment.Outcome;
import org.deltaplan.lab.experiment.ResultsCheck;
import org.deltaplan.lab.experiment.Run;
import org.deltaplan.lab.experiment.RunCounts;
import org.deltaplan.lab.experiment.Study;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;

/** An experiment's results as a page, as CSV and LaTeX tables, and as JSON. */
public final class Report {
  private record Key(String sha256, Problem problem) {}

  private final String title;
  private final RunCounts counts;
  private final Map<Run, Outcome> outcomes = new HashMap<>();
  private final Map<Key, Comparison> comparisons = new HashMap<>();
  private final Map<Key, Certification> certifications = new HashMap<>();
  private final List<String> conflicts = new ArrayList<>();
  private final List<Section> sections;
  private final List<NewRecord> records;
  private final List<String> unchecked = new ArrayList<>();
  private final List<String> refusals = new ArrayList<>();

  /** The report of what an experiment has stored, all of which goes through the check first. */
  public static Report of(Experiment experiment, ResultsCheck check) {
    Report report =
        new Report(
            experiment.title(),
            experiment.studies(),
            experiment.checked(check),
            runs -> experiment.proofs(runs, check));
    report.unchecked.addAll(check.unchecked());
    report.refusals.addAll(check.refusals());
    return report;
  }

  /** A report in which nothing is certified. */
  public Report(String title, List<Study> studies, RunCounts counts) {
    this(title, studies, counts, runs -> Optional.empty());
  }

  /**
   * What any run proves serves every run on the same graph that it holds for, in whichever study.
   *
   * @param proofs what some runs on one graph have kept, if anything
   */
  public Report(
      String title,
      List<Study> studies,
      RunCounts counts,
      Function<List<Run>, Optional<KeptProofs>> proofs) {
    this.title = title;
    this.counts = counts;
    Map<String, Map<Problem, List<Result>>> byGraph = new LinkedHashMap<>();
    Map<String, List<Run>> runs = new HashMap<>();
    Map<Key, LibraryCase> library = new HashMap<>();
    for (Study.Case one : studies.stream().flatMap(study -> study.cases().stream()).toList()) {
      if (one.recorded() != null) {
        Key key = key(one.runs().get(0));
        library.put(key, one.recorded());
        comparisons.put(key, Recorded.against(one.recorded(), comparison(one.runs().get(0))));
      }
    }
    for (Outcome outcome : counts.ended()) {
      Run run = outcome.run();
      outcomes.put(run, outcome);
      runs.computeIfAbsent(run.sha256(), graph -> new ArrayList<>()).add(run);
      byGraph
          .computeIfAbsent(run.sha256(), graph -> new LinkedHashMap<>())
          .computeIfAbsent(run.problem(), problem -> new ArrayList<>())
          .add(outcome.result());
    }
    byGraph.forEach(
        (sha256, byProblem) -> {
          List<Comparison> separate = new ArrayList<>();
          byProblem.forEach((problem, own) -> separate.add(Comparison.of(problem, own, List.of())));
          List<Run> ended = Objects.requireNonNull(runs.get(sha256));
          Optional<KeptProofs> kept = proofs.apply(ended);
          for (Comparison shared : SharedBounds.among(separate)) {
            Problem problem = shared.problem();
            LibraryCase recorded = library.get(new Key(sha256, problem));
            Comparison comparison = recorded == null ? shared : Recorded.against(recorded, shared);
            comparisons.put(new Key(sha256, problem), comparison);
            kept.ifPresent(
                files -> certifications.put(new Key(sha256, problem), files.certify(comparison)));
            if (comparison.conflict() != null) {
              conflicts.add(
                  ended.get(0).instance()
                      + ", "
                      + problem.kind()
                      + " at "
                      + Numbers.grouped(problem.budget())
                      + ": "
                      + comparison.conflict());
            }
          }
        });
    sections =
        studies.stream()
            .map(
                study ->
                    Section.of(
                        study, outcomes, counts.stale(), this::comparison, this::certification))
            .toList();
    records = NewRecord.among(studies, counts);
  }

  private static Key key(Run run) {
    return new Key(run.sha256(), run.problem());
  }

  private Comparison comparison(Run run) {
    return comparisons.getOrDefault(key(run), Comparison.of(run.problem(), List.of(), List.of()));
  }

  private Certification certification(Run run) {
    return certifications.getOrDefault(key(run), Certification.NONE);
  }

  public RunCounts counts() {
    return counts;
  }

  /** In how many cases proofs were kept, and certify no optimum, bound or infeasibility. */
  public long uncertified() {
    return certifications.values().stream()
        .filter(one -> !one.certified() && !one.equals(Certification.NONE))
        .count();
  }

  /** The plans that beat the benchmark library's. */
  public List<NewRecord> records() {
    return records;
  }

  /** Where a plan refutes a bound, of another run or of the benchmark library. */
  public List<String> conflicts() {
    return List.copyOf(conflicts);
  }

  /** Writes the page, and the tables beside it under the same name. Gives the files. */
  public List<Path> write(Path page) {
    ReportFiles names = new ReportFiles(page);
    Map<Path, String> files = new LinkedHashMap<>();
    files.put(
        page,
        HtmlReport.of(
            title,
            counts,
            sections,
            Stream.of(
                    conflicts.stream(),
                    records.stream().map(NewRecord::announcement),
                    refusals.stream().map(refusal -> "No valid proof for " + refusal))
                .flatMap(Function.identity())
                .toList(),
            unchecked));
    tables().forEach((table, rows) -> files.put(names.table(table), Csv.of(rows)));
    files.put(names.latex(), latex());
    files.forEach((file, text) -> AtomicFile.write(file, out -> out.write(text)));
    return List.copyOf(files.keySet());
  }

  /** Makes the folder for {@link #writeFigures}, and fails unless each of them can be written. */
  public void requireFiguresWritable(Path folder) {
    FigureFolder.requireWritable(folder, sections);
  }

  /** Writes each chart of the page into a folder, as SVG, PDF and CSV. Gives the files. */
  public List<Path> writeFigures(Path folder) {
    return FigureFolder.write(folder, sections);
  }

  /**
   * The counts of {@link RunCounts#toJson}, the four tables, the new records, and what the check
   * left open.
   */
  public JsonObject toJson() {
    JsonObject json = counts.toJson();
    tables().forEach(json::add);
    JsonArray news = new JsonArray();
    records.forEach(found -> news.add(found.toJson()));
    json.add("records", news);
    json.add("refusedProofs", Json.strings(refusals));
    json.add("unchecked", Json.strings(unchecked));
    return json;
  }

  private Map<String, JsonArray> tables() {
    JsonArray runs = new JsonArray();
    JsonArray summary = new JsonArray();
    JsonArray pairs = new JsonArray();
    JsonArray traces = new JsonArray();
    for (Section section : sections) {
      section.anytime().addTo(traces);
      section.standings().forEach(standing -> standing.addTo(newRow(summary, section)));
      section.pairedComparisons().forEach(paired -> paired.addTo(newRow(pairs, section)));
      for (Study.Case one : section.study().cases()) {
        for (Outcome outcome :
            one.runs().stream().map(outcomes::get).filter(Objects::nonNull).toList()) {
          JsonObject row = newRow(runs, section);
          row.addProperty("instance", one.instance());
          row.addProperty("budgetAs", one.budget());
          outcome.toJson().asMap().forEach(row::add);
          MeasureNames.addRatio(row, comparison(outcome.run()), outcome.result());
          row.addProperty("seed", outcome.run().settings().seed());
          row.addProperty("sha256", outcome.run().sha256());
          row.addProperty("build", outcome.build());
          row.addProperty("versions", one.versions());
          row.addProperty("stale", counts.stale().contains(outcome.run()));
          certification(outcome.run()).addTo(row, comparison(outcome.run()));
          Recorded.addTo(row, one.recorded(), outcome.result());
        }
      }
    }
    return new TreeMap<>(
        Map.of("runs", runs, "summary", summary, "pairs", pairs, "traces", traces));
  }

  private static JsonObject newRow(JsonArray table, Section section) {
    JsonObject row = new JsonObject();
    row.addProperty("part", section.study().title());
    row.addProperty("problem", section.study().kind().toString());
    table.add(row);
    return row;
  }

  private String latex() {
    LatexTables out = new LatexTables();
    counts.staleness().ifPresent(out::comment);
    for (Section section : sections) {
      section.overview().forEach(table -> out.add(section.title(), table));
      section
          .byInstance()
          .forEach(
              (instance, rows) ->
                  section
                      .details(rows)
                      .forEach(table -> out.add(section.title() + ", " + instance, table)));
    }
    return out.toString();
  }
}
