package org.deltaplan.cli.family;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.instance.family.Domain;
import org.deltaplan.io.text.Json;
import org.deltaplan.lab.family.Evidence;
import org.deltaplan.lab.family.Measurement;
import org.deltaplan.lab.family.Order;
import org.deltaplan.lab.family.Polynomial.Letter;
import org.deltaplan.lab.family.Ratio;
import org.deltaplan.model.Numbers;
import org.jspecify.annotations.Nullable;

/** Prints the evidence on a family, and the files that were written. */
record FamilyReport(Evidence evidence, List<Path> files) {
  /** Gives the exit code. */
  int print(Output output) {
    boolean failed = evidence.verdict() == Evidence.Verdict.FAILED;
    if (output.json) {
      output.print(json());
    } else if (!failed) {
      table().print(output.out());
      output.out().println();
      evidence.sentences().forEach(line -> output.out().println(TextTable.printable(line)));
    }
    if (failed) {
      evidence.sentences().forEach(output::note);
      return evidence.fault() == null ? ExitCodes.FAILED_CHECK : ExitCodes.of(evidence.fault());
    }
    if (evidence.message() != null) {
      output.warn(
          (evidence.ratio() == null ? "" : "the statement is for only a part of the family. ")
              + evidence.message());
    }
    if (!output.json && !files.isEmpty()) {
      output.note(
          files.stream().map(Path::toString).collect(Collectors.joining(", ", "Wrote ", ".")));
    }
    return ExitCodes.DONE;
  }

  private TextTable table() {
    TextTable table =
        new TextTable(
            "k", "M", "versions", "objective", "reference", "ratio", "<optimal", "<used for");
    for (Measurement member : evidence.members()) {
      table.row(
          evidence.family().repeated().isEmpty() ? null : member.k(),
          evidence.family().scales() ? member.scale() : null,
          member.versions(),
          member.objective(),
          member.reference(),
          Double.isNaN(member.ratio()) ? null : Numbers.ratio(member.ratio()),
          word(member.optimality()),
          evidence.ratio() == null || member.objective() == null
              ? null
              : member.fresh() ? "test" : "fit");
    }
    return table;
  }

  JsonObject json() {
    JsonObject json = new JsonObject();
    json.addProperty("algorithm", evidence.algorithm());
    json.addProperty("problem", evidence.family().kind().toString());
    json.addProperty("class", evidence.family().graphs().toString());
    json.addProperty("verdict", word(evidence.verdict()));
    json.addProperty("objective", fitted(Ratio::objective));
    json.addProperty("reference", fitted(Ratio::reference));
    json.addProperty("ratio", fitted(Ratio::formula));
    json.addProperty("forLargeScale", fitted(ratio -> ratio.leading(Letter.M).formula()));
    Domain domain = evidence.family().domain();
    json.addProperty(
        "forLargeK",
        domain.leastScale().uses("k") ? null : fitted(ratio -> ratio.leading(Letter.K).formula()));
    Optional<Order> order = evidence.order();
    json.addProperty("degreeInScale", order.map(Order::inScale).orElse(null));
    json.addProperty("degreeInVersions", order.map(Order::inVersions).orElse(null));
    json.addProperty(
        "coefficient", order.map(each -> each.coefficient().doubleValue()).orElse(null));
    json.addProperty("leastK", domain.leastK());
    json.addProperty("stepK", domain.stepK());
    json.addProperty("leastScale", domain.leastScale().toString());
    json.addProperty("stepScale", domain.stepScale());
    json.addProperty("referenceProven", evidence.referenceProven());
    json.addProperty("message", evidence.message());
    json.add("statement", Json.strings(evidence.sentences()));
    json.addProperty("family", evidence.family().toString());
    JsonArray members = new JsonArray();
    evidence.members().forEach(member -> members.add(json(member)));
    json.add("members", members);
    json.add("files", Json.strings(files));
    return json;
  }

  private @Nullable String fitted(Function<Ratio, Object> part) {
    return Optional.ofNullable(evidence.ratio()).map(part).map(Object::toString).orElse(null);
  }

  private static JsonObject json(Measurement member) {
    JsonObject json = new JsonObject();
    json.addProperty("k", member.k());
    json.addProperty("scale", member.scale());
    json.addProperty("versions", member.versions());
    json.addProperty("objective", member.objective());
    json.addProperty("reference", member.reference());
    json.addProperty("ratio", Double.isNaN(member.ratio()) ? null : member.ratio());
    json.addProperty("optimal", word(member.optimality()));
    json.addProperty("fresh", member.fresh());
    return json;
  }

  private static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
