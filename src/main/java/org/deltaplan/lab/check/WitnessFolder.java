package org.deltaplan.lab.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.lab.CheckedResult;
import org.deltaplan.lab.check.WitnessCheck.Verdict;
import org.deltaplan.lab.picture.Witness;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The witnesses in a folder, complete or not. Any part gives one away: a result, a proof, the
 * header of a graph, or a row of the growth table.
 */
public final class WitnessFolder {
  private static final String PART = "(?s)(.+)-(algorithm\\.json|reference\\.json|proof\\.gz)";

  /** A larger file is not opened just to see whether it is a witness's graph. */
  private static final long MOST_BYTES_SEARCHED = 16 << 20;

  private static final int MOST_NAMED = 5;

  /**
   * What a check found.
   *
   * @param failures of witnesses and of the table, each with its place
   * @param unchecked what could not be worked out from the files
   */
  public record Findings(List<Verdict> verdicts, List<String> failures, List<String> unchecked) {
    public boolean valid() {
      return failures.isEmpty();
    }
  }

  private final List<Path> graphs;
  private final @Nullable GrowthTable table;

  /** The folder's files that are not checked. */
  private final List<Path> others;

  private WitnessFolder(List<Path> graphs, @Nullable GrowthTable table, List<Path> others) {
    this.graphs = graphs;
    this.table = table;
    this.others = others;
  }

  /** The graph of each witness, which may be missing. */
  public List<Path> graphs() {
    return graphs;
  }

  /** The witnesses in a folder; or the file itself, if it is the graph of one. */
  public static WitnessFolder at(Path path) {
    if (!Files.isDirectory(path)) {
      boolean witness =
          Witness.files(path).size() > 1
              && (parts(path).anyMatch(Files::exists) || header(path, WitnessHeader::statesFind));
      return new WitnessFolder(witness ? List.of(path) : List.of(), null, List.of());
    }
    try (Stream<Path> files = Files.list(path)) {
      return among(path, files.sorted().toList());
    } catch (IOException e) {
      throw new InputException(path + ": " + TextFile.explain(e), e);
    }
  }

  private static WitnessFolder among(Path folder, List<Path> files) {
    SortedSet<Path> graphs = new TreeSet<>();
    Path tableFile = folder.resolve(GrowthTable.NAME);
    GrowthTable table = Files.isRegularFile(tableFile) ? new GrowthTable(tableFile) : null;
    if (table != null) {
      table.witnesses().forEach(name -> graphs.add(folder.resolve(name)));
    }
    // Notes or a log may be named like the graph, so those that pose a problem come first.
    for (Path file : files) {
      if (Files.isRegularFile(file) && !WitnessCheck.name(file).matches(PART)) {
        boolean hasParts = parts(file).anyMatch(Files::exists);
        if (header(file, header -> hasParts ? header.has("problem") : header.statesFind())) {
          graphs.add(file);
        }
      }
    }
    Set<Path> known = graphs.stream().flatMap(WitnessFolder::parts).collect(Collectors.toSet());
    for (Path part : files) {
      String name = WitnessCheck.name(part);
      if (name.matches(PART) && !known.contains(part)) {
        Path graph =
            files.stream()
                .filter(file -> Files.isRegularFile(file) && parts(file).anyMatch(part::equals))
                .findFirst()
                .orElse(folder.resolve(name.replaceFirst(PART, "$1.csv")));
        graphs.add(graph);
        parts(graph).forEach(known::add);
      }
    }
    Set<Path> checked = new HashSet<>(known);
    checked.addAll(graphs);
    if (table != null && !table.isEmpty()) {
      checked.add(tableFile);
    }
    return new WitnessFolder(
        List.copyOf(graphs), table, files.stream().filter(one -> !checked.contains(one)).toList());
  }

  /** The two results and the proof that belong beside a graph. */
  private static Stream<Path> parts(Path graph) {
    return Stream.concat(
        Witness.files(graph).stream().skip(1).limit(2), Stream.of(Witness.proofFile(graph)));
  }

  private static boolean header(Path file, Predicate<WitnessHeader> test) {
    try {
      return Files.size(file) <= MOST_BYTES_SEARCHED && test.test(WitnessHeader.of(file));
    } catch (IOException | InputException notText) {
      return false;
    }
  }

  public Findings check(WitnessCheck check) {
    List<Verdict> verdicts = graphs.stream().map(check::check).toList();
    List<String> failures = new ArrayList<>();
    Map<String, CheckedWitness> confirmed = new HashMap<>();
    for (Verdict verdict : verdicts) {
      if (verdict.failure() != null) {
        failures.add(verdict.file() + ": " + verdict.failure());
      } else if (verdict.shown() != null) {
        confirmed.put(WitnessCheck.name(verdict.file()), verdict.shown());
      }
    }
    if (table != null) {
      failures.addAll(table.failures(confirmed::get));
    }
    return new Findings(verdicts, failures, unchecked(List.copyOf(confirmed.values())));
  }

  private List<String> unchecked(List<CheckedWitness> confirmed) {
    List<String> unchecked = new ArrayList<>();
    unchecked.add(
        "that each result is the algorithm's own, a mean over seeds, and what a header says of"
            + " the search.");
    CheckedResult.unchecked(
            confirmed.stream()
                .flatMap(shown -> Stream.of(shown.own(), shown.reference()))
                .filter(CheckedResult::unproven)
                .map(checked -> checked.result().algorithm())
                .toList())
        .ifPresent(unchecked::add);
    if (confirmed.stream().anyMatch(shown -> shown.own().result().slack() > 0)) {
      unchecked.add("that the slack of a relaxed plan was allowed.");
    }
    if (table != null && !table.isEmpty()) {
      unchecked.add("what " + GrowthTable.NAME + " says of each search's length.");
    }
    List<String> names = others.stream().map(WitnessCheck::name).toList();
    List<String> rest =
        names.stream().filter(name -> !name.matches("(?s).*-plans\\.\\w+")).toList();
    unchecked.add(
        rest.stream()
                .limit(MOST_NAMED)
                .map(name -> ", " + name)
                .collect(Collectors.joining("", "the pictures", ""))
            + (rest.size() > MOST_NAMED ? " and " + (rest.size() - MOST_NAMED) + " more." : "."));
    return unchecked;
  }
}
