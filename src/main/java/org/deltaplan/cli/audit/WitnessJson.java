package org.deltaplan.cli.audit;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.deltaplan.io.text.Json;
import org.deltaplan.lab.picture.Witness;
import org.deltaplan.model.Delta;
import org.deltaplan.model.Version;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/** A witness as JSON, with all that it takes to run the algorithm on it again. */
final class WitnessJson {
  private WitnessJson() {}

  static JsonObject of(Witness witness, @Nullable Double epsilon, long seed, List<Path> files) {
    VersionGraph graph = witness.graph();
    JsonObject json = new JsonObject();
    json.addProperty("problem", witness.result().problem().kind().toString());
    json.addProperty("budget", witness.result().problem().budget());
    json.addProperty("epsilon", epsilon);
    json.addProperty("seed", seed);
    JsonArray versions = new JsonArray();
    for (Version version : graph.allVersions()) {
      JsonObject row = new JsonObject();
      row.addProperty("name", version.name());
      row.addProperty("size", version.size());
      row.addProperty("read", version.readCost());
      row.addProperty("weight", version.weight());
      versions.add(row);
    }
    json.add("versions", versions);
    JsonArray deltas = new JsonArray();
    for (Delta delta : graph.allDeltas()) {
      JsonObject row = new JsonObject();
      row.addProperty("from", graph.name(delta.from()));
      row.addProperty("to", graph.name(delta.to()));
      row.addProperty("storage", delta.storage());
      row.addProperty("retrieval", delta.retrieval());
      deltas.add(row);
    }
    json.add("deltas", deltas);
    json.add("result", witness.resultJson());
    json.add("reference", witness.json(witness.reference()));
    json.add("explanation", Json.strings(witness.explanation()));
    json.add("files", Json.strings(files));
    return json;
  }
}
