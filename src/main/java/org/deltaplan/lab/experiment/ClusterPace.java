package org.deltaplan.lab.experiment;

/**
 * Estimates the time left on a cluster, where it is not known how many runs go at once, from the
 * rate at which results have arrived since the first. The wait in the queue before that is left
 * out.
 */
final class ClusterPace {
  private final long total;
  private long first;
  private double firstAt;

  ClusterPace(long total) {
    this.total = total;
  }

  /** The words that end a line of progress, when so many runs have ended by this second. */
  String at(double second, long ended) {
    if (first == 0) {
      first = ended;
      firstAt = second;
    }
    return ended <= first || ended == total
        ? ""
        : TimeLeft.phrase((second - firstAt) * (double) (total - ended) / (double) (ended - first));
  }
}
