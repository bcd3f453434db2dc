package org.deltaplan.instance.history;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.deltaplan.io.text.FileGuard;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** A folder whose entries are successive versions of a data set. */
final class FolderSnapshots extends Snapshots {
  /** A file, or a symbolic link, which counts as the text of its target as it does in git. */
  private record Content(Path path, long size, ObjectId hash) implements Blob {
    @Override
    public InputStream open() throws IOException {
      return read(path);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Content content && hash.equals(content.hash);
    }

    @Override
    public int hashCode() {
      return hash.hashCode();
    }
  }

  private final Path folder;
  private final List<Path> entries;
  private final List<Map<String, Content>> files;

  FolderSnapshots(Path folder, List<Path> entries, Consumer<String> warnings) {
    super(warnings);
    this.folder = folder;
    this.entries = entries;
    entries.forEach(FileGuard::protect);
    files =
        Collections.synchronizedList(
            new ArrayList<>(Collections.nCopies(entries.size(), Map.of())));
  }

  private static InputStream read(Path path) throws IOException {
    return Files.isSymbolicLink(path)
        ? new ByteArrayInputStream(FileNames.bytes(FileNames.raw(Files.readSymbolicLink(path))))
        : Files.newInputStream(path);
  }

  @Override
  public List<String> names() {
    return entries.stream().map(FileNames::shown).toList();
  }

  @Override
  int[] parents(int version) {
    return version == 0 ? new int[0] : new int[] {version - 1};
  }

  @Override
  long size(int version) throws IOException {
    Path top = entries.get(version).toRealPath();
    Map<String, Content> found = new HashMap<>();
    try (Stream<Path> walk = Files.walk(top)) {
      for (Path path :
          walk.filter(
                  path ->
                      Files.isSymbolicLink(path)
                          || Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS))
              .toList()) {
        MessageDigest digest = Constants.newMessageDigest();
        try (InputStream in = new DigestInputStream(read(path), digest)) {
          long size = in.transferTo(OutputStream.nullOutputStream());
          Content content = new Content(path, size, ObjectId.fromRaw(digest.digest()));
          found.put(FileNames.raw(top.relativize(path)), content);
          notePointer(content, top);
        }
      }
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    files.set(version, found);
    return found.values().stream().mapToLong(Content::size).sum();
  }

  private void notePointer(Content content, Path top) throws IOException {
    Path path = content.path;
    String name = FileNames.raw(Objects.requireNonNullElse(top.getParent(), top).relativize(path));
    if (pointers.inspect(name, content.size, content)) {
      return;
    }
    if (Files.isSymbolicLink(path)
        && !path.resolveSibling(Files.readSymbolicLink(path)).normalize().startsWith(top)) {
      pointers.note("links that leave their snapshot", name);
    } else if (name.endsWith(".dvc")
        && !Files.exists(
            Path.of(URI.create(path.toUri().toString().replaceFirst("\\.dvc$", ""))))) {
      pointers.note(Pointers.DVC, name);
    }
  }

  @Override
  List<Change> changes(int from, int to) {
    Map<String, Content> before = files.get(from);
    Map<String, Content> after = files.get(to);
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .filter(path -> !Objects.equals(before.get(path), after.get(path)))
        .sorted()
        .distinct()
        .map(path -> new Change(path, before.get(path), after.get(path)))
        .toList();
  }

  @Override
  InputException explain(IOException failure) {
    return new InputException(
        (failure instanceof FileSystemException at ? at.getFile() : folder)
            + ": "
            + TextFile.explain(failure),
        failure);
  }

  @Override
  void requireContent(long totalSize) {
    if (totalSize == 0) {
      throw new InputException(folder + ": every snapshot is empty.");
    }
  }
}
