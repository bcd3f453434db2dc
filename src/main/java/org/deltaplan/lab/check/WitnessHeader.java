package org.deltaplan.lab.check;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.io.text.Line;
import org.deltaplan.io.text.Quantities;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.lab.Breach;
import org.deltaplan.lab.Comparison;
import org.deltaplan.lab.Gap;
import org.deltaplan.lab.audit.CrossCheckKind;
import org.deltaplan.model.Fault;
import org.deltaplan.model.Fractions;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.model.formula.Factor;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.verify.InvalidPlanException;
import org.jspecify.annotations.Nullable;

/** What the comments of a witness's graph state about its two results. */
record WitnessHeader(List<String> comments) {
  private static final Pattern ENTRY = Pattern.compile("(?s)#\\h*+(\\w+)\\h*+[:=]\\h*+(.*)");
  private static final Pattern VALUE = Pattern.compile("(?s)(\\d+)(?: \\((.*)\\))?");
  private static final String OPTIMUM = "the optimum";

  /** A phrase of an audit's violation, with the number that belongs in it. */
  private record Phrase(String pattern, Function<CheckedWitness, @Nullable Long> number) {}

  private static final List<Phrase> PHRASES =
      List.of(
          new Phrase("^(?:its objective is|it calls) (\\d+)", CheckedWitness::objective),
          new Phrase("^it claims a bound of (\\d+)", shown -> shown.own().result().lowerBound()),
          new Phrase("^it.*, but there is (?:a plan|one) of (\\d+)", CheckedWitness::best),
          new Phrase("^its plan uses (\\d+)", shown -> spent(shown.own().result())));

  static WitnessHeader of(Path graph) {
    return new WitnessHeader(
        Line.all(TextFile.read(graph))
            .filter(Line::isComment)
            .map(line -> line.text().strip())
            .toList());
  }

  private static @Nullable Long spent(Result result) {
    return result.costs() == null ? null : result.problem().spent(result.costs());
  }

  private List<String> values(String key) {
    return comments.stream()
        .map(ENTRY::matcher)
        .filter(entry -> entry.matches() && entry.group(1).equalsIgnoreCase(key))
        .map(entry -> entry.group(2))
        .toList();
  }

  boolean has(String key) {
    return !values(key).isEmpty();
  }

  /** Whether it reads as a search's: a problem, with both values or with what went wrong. */
  boolean statesFind() {
    return has("problem")
        && ((has("objective") && has("reference")) || has("gap") || statesDefect());
  }

  boolean statesDefect() {
    return has("defect") || has("violation");
  }

  /** Whether the command in it measured the algorithm against another. */
  boolean namesRival() {
    return comments.stream().anyMatch(comment -> comment.matches("(?s).* --against[ =].*"));
  }

  /** Throws {@link InvalidPlanException} for the first line that the results do not bear out. */
  void require(CheckedWitness shown) {
    Result own = shown.own().result();
    Result reference = shown.reference().result();
    if (has("objective") != has("reference")) {
      throw new InvalidPlanException("the header has only one of 'objective' and 'reference'.");
    }
    each("algorithm", name -> names(name, own) ? null : "the result is " + own.algorithm() + "'s");
    each("objective", value -> objection(value, own, false));
    each("reference", value -> objection(value, reference, true));
    each("defect", text -> defectObjection(text, shown));
    each("violation", text -> violationObjection(text, shown));
    each("class", words -> outside(Properties.parse(words), shown));
    each("claim", text -> claimObjection(text, shown));
  }

  /** The same for a gap, whose witness has only the optimal plan. */
  void require(Gap gap, CheckedWitness optimal) {
    Map.of(
            "optimum",
            Long.toString(gap.optimum()),
            "bound",
            Fractions.text(gap.bound()),
            "gap",
            gap.text())
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            found ->
                each(
                    found.getKey(),
                    stated ->
                        stated.equals(found.getValue()) ? null : "it is " + found.getValue()));
    each("class", words -> outside(Properties.parse(words), optimal));
  }

  private static @Nullable String outside(Properties graphs, CheckedWitness shown) {
    return graphs.against(shown.graph()).map(why -> "the graph " + why).orElse(null);
  }

  /** A single run cannot show a mean, and a cross-check's name stands for the claim "exact". */
  private @Nullable String claimObjection(String text, CheckedWitness shown) {
    boolean crossCheck =
        Stream.of(CrossCheckKind.values()).anyMatch(kind -> kind.toString().equals(text));
    Guarantee claim = crossCheck ? Guarantee.EXACT : Guarantee.of(text);
    Result own = shown.own().result();
    String outside = outside(claim.on(), shown);
    if (outside != null
        || own.fault() != null
        || Breach.ofAnyAlgorithm(own, shown.best()) != null) {
      return outside;
    }
    double epsilon =
        values("epsilon").stream().mapToDouble(Quantities::share).findFirst().orElse(0);
    String breach = Breach.of(claim, Factor.Letters.of(shown.graph(), epsilon), own, shown.best());
    if (breach == null) {
      return claim.inExpectation() ? null : "the two results do not break it";
    }
    return values("violation").equals(List.of(breach))
        ? null
        : "what breaks it is that " + breach.replaceFirst("\\.$", "");
  }

  private void each(String key, Function<String, @Nullable String> objection) {
    for (String value : values(key)) {
      String why = objection.apply(value);
      if (why != null) {
        throw new InvalidPlanException(
            "the header says '" + key + ": " + value + "', but " + why + ".");
      }
    }
  }

  /** A header spells out control characters, so a text that has any is not compared. */
  private static boolean isSpelledOut(String text) {
    return text.chars().anyMatch(Character::isISOControl);
  }

  private static boolean names(String stated, Result result) {
    String name = result.algorithm();
    return isSpelledOut(name)
        || Stream.of("", "the ", "a ").anyMatch(article -> stated.equals(article + name));
  }

  /** To a value such as {@code 922 (lmg)}, or for the reference {@code 922 (the optimum)}. */
  private static @Nullable String objection(String value, Result result, boolean isReference) {
    if (!result.hasPlan()) {
      return "there is no such plan";
    }
    Matcher stated = VALUE.matcher(value);
    if (!stated.matches() || !stated.group(1).equals(Long.toString(result.objective()))) {
      return "the plan's objective is " + result.objective();
    }
    String name = stated.group(2);
    if (isReference && OPTIMUM.equals(name)) {
      return result.status() == Status.OPTIMAL ? null : "the reference is " + result.status();
    }
    return name == null || names(name, result) ? null : "the plan is " + result.algorithm() + "'s";
  }

  /** To a text such as {@code lmg: MESSAGE}. */
  private static @Nullable String defectObjection(String text, CheckedWitness shown) {
    Result own = shown.own().result();
    String name = text.substring(0, Math.min(text.length(), own.algorithm().length()));
    if (!names(name, own)) {
      return "the result is " + own.algorithm() + "'s";
    }
    if (own.fault() == null) {
      String breach = Breach.ofAnyAlgorithm(own, shown.best());
      return breach != null && text.endsWith(": " + breach) ? null : "the result has no fault";
    }
    return violationObjection(text, shown);
  }

  private static @Nullable String violationObjection(String text, CheckedWitness shown) {
    Result own = shown.own().result();
    if (own.fault() == Fault.INVALID || own.fault() == Fault.CRASHED) {
      String message = String.valueOf(own.message()).strip();
      return isSpelledOut(message) || text.contains(message) ? null : "the result says otherwise";
    }
    for (Phrase phrase : PHRASES) {
      Matcher stated = Pattern.compile(phrase.pattern).matcher(text);
      Long number = phrase.number.apply(shown);
      if (stated.find() && !stated.group(1).equals(String.valueOf(number))) {
        return "the results have " + Objects.toString(number, "none") + " for " + stated.group(1);
      }
    }
    Long best = shown.best();
    if (text.startsWith("it reports the bound")) {
      return text.equals(Breach.ofAnyAlgorithm(own, best)) ? null : "the results say otherwise";
    }
    if (own.hasPlan() ? text.startsWith("it found no plan") : text.startsWith("it crashed")) {
      return "the result says otherwise";
    }
    boolean blameless =
        own.fault() == null
            && (Comparison.withinBudget(own)
                ? best != null && own.objective() <= best
                : !own.hasPlan() && best == null);
    return blameless ? "the algorithm does no worse than the reference" : null;
  }
}
