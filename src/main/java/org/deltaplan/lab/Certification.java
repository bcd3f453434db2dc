package org.deltaplan.lab;

import com.google.gson.JsonObject;
import org.jspecify.annotations.Nullable;

/**
 * Whether the proof checker derives what a comparison shows: its optimum, its bound, or that there
 * is no plan.
 *
 * @param proof the name of the file that gives the most, if the checker accepts any
 * @param bound what that file gives; null also if it shows that there is no plan
 * @param whyNot null if it is certified
 */
public record Certification(@Nullable String proof, @Nullable Long bound, @Nullable String whyNot) {
  /** For a comparison that was made without proofs. */
  public static final Certification NONE = new Certification(null, null, "no proof was kept.");

  public boolean certified() {
    return whyNot == null;
  }

  /** The mark in a table. */
  public String mark() {
    return certified() ? "certified" : "not certified";
  }

  public void addTo(JsonObject row) {
    row.addProperty("certified", certified());
    row.addProperty("certifiedBound", bound);
    row.addProperty("proof", proof);
    row.addProperty("whyNotCertified", whyNot);
  }
}
