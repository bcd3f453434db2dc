package org.deltaplan.algorithm.treewidth;

import org.deltaplan.model.Fault;
import org.deltaplan.solve.Search;
import org.deltaplan.solve.Stop;

/** Watches the clock and the size of the tables while a program runs. */
final class ResourceGuard {
  private static final int WORK_BETWEEN_CHECKS = 20_000;

  /** A state's references and its share of the choices, beyond its row. */
  private static final int BYTES_PER_STATE = 48;

  /** Arrays grow by doubling and are copied when thinned, and a second thread needs room too. */
  private final long mostBytes = Runtime.getRuntime().maxMemory() / 8;

  private final Search search;
  private long bytes;
  private long work;

  ResourceGuard(Search search) {
    this.search = search;
  }

  void check() {
    search.check();
  }

  void spend(int pairs) {
    work += pairs + 1;
    if (work > WORK_BETWEEN_CHECKS) {
      work = 0;
      check();
    }
  }

  /** Counts states that are now held, or with a negative count, released. */
  void hold(long states, int stride) {
    bytes += states * (8L * stride + BYTES_PER_STATE);
    if (bytes > mostBytes) {
      throw new Stop(
          Fault.MEMORY,
          "the tables outgrew the memory. Use a larger epsilon, or give Java more with JAVA_OPTS=-Xmx8g.");
    }
  }
}
