package org.deltaplan.cli.family;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.io.text.Json;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.lab.family.FamilySearch;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Numbers;

/** Says why a search has no family to show. */
record NoFamily(
    String algorithm, FamilySearch search, FamilySearch.Finding finding, boolean interrupted) {
  /** Gives the exit code. */
  int print(Output output) {
    Trial defect = finding.defect();
    String sentence =
        defect == null
            ? sentence()
            : "No family: the search ended on a defect, which 'deltaplan adversary' can shrink: "
                + defect;
    if (output.json) {
      JsonObject json = new JsonObject();
      json.addProperty("algorithm", algorithm);
      json.addProperty("problem", search.kind().toString());
      json.addProperty("class", search.graphs().space().properties().toString());
      json.addProperty("verdict", defect == null ? "none" : "failed");
      json.add("ratio", null);
      json.add("family", null);
      json.addProperty("evaluations", finding.evaluations());
      json.addProperty("worstRatio", finding.worstRatio());
      json.add("statement", Json.strings(List.of(sentence)));
      json.add("members", new JsonArray());
      json.add("files", new JsonArray());
      output.print(json);
    } else {
      output.out().println(TextTable.printable(sentence));
    }
    Fault fault = defect == null ? null : defect.result().fault();
    return fault != null
        ? ExitCodes.of(fault)
        : interrupted || finding.worstRatio() == 0 ? ExitCodes.NO_PLAN : ExitCodes.DONE;
  }

  private String sentence() {
    String instances = Numbers.grouped(finding.evaluations()) + " instances";
    if (finding.worstRatio() == 0) {
      return "No family: none of " + instances + " gave a ratio.";
    }
    String found =
        finding.worstRatio() <= 1
            ? "No family was found, and nothing grows: on %s, no ratio was above 1. Those with an optimum of 0 are left out. This is evidence and no proof."
                .formatted(instances)
            : "No family was found: the largest ratio on %s is %s, but no formulas fit the finds that there was time to check. 'deltaplan growth' gives a table."
                .formatted(instances, Numbers.ratio(finding.worstRatio(), true));
    return interrupted ? "The search was interrupted before it had found a family." : found;
  }
}
