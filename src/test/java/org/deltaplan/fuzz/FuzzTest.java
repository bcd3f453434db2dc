package org.deltaplan.fuzz;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.deltaplan.model.InputException;
import org.deltaplan.verify.InvalidPlanException;
import org.deltaplan.verify.proof.InvalidProofException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Gives each reader damaged copies of its own valid files. Every one must end in a result, or in an
 * error that names the file. {@code -Dfuzz.rounds=N} and {@code -Dfuzz.seed=S} make a longer run.
 */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 400);
  private static final long SEED = Long.getLong("fuzz.seed", 1);

  /** The thread's own processor time, which a busy machine does not stretch. */
  private static final long MOST_NANOS = 5_000_000_000L;

  /** All that is allocated for one input, whether or not it is kept. */
  private static final long MOST_BYTES = 512L << 20;

  private static final Pattern JAVA_WORDS = Pattern.compile("Exception|java\\.(lang|util)");
  private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @TempDir Path folder;

  static List<Target> targets() {
    return Target.ALL;
  }

  @ParameterizedTest
  @MethodSource("targets")
  void aDamagedFileGivesAResultOrAClearError(Target target) throws IOException {
    Path file = folder.resolve("input");
    for (byte[] sample : target.files()) {
      target.reader().accept(Files.write(file, sample));
    }
    Mutator mutator = new Mutator(new Random(SEED), target.files());
    int read = 0;
    for (int round = 1; round <= ROUNDS; round++) {
      byte[] input = mutator.next();
      try {
        read += reads(target, Files.write(file, input)) ? 1 : 0;
      } catch (RuntimeException | AssertionError | VirtualMachineError e) {
        Path kept =
            Files.write(Path.of("target", "fuzz-" + target.name().replace(' ', '-')), input);
        throw new AssertionError("round " + round + " of seed " + SEED + "; see " + kept, e);
      }
    }
    assertTrue(read > ROUNDS / 50 && read < ROUNDS, "read " + read + " of " + ROUNDS);
  }

  private static boolean reads(Target target, Path file) {
    long nanos = THREAD.getCurrentThreadCpuTime();
    long bytes = THREAD.getCurrentThreadAllocatedBytes();
    boolean read = false;
    try {
      target.reader().accept(file);
      read = true;
    } catch (InputException | InvalidPlanException | InvalidProofException e) {
      String message = String.valueOf(e.getMessage());
      assertTrue(e instanceof InvalidPlanException || message.startsWith(file + ":"), message);
      assertFalse(JAVA_WORDS.matcher(message).find(), message);
    }
    long spent = THREAD.getCurrentThreadCpuTime() - nanos;
    long allocated = THREAD.getCurrentThreadAllocatedBytes() - bytes;
    assertTrue(spent < MOST_NANOS, () -> "it took " + spent / 1_000_000 + " ms");
    assertTrue(allocated < MOST_BYTES, () -> "it allocated " + (allocated >> 20) + " MiB");
    return read;
  }
}
