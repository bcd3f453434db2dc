package org.deltaplan.cli.audit;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Objects;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.audit.Coverage;
import org.deltaplan.lab.audit.Verdict;

/** A verdict as JSON, without its witness. */
final class VerdictJson {
  private VerdictJson() {}

  static JsonObject of(Verdict verdict) {
    Trial found = verdict.counterexample();
    Coverage coverage = verdict.coverage();
    Verdict.Mean mean = verdict.mean();
    JsonObject row = new JsonObject();
    row.addProperty("algorithm", verdict.algorithm());
    row.addProperty("problem", Objects.toString(verdict.problem(), null));
    row.addProperty("claim", verdict.claim());
    row.addProperty("epsilon", verdict.epsilon());
    row.addProperty("instances", verdict.instances());
    row.addProperty("searched", verdict.searched());
    row.addProperty("skipped", verdict.skipped());
    row.addProperty("withoutPlan", verdict.withoutPlan());
    row.addProperty("worstRatio", Ratios.json(verdict.worstRatio()));
    row.addProperty("verdict", verdict.outcome().toString());
    row.addProperty("conclusive", verdict.conclusive());
    row.addProperty("exhaustive", coverage != null && coverage.exhaustive());
    row.add("coverage", coverage == null || found != null ? null : of(coverage));
    row.add("mean", mean == null ? null : of(mean));
    row.addProperty("violation", found == null ? null : found.defect());
    row.addProperty("repeats", found == null ? null : found.unrepeated() == null);
    row.addProperty("budget", found == null ? null : found.instance().problem().budget());
    return row;
  }

  private static JsonObject of(Coverage coverage) {
    JsonArray sizes = new JsonArray();
    for (Coverage.Band band : coverage.sizes()) {
      JsonObject row = new JsonObject();
      row.addProperty("fewestVersions", band.fewestVersions());
      row.addProperty("mostVersions", band.mostVersions());
      row.addProperty("plans", band.plans());
      row.addProperty("largest", band.largest());
      row.addProperty("nearest", Ratios.json(band.nearest()));
      sizes.add(row);
    }
    JsonObject json = new JsonObject();
    json.addProperty("graphs", coverage.graphs());
    json.addProperty("versions", coverage.versions());
    json.addProperty("seconds", coverage.seconds());
    json.add("sizes", sizes);
    json.addProperty("caveat", coverage.caveat());
    json.addProperty("statement", coverage.toString());
    return json;
  }

  private static JsonObject of(Verdict.Mean mean) {
    JsonObject json = new JsonObject();
    json.addProperty("ratio", Ratios.json(mean.ratio()));
    json.addProperty("lower", Ratios.json(mean.lower()));
    json.addProperty("upper", Ratios.json(mean.upper()));
    json.addProperty("runs", mean.runs());
    json.addProperty("falseAlarm", mean.falseAlarm());
    return json;
  }
}
