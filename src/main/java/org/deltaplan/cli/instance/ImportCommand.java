package org.deltaplan.cli.instance;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.instance.history.Deltas;
import org.deltaplan.instance.history.Snapshots;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "import",
    description = "Makes a graph from a git repository, or from a folder of snapshots.",
    subcommands = {ImportCommand.Git.class, ImportCommand.Dirs.class},
    footer = {"%nExample:", "  deltaplan import git . --max-commits 1000 --out history.csv"})
public final class ImportCommand {
  /** What the two sources share. */
  abstract static class Source implements Callable<Integer> {
    @Option(
        names = "--delta",
        paramLabel = "KIND",
        description = "line (default): a line diff. binary: a compressed copy-and-insert delta.")
    private String kind = "line";

    @Option(
        names = "--reach",
        paramLabel = "K",
        description = "Join versions up to K steps apart (default 1, or 0 with --random-pairs).")
    private @Nullable Integer reach;

    @Option(
        names = "--random-pairs",
        converter = Converters.Share.class,
        paramLabel = "P",
        description = "Join each pair of versions with probability P: the paper's ER construction.")
    private @Nullable Double randomPairs;

    @Option(names = "--seed", paramLabel = "S", description = "For --random-pairs (default 1).")
    private long seed = 1;

    @Mixin GraphTarget target;
    @Mixin Output output;
    @Spec private CommandSpec spec;

    abstract Snapshots open();

    @Override
    public final Integer call() {
      Deltas deltas =
          new Deltas(
              Deltas.Kind.named(kind),
              Objects.requireNonNullElse(reach, randomPairs == null ? 1 : 0),
              Objects.requireNonNullElse(randomPairs, 0.0),
              seed);
      target.check(output);
      VersionGraph graph;
      try (Progress progress = new Progress(output, "import");
          Snapshots snapshots = open()) {
        AtomicFile.requireWritable(target.path());
        Graphs.requireHolds(target.path(), snapshots.names());
        graph = snapshots.graph(deltas, progress::show);
      }
      return target.write(
          output,
          graph,
          spec.qualifiedName()
              + " --delta "
              + deltas.kind().name().toLowerCase(Locale.ROOT)
              + " --reach "
              + deltas.reach()
              + (randomPairs == null ? "" : " --random-pairs " + randomPairs + " --seed " + seed));
    }
  }

  @Command(
      name = "git",
      description = "A version per commit, and deltas both ways between parents and children.",
      footer = {
        "%nExample:",
        "  deltaplan import git . --rev main --path src --reach 2 --out history.csv"
      })
  static final class Git extends Source {
    @Reads
    @Parameters(paramLabel = "PATH", description = "The repository, bare or not. It is only read.")
    private Path repository;

    @Option(
        names = "--rev",
        paramLabel = "REV",
        description =
            "A revision or range as git reads it, such as main or v1..v2 (default HEAD). May be repeated.")
    private List<String> revisions = new ArrayList<>();

    @Option(names = "--all", description = "Every branch and tag.")
    private boolean all;

    @Option(names = "--path", paramLabel = "P", description = "Count only this file or folder.")
    private String path = "";

    @Option(names = "--max-commits", paramLabel = "N", description = "Take only the newest N.")
    private int maxCommits = Integer.MAX_VALUE;

    @Override
    Snapshots open() {
      return Snapshots.ofGit(
          repository,
          all ? Stream.concat(Stream.of("--all"), revisions.stream()).toList() : revisions,
          path,
          maxCommits,
          output::warn);
    }
  }

  @Command(
      name = "dirs",
      description =
          "A version per subfolder (or per file, if there is none), chained in name order.",
      footer = {
        "%nExample:",
        "  deltaplan import dirs snapshots --delta binary --reach 5 --out history.csv"
      })
  static final class Dirs extends Source {
    @Reads
    @Parameters(paramLabel = "PATH", description = "The folder that holds the snapshots.")
    private Path folder;

    @Option(
        names = "--include",
        paramLabel = "GLOB",
        description = "Take only the snapshots whose names match, such as '*.csv'.")
    private @Nullable String glob;

    @Reads
    @Option(
        names = "--order",
        paramLabel = "FILE",
        description =
            "Take the snapshots that this file lists, one to a line, oldest first. - is stdin.")
    private @Nullable Path order;

    @Override
    Snapshots open() {
      if (order == null) {
        return Snapshots.ofFolder(folder, glob, output::warn);
      }
      if (glob != null) {
        throw new InputException("give --include or --order, not both.");
      }
      return Snapshots.ofList(folder, order, output::warn);
    }
  }
}
