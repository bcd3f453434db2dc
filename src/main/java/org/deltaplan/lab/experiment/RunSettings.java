package org.deltaplan.lab.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.deltaplan.io.text.Quantities;
import org.deltaplan.io.yaml.YamlValue;
import org.deltaplan.model.InputException;
import org.deltaplan.solve.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The limits and options of one run.
 *
 * @param timeLimit in seconds
 * @param memoryLimit in bytes
 * @param proofs whether the run keeps a proof of its bound
 * @param overspend the factor on the budget for a user's algorithm
 */
public record RunSettings(
    double timeLimit,
    long memoryLimit,
    int threads,
    long seed,
    @Nullable Double epsilon,
    double gap,
    Limits.Backend backend,
    boolean proofs,
    double overspend) {
  static final List<String> KEYS =
      List.of(
          "time-limit",
          "memory-limit",
          "threads",
          "seed",
          "epsilon",
          "overspend",
          "gap",
          "backend",
          "proofs");
  static final RunSettings DEFAULT =
      new RunSettings(60, 4L << 30, 1, 1, null, 0, Limits.Backend.CP_SAT, false, 1);

  private static final long LEAST_MEMORY = 16L << 20;

  public RunSettings {
    overspend = Math.max(1, overspend); // It is 0 in a queued order that does not name it.
  }

  /** These settings, with whichever of {@link #KEYS} are among the entries. */
  RunSettings with(Map<String, YamlValue> entries) {
    return new RunSettings(
        pick(entries, "time-limit", RunSettings::seconds, timeLimit),
        pick(entries, "memory-limit", RunSettings::bytes, memoryLimit),
        pick(entries, "threads", entry -> (int) entry.whole(1, 4096), threads),
        pick(entries, "seed", entry -> entry.whole(Long.MIN_VALUE, Long.MAX_VALUE), seed),
        pick(
                entries,
                "epsilon",
                entry -> Optional.of(fraction(entry)),
                Optional.ofNullable(epsilon))
            .orElse(null),
        pick(entries, "gap", RunSettings::fraction, gap),
        pick(entries, "backend", RunSettings::backend, backend),
        pick(entries, "proofs", RunSettings::truth, proofs),
        pick(entries, "overspend", entry -> quantity(entry, Quantities::factor), overspend));
  }

  RunSettings withSeed(long value) {
    return new RunSettings(
        timeLimit, memoryLimit, threads, value, epsilon, gap, backend, proofs, overspend);
  }

  Limits limits() {
    Limits limits =
        Limits.seconds(timeLimit)
            .withThreads(threads)
            .withSeed(seed)
            .withGap(gap)
            .withOverspend(overspend)
            .withBackend(backend);
    return epsilon == null ? limits : limits.withEpsilon(epsilon);
  }

  private static <T> T pick(
      Map<String, YamlValue> entries, String key, Function<YamlValue, T> parse, T otherwise) {
    YamlValue entry = entries.get(key);
    return entry == null ? otherwise : parse.apply(entry);
  }

  private static double seconds(YamlValue entry) {
    double seconds = quantity(entry, Quantities::seconds);
    if (seconds == 0 || seconds > 1e8) {
      throw entry.wrong("time-limit must be above 0 and at most 1e8 seconds.");
    }
    return seconds;
  }

  private static long bytes(YamlValue entry) {
    double bytes = quantity(entry, Quantities::bytes).doubleValue();
    if (bytes < LEAST_MEMORY || bytes > 0x1p46) {
      throw entry.wrong("memory-limit must be between 16MiB and 64TiB, not " + entry.text() + ".");
    }
    return (long) bytes;
  }

  private static double fraction(YamlValue entry) {
    return quantity(entry, Quantities::share);
  }

  private static <T> T quantity(YamlValue entry, Function<String, T> parse) {
    String text = entry.text();
    try {
      return parse.apply(text);
    } catch (InputException e) {
      throw entry.wrong(entry.key() + " " + e.getMessage());
    }
  }

  private static boolean truth(YamlValue entry) {
    return switch (entry.text().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default ->
          throw entry.wrong(entry.key() + " takes true or false, not '" + entry.text() + "'.");
    };
  }

  private static Limits.Backend backend(YamlValue entry) {
    return Arrays.stream(Limits.Backend.values())
        .filter(backend -> backend.name().equalsIgnoreCase(entry.text().replace('-', '_')))
        .findFirst()
        .orElseThrow(
            () -> entry.wrong("unknown backend '" + entry.text() + "'. Use cp-sat or scip."));
  }
}
