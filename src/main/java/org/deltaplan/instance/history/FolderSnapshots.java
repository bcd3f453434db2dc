package org.deltaplan.instance.history;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.deltaplan.io.TextFile;
import org.deltaplan.model.InputException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** A folder whose entries are successive versions of a data set. */
final class FolderSnapshots extends Snapshots {
  private static final Pattern NUMBER = Pattern.compile("\\d+");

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

  private FolderSnapshots(Path folder, List<Path> entries) {
    this.folder = folder;
    this.entries = entries;
    files =
        Collections.synchronizedList(
            new ArrayList<>(Collections.nCopies(entries.size(), Map.of())));
  }

  static FolderSnapshots open(Path folder, Consumer<String> warnings) {
    if (Files.isRegularFile(folder)) {
      throw new InputException(
          folder + ": this is a file. Name the folder that holds the snapshots.");
    }
    List<Path> visible;
    try (Stream<Path> listing = Files.list(folder)) {
      visible =
          listing
              .filter(entry -> !name(entry).startsWith(".") && !name(entry).equals("__MACOSX"))
              .sorted(
                  Comparator.comparing((Path entry) -> natural(name(entry)))
                      .thenComparing(FolderSnapshots::name))
              .toList();
    } catch (IOException e) {
      throw new InputException(folder + ": " + TextFile.explain(e), e);
    }
    Predicate<Path> isSnapshot =
        visible.stream().anyMatch(Files::isDirectory) ? Files::isDirectory : Files::isRegularFile;
    List<Path> entries = visible.stream().filter(isSnapshot).toList();
    if (entries.isEmpty()) {
      throw new InputException(
          folder + ": there are no snapshots. Give each version a subfolder, or a file.");
    }
    visible.stream()
        .filter(isSnapshot.negate())
        .forEach(
            entry ->
                warnings.accept(entry + " is not a snapshot like the others, and is ignored."));
    return new FolderSnapshots(folder, entries);
  }

  /** Pads numbers, so that v2 comes before v10. */
  private static String natural(String name) {
    return NUMBER
        .matcher(name.toLowerCase(Locale.ROOT))
        .replaceAll(
            digits -> "0".repeat(Math.max(0, 30 - digits.group().length())) + digits.group());
  }

  private static String name(Path entry) {
    return String.valueOf(entry.getFileName());
  }

  private static InputStream read(Path path) throws IOException {
    return Files.isSymbolicLink(path)
        ? new java.io.ByteArrayInputStream(
            Files.readSymbolicLink(path).toString().getBytes(StandardCharsets.UTF_8))
        : Files.newInputStream(path);
  }

  @Override
  public List<String> names() {
    return entries.stream().map(FolderSnapshots::name).toList();
  }

  @Override
  public boolean covers(Path file) {
    return entries.stream().anyMatch(entry -> RealPaths.isWithin(file, entry));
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
          found.put(
              top.relativize(path).toString().replace(java.io.File.separatorChar, '/'),
              new Content(path, size, ObjectId.fromRaw(digest.digest())));
        }
      }
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    files.set(version, found);
    return found.values().stream().mapToLong(Content::size).sum();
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
