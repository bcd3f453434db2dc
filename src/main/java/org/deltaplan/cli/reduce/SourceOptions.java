package org.deltaplan.cli.reduce;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.instance.reduction.Encoding;
import org.deltaplan.instance.reduction.source.Clustering;
import org.deltaplan.instance.reduction.source.SetCover;
import org.deltaplan.instance.reduction.source.Source;
import org.deltaplan.instance.reduction.source.SubsetSum;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The source problem of {@code reduce}: its file, and the options that choose a construction. */
final class SourceOptions {
  @Parameters(
      index = "0",
      paramLabel = "SOURCE",
      description = "set-cover, k-median, k-center or subset-sum.")
  String name;

  @Reads
  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description =
          "OR-Library scp or rail, or Steiner triples; OR-Library pmed, TSPLIB or a distance matrix; a target and then values, kplib or Pisinger. - is stdin.")
  Path file;

  @Option(
      names = "--problem",
      paramLabel = "P",
      description = "Set cover: bmr (default) or bsr. Subset sum: msr (default) or bsr.")
  private Problem.@Nullable Kind kind;

  @Option(
      names = "--k",
      paramLabel = "K",
      description = "The number of centres. For set cover as bsr, one guess of the cover's size.")
  private @Nullable Integer k;

  @Option(
      names = "--layout",
      paramLabel = "L",
      description =
          "For a file that fits two. Set cover: rows, columns or triples. Subset sum: plain, counted, table or knapsack.")
  private @Nullable String layout;

  @Option(
      names = "--instance",
      paramLabel = "N",
      description = "Which instance to take from a file of Pisinger's, counting from 1.")
  private @Nullable Integer instance;

  @Option(names = "--unit-costs", description = "Ignore the costs of a weighted set cover.")
  private boolean unitCosts;

  @Option(
      names = "--metric-closure",
      description = "Replace a matrix's distances with shortest paths.")
  private boolean closure;

  @Option(
      names = "--rounding",
      paramLabel = "R",
      description =
          "For distances between TSPLIB's coordinates: tsplib (default), down, nearest or up. The published p-median optima round down.")
  private @Nullable String rounding;

  @Option(
      names = "--as-printed",
      description = "Build the paper's own construction, faults included (docs/errata.md).")
  boolean asPrinted;

  Source read(Consumer<String> warnings) {
    refuse(instance != null && !name.equals("subset-sum"), "--instance");
    refuse(
        rounding != null && (name.equals("set-cover") || name.equals("subset-sum")), "--rounding");
    switch (name) {
      case "set-cover" -> {
        refuse(closure, "--metric-closure");
        if (k != null && kind != Problem.Kind.BSR) {
          throw new InputException("--k applies to set-cover only with --problem bsr.");
        }
        return SetCover.read(
            file, unitCosts, choice("layout", layout, SetCover.Layout.values()), warnings);
      }
      case "k-median", "k-center" -> {
        refuse(unitCosts, "--unit-costs");
        refuse(layout != null, "--layout");
        boolean median = name.equals("k-median");
        Problem.Kind only = median ? Problem.Kind.MSR : Problem.Kind.MMR;
        if (kind != null && kind != only) {
          throw new InputException(name + " reduces to " + only + ", not to " + kind + ".");
        }
        return Clustering.read(
            file,
            median ? Clustering.Goal.MEDIAN : Clustering.Goal.CENTER,
            k,
            closure,
            Objects.requireNonNullElse(
                choice("rounding", rounding, Clustering.Rounding.values()),
                Clustering.Rounding.TSPLIB),
            warnings);
      }
      case "subset-sum" -> {
        refuse(unitCosts, "--unit-costs");
        refuse(closure, "--metric-closure");
        refuse(k != null, "--k");
        if (asPrinted && kind != null && kind != Problem.Kind.MSR) {
          throw new InputException(
              "the paper prints a construction for msr only. Drop --as-printed or --problem.");
        }
        if (instance != null && instance < 1) {
          throw new InputException("--instance counts from 1.");
        }
        return SubsetSum.read(
            file,
            choice("layout", layout, SubsetSum.Layout.values()),
            instance == null ? 0 : instance,
            warnings);
      }
      default ->
          throw new InputException(
              "unknown source problem '"
                  + name
                  + "'. Use set-cover, k-median, k-center or subset-sum.");
    }
  }

  Problem.Kind coverKind() {
    return kind == null ? Problem.Kind.BMR : kind;
  }

  Encoding encode(Source source) {
    try {
      if (source instanceof SetCover cover) {
        return k == null ? Encoding.of(cover, coverKind()) : Encoding.guessing(cover, k);
      }
      if (source instanceof Clustering clustering) {
        return asPrinted ? Encoding.asPrinted(clustering) : Encoding.of(clustering);
      }
      SubsetSum numbers = (SubsetSum) source;
      return asPrinted
          ? Encoding.asPrinted(numbers)
          : Encoding.of(numbers, kind == null ? Problem.Kind.MSR : kind);
    } catch (InputException e) {
      throw new InputException(TextFile.label(file) + ": " + e.getMessage(), e);
    }
  }

  private <L extends Enum<L>> @Nullable L choice(String what, @Nullable String given, L[] known) {
    List<String> names =
        Stream.of(known).map(each -> each.name().toLowerCase(Locale.ROOT)).toList();
    if (given != null && !names.contains(given)) {
      throw new InputException(
          "unknown "
              + what
              + " '"
              + given
              + "' for "
              + name
              + ". Use "
              + String.join(", ", names)
              + ".");
    }
    return given == null ? null : known[names.indexOf(given)];
  }

  private void refuse(boolean given, String option) {
    if (given) {
      throw new InputException(option + " does not apply to " + name + ".");
    }
  }
}
