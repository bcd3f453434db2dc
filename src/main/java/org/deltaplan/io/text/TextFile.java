package org.deltaplan.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;

/** The one place where input is read: stdin, gzip, and the encodings that people save files in. */
public final class TextFile {
  /** The most bytes of text, after unzipping. */
  public static final int MAX_BYTES = 1 << 30;

  private static final Pattern XML_ENCODING =
      Pattern.compile("\\s*+<\\?xml\\s[^>]{0,100}?encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

  private TextFile() {}

  /** How a path appears in messages. */
  public static String label(Path path) {
    return isStandard(path) ? "stdin" : path.toString();
  }

  /** Whether the path is {@code -}, which stands for a standard stream. */
  public static boolean isStandard(Path path) {
    return path.toString().equals("-");
  }

  public static String read(Path path) {
    return read(path, null, warning -> {});
  }

  /**
   * Reads a file, and warns if its encoding had to be assumed.
   *
   * @param encoding that of a file with no byte-order mark; null to tell it from the content
   */
  public static String read(Path path, @Nullable Charset encoding, Consumer<String> warnings) {
    String label = label(path);
    try {
      if (isStandard(path)) {
        return decode(bytes(System.in, label), label, encoding, warnings);
      }
      if (Files.isDirectory(path)) {
        throw new InputException(label + ": this is a folder, not a file.");
      }
      if (Files.size(path) > MAX_BYTES) {
        throw tooLarge(label);
      }
      try (InputStream in = Files.newInputStream(path)) {
        return decode(bytes(in, label), label, encoding, warnings);
      }
    } catch (EOFException e) {
      throw new InputException(label + ": the gzip data is cut off.", e);
    } catch (IOException e) {
      throw new InputException(label + ": " + explain(e), e);
    }
  }

  /** An I/O failure in plain words, without the path. */
  public static String explain(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder.";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied.";
    }
    return (e instanceof FileSystemException failure && failure.getReason() != null
            ? failure.getReason()
            : e.getMessage())
        + ".";
  }

  private static byte[] bytes(InputStream raw, String label) throws IOException {
    InputStream in = new BufferedInputStream(raw);
    in.mark(2);
    boolean zipped = in.read() == 0x1f && in.read() == 0x8b;
    in.reset();
    byte[] bytes = (zipped ? new GZIPInputStream(in, 1 << 16) : in).readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw tooLarge(label);
    }
    return bytes;
  }

  private static InputException tooLarge(String label) {
    return new InputException(label + ": the file is larger than the limit of 1 GiB.");
  }

  private static String decode(
      byte[] bytes, String label, @Nullable Charset given, Consumer<String> warnings) {
    Optional<String> refusal = KnownFormats.refusal(bytes);
    if (refusal.isPresent()) {
      throw new InputException(label + ": " + refusal.get());
    }
    Charset marked = Optional.ofNullable(marked(bytes)).orElse(given);
    String text = new String(bytes, marked == null ? UTF_8 : marked);
    int broken = text.indexOf('\uFFFD');
    if (broken >= 0 && !isValid(bytes, marked == null ? UTF_8 : marked)) {
      if (marked != null) {
        throw new InputException(
            label
                + ":"
                + lineOf(text, broken)
                + ": the text is cut off, or is not valid "
                + marked
                + ".");
      }
      Optional<Charset> declared = declaredByXml(text).filter(charset -> isValid(bytes, charset));
      if (declared.isEmpty() && text.indexOf('\0') < 0) {
        warnings.accept(
            label
                + ":"
                + lineOf(text, broken)
                + ": this is not UTF-8, so Windows-1252 is assumed. If names look wrong, give --encoding, such as --encoding windows-1251, or save the file as UTF-8.");
      }
      text = new String(bytes, declared.orElse(Charset.forName("windows-1252")));
    }
    if (text.indexOf('\0') >= 0) {
      throw new InputException(
          label
              + ":"
              + lineOf(text, text.indexOf('\0'))
              + ": this is not text: it has a NUL byte.");
    }
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    // DOS tools end a file with Ctrl-Z.
    return text.substring(start, text.length() - (text.endsWith("\u001a") ? 1 : 0));
  }

  /**
   * The 8-bit encoding that an XML declaration names. It is asked only of text that is not UTF-8,
   * since a file that is saved again as UTF-8, such as an experiment's snapshot, keeps its old one.
   */
  private static Optional<Charset> declaredByXml(String text) {
    Matcher declaration = XML_ENCODING.matcher(text);
    return declaration.lookingAt() && Charset.isSupported(declaration.group(1))
        ? Optional.of(Charset.forName(declaration.group(1)))
            .filter(charset -> !charset.name().contains("UTF"))
        : Optional.empty();
  }

  /** The encoding that the first four bytes show, if they do. */
  public static @Nullable Charset marked(byte[] bytes) {
    if (starts(bytes, 0xef, 0xbb, 0xbf)) {
      return UTF_8;
    }
    if (starts(bytes, 0xff, 0xfe, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (starts(bytes, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32BE");
    }
    if (starts(bytes, 0xff, 0xfe) || (bytes.length > 1 && bytes[0] != 0 && bytes[1] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if (starts(bytes, 0xfe, 0xff) || (bytes.length > 1 && bytes[0] == 0 && bytes[1] != 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return null;
  }

  private static boolean isValid(byte[] bytes, Charset charset) {
    try {
      charset.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static boolean starts(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xff) == prefix[i]);
  }

  private static long lineOf(String text, int offset) {
    return text.substring(0, offset + 1).lines().count();
  }
}
