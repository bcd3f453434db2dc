package org.deltaplan.lab.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Estimates how long the rest of an experiment will take. A run is taken to last as long as the
 * finished runs of its algorithm did on average or, while there are none, as all finished runs did.
 */
final class TimeLeft {
  /** The runs of one algorithm. */
  private static final class Pace {
    int waiting;
    int finished;
    double seconds;
  }

  private final Map<String, Pace> paces = new HashMap<>();
  private final int jobs;

  TimeLeft(List<Run> pending, int jobs) {
    this.jobs = jobs;
    pending.forEach(run -> pace(run).waiting++);
  }

  private Pace pace(Run run) {
    return paces.computeIfAbsent(run.label(), label -> new Pace());
  }

  /** Takes note of a run's time, start-up included, and gives the words that end its line. */
  String after(Run run, double seconds) {
    Pace own = pace(run);
    own.waiting--;
    own.finished++;
    own.seconds += seconds;
    int waiting = paces.values().stream().mapToInt(pace -> pace.waiting).sum();
    double usual =
        paces.values().stream().mapToDouble(pace -> pace.seconds).sum()
            / paces.values().stream().mapToInt(pace -> pace.finished).sum();
    double work =
        paces.values().stream()
            .mapToDouble(
                pace -> pace.waiting * (pace.finished == 0 ? usual : pace.seconds / pace.finished))
            .sum();
    return waiting == 0 ? "" : phrase(work / Math.min(jobs, waiting));
  }

  static String phrase(double seconds) {
    long minutes = Math.round(seconds / 60);
    String span =
        seconds < 90
            ? Math.max(1, Math.round(seconds)) + " s"
            : minutes < 90 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
    return "; about " + span + " left";
  }
}
