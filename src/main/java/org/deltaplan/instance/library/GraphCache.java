package org.deltaplan.instance.library;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.deltaplan.instance.history.Clones;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.Digest;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.UserCache;
import org.jspecify.annotations.Nullable;

/**
 * Gives the library's graphs, each checked against its fingerprint. Real ones are kept under {@code
 * graphs/} in a folder, and the clones that they were read from under {@code clones/}. Threads and
 * processes may share the folder: they take turns on each clone, through {@code locks/}.
 */
public final class GraphCache {
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final @Nullable Path folder;
  private final Consumer<String> notes;

  /** A null folder stands for the user's cache. The notes may come from any thread. */
  public GraphCache(@Nullable Path folder, Consumer<String> notes) {
    this.folder = folder;
    this.notes = notes;
  }

  /** Generates the graph, or takes it from the cache, or else clones its repository. */
  public VersionGraph get(LibraryGraph graph) {
    if (!graph.real()) {
      return graph.accept(
          Recipe.generate(graph.recipe()),
          "the recipe '" + graph.recipe() + "'",
          "The generator or the table has changed, which is a defect.");
    }
    return cached(graph, note -> {})
        .orElseGet(
            () ->
                CacheLock.holding(
                    folder().resolve("locks").resolve(cloneName(graph)),
                    () ->
                        notes.accept(
                            "Waiting for another job that uses " + cloneFolder(graph) + "."),
                    () -> cached(graph, notes).orElseGet(() -> fromOwnClone(graph))));
  }

  private Optional<VersionGraph> cached(LibraryGraph graph, Consumer<String> warnings) {
    Path file = file(graph);
    if (Files.exists(file)) {
      try {
        return Optional.of(graph.accept(Graphs.read(file), file.toString(), ""));
      } catch (InputException e) {
        warnings.accept("Warning: " + file + " is damaged, and is made again.");
      }
    }
    return Optional.empty();
  }

  /** Reads a real graph from a clone, which is left as it is, and keeps it. */
  public VersionGraph fromClone(LibraryGraph graph, Path clone) {
    if (!graph.real()) {
      throw new InputException(graph.name() + " is generated, and comes from no repository.");
    }
    if (!Clones.holds(clone, graph.commit())) {
      throw new InputException(
          clone
              + ": this repository lacks the commit "
              + graph.commit()
              + ". "
              + graph.name()
              + " needs a full clone of "
              + graph.repository()
              + ".");
    }
    return kept(
        graph,
        graph.accept(
            Recipe.read(graph.recipe(), clone, graph.commit(), progress(graph)),
            clone + ": this repository",
            "If the clone is shallow or has replace refs, use a plain one. If not, the importer or"
                + " the table has changed, which is a defect."));
  }

  /** Reads a graph from a copy that was made elsewhere, and keeps it. */
  public VersionGraph fromFile(LibraryGraph graph, Path copy) {
    return kept(
        graph,
        graph.accept(
            Graphs.read(copy),
            TextFile.label(copy) + ": this file",
            "A copy must have the same costs, and its versions in the same order."));
  }

  private VersionGraph kept(LibraryGraph graph, VersionGraph made) {
    if (graph.real()) {
      try {
        AtomicFile.makeFolder(folder().resolve("graphs"));
        Graphs.write(made, file(graph));
      } catch (InputException e) {
        notes.accept("Warning: " + graph.name() + " is not kept in the cache: " + e.getMessage());
      }
    }
    return made;
  }

  /** Only reading the graph shows that a clone is whole, so any failure earns a new one. */
  private VersionGraph fromOwnClone(LibraryGraph graph) {
    Path clone = cloneFolder(graph);
    if (Files.exists(clone)) {
      try {
        return fromClone(graph, clone);
      } catch (RuntimeException e) { // JGit reports some damage as an illegal argument or state.
        notes.accept(clone + " does not give " + graph.name() + ", and is made again.");
      }
    }
    notes.accept("Cloning " + graph.repository() + " into " + clone + ".");
    try {
      Clones.fetch(graph.repository(), graph.commit(), clone, progress(graph));
    } catch (InputException e) {
      throw new InputException(
          graph.name()
              + ": "
              + e.getMessage()
              + " If you have a clone, run 'deltaplan benchmark get "
              + graph.name()
              + " --repository CLONE --out FILE'.",
          e);
    }
    return fromClone(graph, clone);
  }

  private Path cloneFolder(LibraryGraph graph) {
    return folder().resolve("clones").resolve(cloneName(graph) + ".git");
  }

  private static String cloneName(LibraryGraph graph) {
    String address = graph.repository();
    return address.replaceFirst("(\\.git)?[/\\\\]*$", "").replaceAll(".*[/\\\\]|[^\\w.-]", "")
        + "-"
        + Digest.of(address).substring(0, 8);
  }

  /** Passes on a line every few seconds. */
  private Consumer<String> progress(LibraryGraph graph) {
    AtomicLong last = new AtomicLong(System.nanoTime());
    return state -> {
      long before = last.get();
      long now = System.nanoTime();
      if (now - before > QUIET_NANOS && last.compareAndSet(before, now)) {
        notes.accept(graph.name() + ": " + state);
      }
    };
  }

  private Path file(LibraryGraph graph) {
    return folder().resolve("graphs").resolve(graph.name() + "-" + graph.fingerprint() + ".csv");
  }

  private Path folder() {
    try {
      return folder == null ? UserCache.folder().resolve("benchmark") : folder;
    } catch (IOException e) {
      throw new InputException(
          "there is no cache: " + TextFile.explain(e) + " XDG_CACHE_HOME=DIR names a folder.", e);
    }
  }
}
