package org.deltaplan.model.formula;

import java.util.Locale;

/** The ways to write a formula down. */
public enum Notation {
  /** In ASCII, as the parser reads it: {@code 2M^2 - k*M}. */
  PLAIN,
  /** For a picture: 2M² − kM. */
  TYPESET,
  /** For LaTeX's math mode. */
  LATEX;

  private static final int SUM = 0;
  private static final int PRODUCT = 1;
  private static final int SIGNED = 2;
  private static final int ATOM = 3;

  String write(Term term) {
    if (term instanceof Term.Numeral numeral) {
      return numeral.number().toPlainString();
    }
    if (term instanceof Term.Letter letter) {
      return letter.name().equals("eps") ? pick("eps", "ε", "\\varepsilon ") : letter.name();
    }
    if (term instanceof Term.Call call) {
      return call(call.function(), call.argument());
    }
    return term instanceof Term.Operation each
        ? operation(each.operator(), each.left(), each.right())
        : "e";
  }

  private String call(Unary function, Term argument) {
    if (function == Unary.NEGATE) {
      return pick("-", "−", "-") + write(argument, SIGNED);
    }
    String inner = write(argument);
    if (this != LATEX) {
      return function.spelling + "(" + inner + ")";
    }
    return switch (function) {
      case SQRT -> "\\sqrt{" + inner + "}";
      case FLOOR -> "\\lfloor " + inner + "\\rfloor ";
      case LN -> "\\ln(" + inner + ")";
      case LOG2 -> "\\log_2(" + inner + ")";
      default -> function.spelling + "(" + inner + ")";
    };
  }

  private String operation(Binary operator, Term left, Term right) {
    return switch (operator) {
      case PLUS -> write(left) + " + " + write(right, PRODUCT);
      case MINUS -> write(left) + pick(" - ", " − ", " - ") + write(right, PRODUCT);
      case TIMES -> write(left, PRODUCT) + times(left, right) + write(right, SIGNED);
      case OVER -> write(left, PRODUCT) + "/" + write(right, SIGNED);
      case POWER -> write(left, ATOM) + exponent(right);
      case MIN, MAX ->
          pick("", "", "\\")
              + operator.name().toLowerCase(Locale.ROOT)
              + "("
              + write(left)
              + ", "
              + write(right)
              + ")";
    };
  }

  /** The sign is left out before a letter, where that cannot be misread. */
  private String times(Term left, Term right) {
    boolean bare =
        isLetter(right)
            && (left instanceof Term.Numeral
                || (this != PLAIN && !write(left, PRODUCT).matches(".*(/|\\^\\d).*")));
    return bare ? "" : pick("*", "·", " \\cdot ");
  }

  private static boolean isLetter(Term term) {
    return term instanceof Term.Letter
        || (term instanceof Term.Operation power
            && power.operator() == Binary.POWER
            && power.left() instanceof Term.Letter);
  }

  private String exponent(Term term) {
    String plain = "^" + write(term, ATOM);
    return pick(
        plain,
        plain.equals("^2") ? "²" : plain.equals("^3") ? "³" : plain,
        "^{" + write(term) + "}");
  }

  /** In brackets, if the term binds less tightly than its place needs. */
  private String write(Term term, int needed) {
    return binding(term) < needed ? "(" + write(term) + ")" : write(term);
  }

  private static int binding(Term term) {
    if (term instanceof Term.Operation operation) {
      return switch (operation.operator()) {
        case PLUS, MINUS -> SUM;
        case TIMES, OVER -> PRODUCT;
        case POWER -> SIGNED;
        case MIN, MAX -> ATOM;
      };
    }
    return term instanceof Term.Call call && call.function() == Unary.NEGATE ? SIGNED : ATOM;
  }

  private String pick(String plain, String typeset, String latex) {
    return this == PLAIN ? plain : this == TYPESET ? typeset : latex;
  }
}
