package org.deltaplan.solve;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.model.InputException;
import org.deltaplan.model.formula.Factor;
import org.deltaplan.solve.Guarantee.Promise;

/** Reads and writes guarantees. */
final class GuaranteeText {
  private static final Pattern IN_EXPECTATION =
      Pattern.compile("(?i),?[\\s-]in[\\s-]+expectation\\b");
  private static final Pattern AT_ZERO =
      Pattern.compile("(?i),?[\\s-]at[\\s-]+(?:eps|epsilon|ε)\\s*=\\s*0(?:\\.0+)?(?![\\w.])");
  private static final Pattern ON = Pattern.compile("(?is),?[\\s-]on[\\s-]+(\\S.*)");

  private static final String FORMS =
      ". Write exact, bicriteria, none, a factor such as 2, 1+eps or H(n), or a pair such as (1, 2)."
          + " Then may come 'in expectation', 'on trees' or another class, and 'at eps=0'.";

  private GuaranteeText() {}

  static Guarantee read(String text) {
    try {
      Matcher expectation = IN_EXPECTATION.matcher(text.strip());
      boolean inExpectation = expectation.find();
      Matcher zero = AT_ZERO.matcher(expectation.replaceFirst(""));
      boolean atZero = zero.find();
      Matcher on = ON.matcher(zero.replaceFirst(""));
      Properties graphs = on.find() ? Properties.parse(on.group(1)) : Properties.NONE;
      String head = on.replaceFirst("").strip().replaceFirst("(?i)^factor[\\s-]+", "");
      for (Promise named : Promise.values()) {
        if (named.toString().equalsIgnoreCase(head)) {
          return new Guarantee(named.objective(), named.budget(), inExpectation, atZero, graphs);
        }
      }
      int comma = commaOfPair(head);
      Factor objective = Factor.parse(comma < 0 ? head : head.substring(1, comma).strip());
      Factor budget =
          comma < 0
              ? Factor.ONE
              : Factor.parse(head.substring(comma + 1, head.length() - 1).strip());
      return new Guarantee(objective, budget, inExpectation, atZero, graphs);
    } catch (InputException e) {
      boolean oneWord = text.strip().matches("[A-Za-z-]*");
      throw new InputException(
          "claim '" + text + "' is not understood" + (oneWord ? FORMS : ": " + e.getMessage()), e);
    }
  }

  /** Where the comma of "(A, B)" is, or -1 if the text has another form. */
  private static int commaOfPair(String text) {
    if (!text.startsWith("(") || !text.endsWith(")")) {
      return -1;
    }
    int depth = 1;
    for (int at = 1; at < text.length() && depth > 0; at++) {
      char c = text.charAt(at);
      if (c == ',' && depth == 1) {
        return at;
      }
      depth += c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0;
    }
    return -1;
  }

  /** The name of a guarantee's two factors, if they have one. */
  static Optional<Promise> name(Guarantee guarantee) {
    return Arrays.stream(Promise.values())
        .filter(named -> Objects.equals(named.objective(), guarantee.objective()))
        .filter(named -> named.budget().equals(guarantee.budget()))
        .findFirst();
  }

  static String write(Guarantee guarantee) {
    String factors =
        guarantee.budget().equals(Factor.ONE)
            ? "factor " + guarantee.objective()
            : "(" + guarantee.objective() + ", " + guarantee.budget() + ")";
    return name(guarantee).map(Promise::toString).orElse(factors)
        + (guarantee.inExpectation() ? " in expectation" : "")
        + (guarantee.on().all().isEmpty() ? "" : " on " + guarantee.on())
        + (guarantee.onlyAtZeroEpsilon() ? " at eps=0" : "");
  }

  static String sentence(Guarantee guarantee) {
    Factor objective = guarantee.objective();
    if (objective == null) {
      return "Nothing is promised, except that a plan is valid.";
    }
    return "On "
        + guarantee.on()
        + (guarantee.onlyAtZeroEpsilon() ? " at eps = 0" : "")
        + (guarantee.inExpectation() ? ", the expected objective" : ", the objective")
        + " is at most "
        + times(objective)
        + "the optimum, and the plan uses at most "
        + times(guarantee.budget())
        + "the budget.";
  }

  private static String times(Factor factor) {
    String text = factor.toString();
    return factor.equals(Factor.ONE)
        ? ""
        : (text.contains(" ") ? "(" + text + ")" : text) + " times ";
  }
}
