package org.deltaplan.io.text;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The open files of a process, which {@code /dev/stderr} and {@code /dev/fd/3} name. Output goes
 * through the descriptor itself. To open its file again would give a second position in it, and the
 * shell's next line would then land on top of the output.
 *
 * <p>The JVM, its agents and native code print to descriptor 1, where Java cannot stop them. So the
 * launcher may point that at stderr, and name another descriptor as stdout.
 */
public final class Descriptors {
  private static final int STDOUT = Integer.getInteger("deltaplan.stdout", 1);
  private static final Pattern PLACE =
      Pattern.compile("(?:/dev|(/proc/\\d+)(?:/task/\\d+)?)/fd/(\\d{1,9})");

  private Descriptors() {}

  /** What the user knows as stdout. */
  public static FileDescriptor stdout() {
    return numbered(STDOUT).orElseThrow();
  }

  /** Whether a {@link Place} is a descriptor of any process. */
  static boolean isOne(Path place) {
    return PLACE.matcher(place.toString()).matches();
  }

  /** The place that the user means by one, which differs only if stdout has moved. */
  static Path meant(Path place) {
    return ownNumber(place).equals(Optional.of(1)) ? place.resolveSibling("" + STDOUT) : place;
  }

  /** A descriptor's own permissions say how it was opened. The JVM's files are open to read. */
  static boolean isOpenToWrite(Path place) {
    try {
      return Files.getPosixFilePermissions(meant(place), LinkOption.NOFOLLOW_LINKS)
          .contains(PosixFilePermission.OWNER_WRITE);
    } catch (IOException closed) {
      return false;
    }
  }

  /** The stream of one of this process's descriptors, which must be left open. */
  static Optional<OutputStream> stream(Path place) {
    return ownNumber(meant(place)).flatMap(Descriptors::numbered).map(FileOutputStream::new);
  }

  private static Optional<Integer> ownNumber(Path place) {
    Matcher parts = PLACE.matcher(place.toString());
    return parts.matches()
            && (parts.group(1) == null
                || Path.of(parts.group(1)).equals(Place.of(Path.of("/proc/self"))))
        ? Optional.of(Integer.valueOf(parts.group(2)))
        : Optional.empty();
  }

  /**
   * Java has no public way to a descriptor by its number. The jar's manifest opens this one, which
   * a program that uses the library may lack.
   */
  private static Optional<FileDescriptor> numbered(int number) {
    if (number == 1 || number == 2) {
      return Optional.of(number == 1 ? FileDescriptor.out : FileDescriptor.err);
    }
    try {
      FileDescriptor descriptor = new FileDescriptor();
      Field field = FileDescriptor.class.getDeclaredField("fd");
      field.setAccessible(true);
      field.setInt(descriptor, number);
      return Optional.of(descriptor);
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      return Optional.empty();
    }
  }
}
