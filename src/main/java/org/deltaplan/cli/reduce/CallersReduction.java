package org.deltaplan.cli.reduce;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.deltaplan.instance.reduction.Choices;
import org.deltaplan.instance.reduction.Reduction;
import org.deltaplan.io.Budgets;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.text.ReadOptions;
import org.deltaplan.lab.reduction.BatchDecoder;
import org.deltaplan.lab.reduction.FunctionException;
import org.deltaplan.model.Fault;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Version;
import org.deltaplan.model.VersionGraph;
import org.deltaplan.solve.Stop;
import org.jspecify.annotations.Nullable;

/**
 * A reduction whose functions are in the Python that started this command. A question is a line on
 * stderr: a NUL, {@code ask} and a JSON list of a name and its arguments. The answer is a JSON
 * object on stdin. Python keeps the instance that was drawn last, which is the only one that is
 * asked about. Here an instance is its description.
 */
final class CallersReduction
    implements Reduction<String, CallersReduction.Candidate>, BatchDecoder {
  /** A candidate, by its place among those of the instance, with the value that Python gave it. */
  record Candidate(int number, OptionalLong value) {}

  private static final Gson GSON = new Gson();

  private final Iterator<String> answers =
      new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().iterator();
  private final PrintWriter questions;
  private final Consumer<String> warnings;
  private final JsonObject claims;
  private final Set<String> warned = new HashSet<>();
  private final Map<Plan, JsonElement> decoded = new HashMap<>();
  private @Nullable Problem problem;

  CallersReduction(PrintWriter questions, Consumer<String> warnings) {
    this.questions = questions;
    this.warnings = warnings;
    claims = ask("claims").getAsJsonObject();
  }

  private JsonElement ask(String name, Object... arguments) {
    String question = GSON.toJson(List.of(name, arguments));
    questions.println("\0ask " + question);
    if (!answers.hasNext()) {
      throw new Stop(
          Fault.CRASHED, "the caller gave no answer. This mode is for the Python package.");
    }
    return result(JsonParser.parseString(answers.next()));
  }

  private static JsonElement result(JsonElement reply) {
    JsonObject answer = reply.getAsJsonObject();
    if (answer.has("error")) {
      throw new FunctionException(
          answer.get("function").getAsString(), answer.get("error").getAsString());
    }
    return answer.get("result");
  }

  /**
   * Python's {@code draw} asks for each choice in its answer, and gets it in the next question. It
   * ends by giving the instance, or null if it is discarded.
   */
  @Override
  public String draw(Choices choices) {
    JsonElement answer = ask("draw");
    while (answer instanceof JsonArray range) {
      answer = ask("chosen", choices.between(range.get(0).getAsLong(), range.get(1).getAsLong()));
    }
    choices.assume(!answer.isJsonNull());
    return answer.getAsString();
  }

  /** Fetches them in batches, so that an endless supply can be cut off. */
  @Override
  public Iterable<Candidate> candidates(String source) {
    return () ->
        Stream.generate(() -> ask("candidates").getAsJsonArray())
            .takeWhile(batch -> !batch.isEmpty())
            .flatMap(batch -> batch.asList().stream())
            .map(CallersReduction::candidate)
            .iterator();
  }

  private static Candidate candidate(JsonElement pair) {
    return new Candidate(
        pair.getAsJsonArray().get(0).getAsInt(), optional(pair.getAsJsonArray().get(1)));
  }

  private static OptionalLong optional(JsonElement number) {
    return number.isJsonNull() ? OptionalLong.empty() : OptionalLong.of(number.getAsLong());
  }

  @Override
  public OptionalLong value(String source, Candidate candidate) {
    return candidate.value;
  }

  @Override
  public VersionGraph graph(String source) {
    JsonObject encoded = ask("encode").getAsJsonObject();
    try {
      VersionGraph graph =
          Graphs.parse(
              encoded.get("graph").getAsString(), "the graph", ReadOptions.DEFAULT, this::warnOnce);
      Problem.Kind kind = Problem.Kind.named(encoded.get("problem").getAsString());
      problem = Budgets.parse(kind, encoded.get("budget").getAsString(), graph);
      ask("versions", graph.allVersions().stream().map(Version::name).toList());
      return graph;
    } catch (InputException e) {
      throw new FunctionException("encode", String.valueOf(e.getMessage()));
    }
  }

  private void warnOnce(String warning) {
    if (warned.add(warning)) {
      warnings.accept(warning);
    }
  }

  @Override
  public Problem problem(String source) {
    return Objects.requireNonNull(problem);
  }

  @Override
  public void expect(Collection<Plan> plans) {
    Iterator<JsonElement> replies =
        ask("decode", plans.stream().map(Plan::parents).toList()).getAsJsonArray().iterator();
    decoded.clear();
    plans.forEach(plan -> decoded.put(plan, replies.next()));
  }

  @Override
  public Candidate decode(String source, Plan plan) {
    return candidate(result(Objects.requireNonNull(decoded.get(plan))));
  }

  @Override
  public OptionalLong optimum(String source, long best) {
    return optional(ask("optimum", best));
  }

  @Override
  public long threshold(String source) {
    return optional(ask("threshold")).orElse(Long.MAX_VALUE);
  }

  @Override
  public String describe(String source) {
    return source;
  }

  @Override
  public String describeSolution(Candidate candidate) {
    return ask("spell", candidate.number).getAsString();
  }

  @Override
  public String name() {
    return claims.get("name").getAsString();
  }

  @Override
  public boolean maximises() {
    return claims.get("maximises").getAsBoolean();
  }

  @Override
  public boolean exact() {
    return claims.get("exact").getAsBoolean();
  }

  @Override
  public String assumptions() {
    return claims.get("assumptions").getAsString();
  }

  @Override
  public String factor() {
    return claims.get("factor").getAsString();
  }
}
