package org.deltaplan.instance.history;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/** The versions of some files, each after its parents. Safe to read from many threads. */
public abstract class Snapshots implements AutoCloseable {
  final Pointers pointers = new Pointers();
  final Consumer<String> warnings;

  Snapshots(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /**
   * The newest commits that the revisions reach. To keep JGit from writing, this replaces its
   * JVM-wide {@code SystemReader} with one that has no user or system configuration.
   *
   * @param revisions in git's syntax, such as {@code v1..main}, or {@code --all}; none means HEAD
   * @param path the file or folder to look at, or empty for the whole tree
   */
  public static Snapshots ofGit(
      Path repository,
      List<String> revisions,
      String path,
      int maxCommits,
      Consumer<String> warnings) {
    return GitSnapshots.open(repository, revisions, path, maxCommits, warnings);
  }

  /**
   * A chain of the folder's subfolders, or of its files if it has none, in natural order.
   *
   * @param glob what their names must match, or null for any
   */
  public static Snapshots ofFolder(Path folder, @Nullable String glob, Consumer<String> warnings) {
    return new FolderSnapshots(folder, SnapshotOrder.natural(folder, glob, warnings), warnings);
  }

  /** A chain of the folder's entries that a file lists, one to a line, oldest first. */
  public static Snapshots ofList(Path folder, Path list, Consumer<String> warnings) {
    return new FolderSnapshots(folder, SnapshotOrder.listed(folder, list), warnings);
  }

  public abstract List<String> names();

  /** The graph of these versions. The consumer is told of progress, from any thread. */
  public final VersionGraph graph(Deltas deltas, Consumer<String> progress) {
    return new Importer(this, deltas, progress).graph();
  }

  abstract int[] parents(int version);

  /** Called for every version before any call of {@link #changes}. */
  abstract long size(int version) throws IOException;

  abstract List<Change> changes(int from, int to) throws IOException;

  /** What to tell the user of a failure to read. */
  abstract InputException explain(IOException failure);

  /** Refuses data that turned out to hold nothing. */
  abstract void requireContent(long totalSize);

  @Override
  public void close() {}
}
