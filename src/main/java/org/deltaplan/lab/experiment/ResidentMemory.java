package org.deltaplan.lab.experiment;

import java.util.Collection;
import java.util.Optional;

/** The memory that some processes hold, as Linux reports it. Elsewhere it is taken to be 0. */
final class ResidentMemory {
  private ResidentMemory() {}

  /**
   * Whether they hold more than so many bytes, with each shared page counted once. The resident
   * sizes count it in every process, but are far quicker to read, so they are tried first.
   */
  static boolean exceeds(Collection<ProcessHandle> family, long limit) {
    // While processes come and go, the shares of a page may add up to more than one. So look twice.
    return family.stream().mapToLong(ResidentMemory::resident).sum() > limit
        && shares(family) > limit
        && shares(family) > limit;
  }

  private static long shares(Collection<ProcessHandle> family) {
    return family.stream().mapToLong(ResidentMemory::share).sum();
  }

  private static long resident(ProcessHandle process) {
    return bytes(process, "status", "VmRSS:").orElse(0L);
  }

  /** The proportional set size, in which a page of n processes counts 1/n. */
  private static long share(ProcessHandle process) {
    return bytes(process, "smaps_rollup", "Pss:").orElseGet(() -> resident(process));
  }

  private static Optional<Long> bytes(ProcessHandle process, String file, String key) {
    return Provenance.field("/proc/" + process.pid() + "/" + file, key)
        .map(kibibytes -> Long.parseLong(kibibytes.replaceAll("\\D", "")) << 10);
  }
}
