package org.deltaplan.instance.history;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.treewalk.CanonicalTreeParser;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.AndTreeFilter;
import org.eclipse.jgit.treewalk.filter.PathFilterGroup;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
import org.jspecify.annotations.Nullable;

/** The commits of a git repository. A submodule's files are not in it, and count for nothing. */
final class GitSnapshots extends Snapshots {
  private record Stored(GitSnapshots owner, ObjectId id) implements Blob {
    @Override
    public long size() throws IOException {
      return owner.sizeOf(id, FileMode.TYPE_FILE, "");
    }

    @Override
    public InputStream open() throws IOException {
      return owner.reader().open(id, Constants.OBJ_BLOB).openStream();
    }
  }

  private final Path location;
  private final Repository repository;
  private final ObjectReader objects;
  private final String path;
  private final List<RevCommit> commits;
  private final Map<ObjectId, Integer> numbers = new HashMap<>();
  private final Map<ObjectId, Long> sizes = new ConcurrentHashMap<>();

  /** A reader serves one thread, and holds that thread's cache of delta bases. */
  private final Map<Thread, ObjectReader> readers = new ConcurrentHashMap<>();

  private GitSnapshots(
      Path location,
      Repository repository,
      ObjectReader objects,
      String path,
      List<RevCommit> commits,
      Consumer<String> warnings) {
    super(warnings);
    this.objects = objects;
    this.location = location;
    this.repository = repository;
    this.path = path;
    this.commits = commits;
    commits.forEach(commit -> numbers.put(commit, numbers.size()));
  }

  static GitSnapshots open(
      Path location, List<String> revisions, String path, int most, Consumer<String> warnings) {
    if (most < 1) {
      throw new InputException("the number of commits must be 1 or more, not " + most + ".");
    }
    String inside =
        Stream.of(path.replace(File.separatorChar, '/').split("/"))
            .filter(part -> !part.isEmpty() && !part.equals("."))
            .collect(Collectors.joining("/"));
    try (Repository repository = GitRepository.open(location)) {
      ObjectReader objects = ReplacingReader.of(repository);
      List<RevCommit> commits =
          Revisions.commits(
              repository, objects, revisions.isEmpty() ? List.of("HEAD") : revisions, most);
      if (commits.isEmpty()) {
        throw new InputException(
            location + ": there are no commits in " + String.join(" ", revisions) + ".");
      }
      if (new File(repository.getCommonDirectory(), "info/grafts").length() > 0) {
        warnings.accept(
            location
                + ": info/grafts is not followed. 'git replace --convert-graft-file' turns it into replace refs, which are.");
      }
      repository.incrementOpen();
      return new GitSnapshots(location, repository, objects, inside, commits, warnings);
    } catch (IOException e) {
      throw explain(location, e);
    }
  }

  @Override
  public List<String> names() {
    return commits.stream().map(RevCommit::name).toList();
  }

  @Override
  int[] parents(int version) {
    return Stream.of(commits.get(version).getParents())
        .mapToInt(parent -> numbers.getOrDefault(parent, -1))
        .filter(parent -> parent >= 0)
        .toArray();
  }

  @Override
  long size(int version) throws IOException {
    ObjectId tree = commits.get(version).getTree();
    if (path.isEmpty()) {
      return sizeOf(tree, FileMode.TYPE_TREE, "");
    }
    try (TreeWalk entry = TreeWalk.forPath(reader(), path, tree)) {
      return entry == null
          ? 0
          : sizeOf(entry.getObjectId(0), entry.getRawMode(0), FileNames.raw(entry.getRawPath()));
    }
  }

  /** Recurs only as deep as folders nest. A tree that commits share is measured once. */
  private long sizeOf(ObjectId id, int mode, String at) throws IOException {
    if (FileMode.GITLINK.equals(mode)) {
      pointers.note("submodule links", at);
      return 0;
    }
    Long known = sizes.get(id);
    if (known != null) {
      return known;
    }
    long size = 0;
    if (FileMode.TREE.equals(mode)) {
      for (CanonicalTreeParser entry = new CanonicalTreeParser(null, reader(), id);
          !entry.eof();
          entry.next(1)) {
        byte[] name = new byte[entry.getNameLength()];
        entry.getName(name, 0);
        size +=
            sizeOf(
                entry.getEntryObjectId(),
                entry.getEntryRawMode(),
                (at.isEmpty() ? "" : at + "/") + FileNames.raw(name));
      }
    } else {
      size = reader().getObjectSize(id, Constants.OBJ_BLOB);
      pointers.inspect(at, size, new Stored(this, id));
      if (at.endsWith(".dvc") || at.equals("dvc.lock") || at.endsWith("/dvc.lock")) {
        pointers.note(Pointers.DVC, at);
      }
    }
    sizes.put(id, size);
    return size;
  }

  @Override
  List<Change> changes(int from, int to) throws IOException {
    List<Change> changes = new ArrayList<>();
    try (TreeWalk walk = new TreeWalk(reader())) {
      walk.setRecursive(true);
      walk.setFilter(
          path.isEmpty()
              ? TreeFilter.ANY_DIFF
              : AndTreeFilter.create(PathFilterGroup.createFromStrings(path), TreeFilter.ANY_DIFF));
      walk.reset(commits.get(from).getTree(), commits.get(to).getTree());
      while (walk.next()) {
        Change change = new Change(FileNames.raw(walk.getRawPath()), blob(walk, 0), blob(walk, 1));
        if (change.before() != null || change.after() != null) {
          changes.add(change);
        }
      }
    }
    return changes;
  }

  private @Nullable Blob blob(TreeWalk walk, int side) {
    return walk.getFileMode(side).getObjectType() == Constants.OBJ_BLOB
        ? new Stored(this, walk.getObjectId(side))
        : null;
  }

  private ObjectReader reader() {
    return readers.computeIfAbsent(Thread.currentThread(), thread -> objects.newReader());
  }

  @Override
  InputException explain(IOException failure) {
    return explain(location, failure);
  }

  private static InputException explain(Path location, IOException failure) {
    return new InputException(
        location
            + ": "
            + (failure instanceof MissingObjectException missing
                ? "the object "
                    + missing.getObjectId().name()
                    + " is missing. The repository is damaged, or was cloned with --filter."
                : TextFile.explain(failure)),
        failure);
  }

  @Override
  void requireContent(long totalSize) {
    if (totalSize == 0 && !path.isEmpty()) {
      throw new InputException(location + ": no commit has anything at the path '" + path + "'.");
    }
  }

  @Override
  public void close() {
    readers.values().forEach(ObjectReader::close);
    objects.close();
    repository.close();
  }
}
