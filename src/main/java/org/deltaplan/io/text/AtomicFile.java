package org.deltaplan.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.deltaplan.model.InputException;

/**
 * The one place where output is written. A file appears whole, or stays as it was. A link is
 * written through, and a {@linkplain Place#isStream stream} is added to.
 */
public final class AtomicFile {
  /** Writes a file's text. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private interface Bytes {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /**
   * Fails now, before a long run, if the path plainly cannot be written, or if the {@link
   * FileGuard} forbids it.
   */
  public static void requireWritable(Path path) {
    FileGuard.check(path);
    if (TextFile.isStandard(path)) {
      return;
    }
    Path place = Place.of(path);
    if (Descriptors.isOne(place) && !Descriptors.isOpenToWrite(place)) {
      throw new InputException(path + ": this descriptor is not open for writing.");
    }
    if (Place.isStream(path)) {
      return;
    }
    Path folder = place.getParent();
    if (folder == null || Files.isDirectory(place)) {
      throw new InputException(path + ": this is a folder, not a file.");
    }
    if (!Files.isDirectory(folder)) {
      throw new InputException(path + ": the folder " + folder + " does not exist.");
    }
    if (!Files.isWritable(folder) || (Files.exists(place) && !Files.isWritable(place))) {
      throw new InputException(path + ": permission denied.");
    }
  }

  /**
   * Makes a folder whose outputs get their names only in the run, and fails now if one of the files
   * that it has, and that may be among them, could not be replaced.
   */
  public static void requireWritable(Path folder, Predicate<String> names) {
    makeFolder(folder);
    if (!Files.isWritable(folder)) {
      throw new InputException(folder + ": permission denied.");
    }
    try (Stream<Path> files = Files.list(folder)) {
      files
          .filter(file -> names.test(String.valueOf(file.getFileName())))
          .sorted()
          .forEach(AtomicFile::requireWritable);
    } catch (IOException e) {
      throw new InputException(folder + ": " + TextFile.explain(e), e);
    }
  }

  /** Makes a folder for output, unless it is there. */
  public static void makeFolder(Path folder) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException(folder + ": this is a file, not a folder.");
    }
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(Place.of(folder));
      }
    } catch (IOException e) {
      throw new InputException(folder + ": cannot make the folder: " + TextFile.explain(e), e);
    }
  }

  /** Writes UTF-8, zipped if the name ends in {@code .gz}; {@code -} is stdout. */
  public static void write(Path path, Content content) {
    put(
        path,
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          content.writeTo(writer);
          writer.flush();
        });
  }

  /** As {@link #write}, for a file that is not text. */
  public static void writeBytes(Path path, byte[] bytes) {
    put(path, out -> out.write(bytes));
  }

  /** Copies a file's bytes as they are, whatever the new name ends in. */
  public static void copy(Path source, Path path) throws IOException {
    FileGuard.check(path);
    replace(Place.of(path), false, out -> Files.copy(source, out));
  }

  private static void put(Path path, Bytes content) {
    boolean zipped = path.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    try {
      put(path, zipped, content);
    } catch (InputException e) {
      if (!FileGuard.isImplied(path)) {
        throw e;
      }
      FileGuard.postpone(e.getMessage() + putAside(path, zipped, content));
    }
  }

  /** Saves a side file under a free name beside its own, and says where. */
  private static String putAside(Path path, boolean zipped, Bytes content) {
    Path spare = Path.of(path + ".new");
    for (int copy = 2; Files.exists(spare, LinkOption.NOFOLLOW_LINKS); copy++) {
      spare = Path.of(path + ".new" + copy);
    }
    try {
      put(spare, zipped, content);
      return " This run's is in " + spare + ".";
    } catch (InputException e) {
      return " This run's is not saved.";
    }
  }

  private static void put(Path path, boolean zipped, Bytes content) {
    requireWritable(path);
    try {
      if (TextFile.isStandard(path)) {
        emit(System.out, false, content);
      } else if (Place.isStream(path)) {
        append(Place.of(path), zipped, content);
      } else {
        replace(Place.of(path), zipped, content);
      }
    } catch (IOException e) {
      throw new InputException(path + ": cannot write: " + TextFile.explain(e), e);
    }
  }

  /** A path's extension in lower case, without its dot and looking past {@code .gz}. */
  public static String extension(Path path) {
    String name =
        String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  private static void append(Path stream, boolean zipped, Bytes content) throws IOException {
    Optional<OutputStream> open = Descriptors.stream(stream);
    if (open.isPresent()) {
      emit(open.get(), zipped, content);
      return;
    }
    try (OutputStream out = Files.newOutputStream(stream, StandardOpenOption.APPEND)) {
      emit(out, zipped, content);
    }
  }

  private static void replace(Path path, boolean zipped, Bytes content) throws IOException {
    Path draft = path.resolveSibling(".deltaplan-" + UUID.randomUUID() + ".tmp");
    draft.toFile().deleteOnExit(); // Ctrl-C skips the finally
    try {
      try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
        if (Files.exists(path)
            && Files.getFileAttributeView(path, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(path));
        }
        emit(out, zipped, content);
        out.getFD().sync();
      }
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void emit(OutputStream raw, boolean zipped, Bytes content) throws IOException {
    OutputStream out = zipped ? new GZIPOutputStream(raw) : raw;
    content.writeTo(out);
    out.flush();
    if (out instanceof GZIPOutputStream zip) {
      zip.finish();
    }
  }
}
