package org.deltaplan.instance.history;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * File names as the bytes that they are, held one to a char. Java decodes a name with the locale's
 * encoding, in which two names from an older system may come out the same.
 */
final class FileNames {
  private FileNames() {}

  /** The bytes of a path, with / between its parts. */
  static String raw(Path path) {
    String text = path.toString().replace(File.separatorChar, '/');
    if (File.separatorChar != '/' || text.chars().allMatch(c -> c < 0x80 && c != '?')) {
      return raw(text.getBytes(UTF_8));
    }
    // Only a URI shows the bytes. It is absolute, and ends in / if it names a folder.
    String escaped = Path.of("/").resolve(path).toUri().getRawPath().replaceFirst("(?<=.)/$", "");
    return URLDecoder.decode(escaped.replace("+", "%2B"), ISO_8859_1)
        .substring(path.isAbsolute() ? 0 : 1);
  }

  static String raw(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }

  static byte[] bytes(String raw) {
    return raw.getBytes(ISO_8859_1);
  }

  /** The name as text if it is UTF-8, and otherwise with %E4 for each byte outside ASCII. */
  static String shown(String raw) {
    String text = new String(bytes(raw), UTF_8);
    return raw(text.getBytes(UTF_8)).equals(raw)
        ? text
        : raw.chars()
            .mapToObj(
                c -> c < 0x80 ? Character.toString(c) : String.format(Locale.ROOT, "%%%02X", c))
            .collect(Collectors.joining());
  }

  /** The last part of a path, as text. */
  static String shown(Path entry) {
    Path name = entry.getFileName();
    return shown(raw(name == null ? entry : name));
  }
}
