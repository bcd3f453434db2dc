package org.deltaplan.lab.experiment;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.solve.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The limits and options of one run.
 *
 * @param timeLimit in seconds
 * @param memoryLimit in bytes
 */
public record RunSettings(
    double timeLimit,
    long memoryLimit,
    int threads,
    long seed,
    @Nullable Double epsilon,
    double gap,
    Limits.Backend backend) {
  static final List<String> KEYS =
      List.of("time-limit", "memory-limit", "threads", "seed", "epsilon", "gap", "backend");
  static final RunSettings DEFAULT =
      new RunSettings(60, 4L << 30, 1, 1, null, 0, Limits.Backend.CP_SAT);

  private static final long LEAST_MEMORY = 16L << 20;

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
        pick(entries, "backend", RunSettings::backend, backend));
  }

  RunSettings withSeed(long value) {
    return new RunSettings(timeLimit, memoryLimit, threads, value, epsilon, gap, backend);
  }

  Limits limits() {
    Limits limits =
        Limits.seconds(timeLimit)
            .withThreads(threads)
            .withSeed(seed)
            .withGap(gap)
            .withBackend(backend);
    return epsilon == null ? limits : limits.withEpsilon(epsilon);
  }

  private static <T> T pick(
      Map<String, YamlValue> entries, String key, Function<YamlValue, T> parse, T otherwise) {
    YamlValue entry = entries.get(key);
    return entry == null ? otherwise : parse.apply(entry);
  }

  private static double seconds(YamlValue entry) {
    double seconds =
        quantity(
            entry,
            Map.of("", 1.0, "s", 1.0, "m", 60.0, "min", 60.0, "h", 3600.0),
            "60, 90s, 10min or 2h");
    if (seconds == 0 || seconds > 1e8) {
      throw entry.wrong("time-limit must be above 0 and at most 1e8 seconds.");
    }
    return seconds;
  }

  private static long bytes(YamlValue entry) {
    Map<String, Double> units = new HashMap<>(Map.of("", 1.0));
    for (int power = 1; power <= 4; power++) {
      String letter = "kmgt".substring(power - 1, power);
      units.putAll(
          Map.of(
              letter,
              Math.pow(1024, power),
              letter + "ib",
              Math.pow(1024, power),
              letter + "b",
              Math.pow(1000, power)));
    }
    double bytes = quantity(entry, units, "512MiB or 4GB");
    if (bytes < LEAST_MEMORY || bytes > 0x1p46) {
      throw entry.wrong("memory-limit must be between 16MiB and 64TiB, not " + entry.text() + ".");
    }
    return (long) bytes;
  }

  private static double fraction(YamlValue entry) {
    return quantity(entry, Map.of("", 1.0, "%", 0.01), "0.01 or 1%");
  }

  private static double quantity(YamlValue entry, Map<String, Double> units, String examples) {
    Matcher match =
        Pattern.compile("(\\d{0,30}\\.?\\d{1,30}(?:e[-+]?\\d{1,2})?)\\s*(\\D*)")
            .matcher(entry.text().toLowerCase(Locale.ROOT));
    Double unit = match.matches() ? units.get(match.group(2)) : null;
    if (unit == null) {
      throw entry.wrong(
          entry.key() + " '" + entry.text() + "' is not understood. Write " + examples + ".");
    }
    return new BigDecimal(match.group(1)).multiply(BigDecimal.valueOf(unit)).doubleValue();
  }

  private static Limits.Backend backend(YamlValue entry) {
    return Arrays.stream(Limits.Backend.values())
        .filter(backend -> backend.name().equalsIgnoreCase(entry.text().replace('-', '_')))
        .findFirst()
        .orElseThrow(
            () -> entry.wrong("unknown backend '" + entry.text() + "'. Use cp-sat or scip."));
  }
}
