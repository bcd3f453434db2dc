package org.deltaplan.lab;

import com.google.gson.JsonObject;
import java.util.Locale;
import java.util.Objects;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Result;
import org.jspecify.annotations.Nullable;

/**
 * Whether the proof checker derives what a comparison shows: its optimum, its bound, or that there
 * is no plan. A bound of 0 holds without a proof, so it is certified only as an optimum.
 *
 * @param proof the name of the file that gives the most, if the checker accepts any
 * @param bound what that file gives; null also if it shows that there is no plan
 * @param whyNot null if it is certified
 */
public record Certification(@Nullable String proof, @Nullable Long bound, @Nullable String whyNot) {
  /** For a comparison that was made without proofs. */
  public static final Certification NONE = new Certification(null, null, "no proof was kept.");

  /** What is certified. */
  public enum Subject {
    OPTIMUM,
    BOUND,
    INFEASIBILITY;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public boolean certified() {
    return whyNot == null;
  }

  /** Null if nothing is certified. */
  public @Nullable Subject subject(Comparison shown) {
    if (!certified()) {
      return null;
    }
    return shown.infeasible()
        ? Subject.INFEASIBILITY
        : shown.proven() ? Subject.OPTIMUM : Subject.BOUND;
  }

  /** The share by which the best plan exceeds what is certified; null without both. */
  public @Nullable Double gap(Comparison shown) {
    Long lower = shown.bound();
    if (!certified() || lower == null) {
      return null;
    }
    if (shown.proven()) {
      return 0.0;
    }
    return shown.results().stream()
        .filter(Comparison::withinBudget)
        .map(Result::objective)
        .min(Long::compare)
        .map(objective -> (double) (objective - lower) / lower)
        .orElse(null);
  }

  /** The mark in a table. */
  public String mark(Comparison shown) {
    if (subject(shown) != Subject.BOUND) {
      return certified() ? "certified" : "not certified";
    }
    Double gap = gap(shown);
    return "certified bound (" + (gap == null ? "no plan" : "gap " + Numbers.percentUp(gap)) + ")";
  }

  public void addTo(JsonObject row, Comparison shown) {
    row.addProperty("certified", certified());
    row.addProperty("certifiedBound", bound);
    row.addProperty("proof", proof);
    row.addProperty("whyNotCertified", whyNot);
    row.addProperty("certifies", Objects.toString(subject(shown), null));
    row.addProperty("certifiedGap", gap(shown));
  }
}
