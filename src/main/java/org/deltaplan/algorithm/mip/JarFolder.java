package org.deltaplan.algorithm.mip;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * The files of one folder in a jar. Any number of processes may unpack them to one place at once.
 */
final class JarFolder {
  private final JarFile jar;
  private final Map<String, JarEntry> files = new TreeMap<>();

  JarFolder(JarFile jar, String prefix) {
    this.jar = jar;
    jar.stream()
        .filter(entry -> entry.getName().startsWith(prefix) && !entry.isDirectory())
        .forEach(entry -> files.put(Path.of(entry.getName()).getFileName().toString(), entry));
  }

  /** Differs between releases and platforms, so that they can share a cache. */
  String fingerprint() {
    long hash = 0;
    for (JarEntry entry : files.values()) {
      hash = hash * 1_000_003 + entry.getCrc();
    }
    return Long.toHexString(hash);
  }

  /** Writes each file that is missing or damaged. A rename leaves a copy that is in use intact. */
  void unpack(Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Map.Entry<String, JarEntry> file : files.entrySet()) {
      Path target = folder.resolve(file.getKey());
      if (!isIntact(target, file.getValue())) {
        Path draft = Files.createTempFile(folder, "draft", ".tmp");
        try {
          try (InputStream in = jar.getInputStream(file.getValue());
              OutputStream out = Files.newOutputStream(draft)) {
            in.transferTo(out);
          }
          Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
          Files.deleteIfExists(draft);
        }
      }
    }
  }

  /** Removes what was unpacked, as far as it can: NFS holds on to files that are in use. */
  void remove(Path folder) {
    files.keySet().forEach(name -> folder.resolve(name).toFile().delete());
    folder.toFile().delete();
  }

  private static boolean isIntact(Path file, JarEntry entry) {
    try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32())) {
      return in.transferTo(OutputStream.nullOutputStream()) == entry.getSize()
          && in.getChecksum().getValue() == entry.getCrc();
    } catch (IOException unreadable) {
      return false;
    }
  }
}
