package org.deltaplan.model.formula;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.deltaplan.model.InputException;

/**
 * Reads a formula by recursive descent. A product needs no sign, and a function no brackets, except
 * where people would read the result in two ways, as with 1/2n and ln 2n.
 */
final class Parser {
  /** Keeps the recursion shallow. */
  private static final int LONGEST = 400;

  private final List<String> letters;
  private final Tokens tokens;

  private Parser(String text, List<String> letters) {
    this.letters = letters;
    this.tokens = new Tokens(text, letters);
  }

  static Term parse(String text, List<String> letters) {
    if (text.length() > LONGEST) {
      throw new InputException("a formula may have at most " + LONGEST + " characters.");
    }
    Parser parser = new Parser(text, letters);
    Term term = parser.sum();
    String rest = parser.tokens.peek();
    if (!rest.isEmpty()) {
      throw parser.tokens.error(
          rest.equals(")")
              ? "this bracket closes nothing."
              : "expected +, -, *, / or ^ in the formula, not '" + rest + "'.");
    }
    return term;
  }

  private Term sum() {
    Term term = product();
    while (true) {
      if (tokens.take("+")) {
        term = new Term.Operation(Binary.PLUS, term, product());
      } else if (tokens.take("-")) {
        term = new Term.Operation(Binary.MINUS, term, product());
      } else {
        return term;
      }
    }
  }

  private Term product() {
    Term term = signed();
    while (true) {
      if (tokens.take("/")) {
        term = new Term.Operation(Binary.OVER, term, signed());
        if (factorFollows()) {
          throw tokens.error("is this above or below the line? Add brackets or a *.");
        }
      } else if (tokens.take("*") || factorFollows()) {
        term = new Term.Operation(Binary.TIMES, term, signed());
      } else {
        return term;
      }
    }
  }

  private boolean factorFollows() {
    return tokens.peek().matches("[A-Za-z(].*");
  }

  private Term signed() {
    if (tokens.take("-")) {
      return new Term.Call(Unary.NEGATE, signed());
    }
    Term base = atom();
    if (!tokens.take("^")) {
      return base;
    }
    boolean bracketed = tokens.peek().equals("(");
    Term exponent = signed();
    if (!bracketed && factorFollows() && tokens.touches()) {
      throw tokens.error("is this part of the exponent? Add brackets or a *.");
    }
    return new Term.Operation(Binary.POWER, base, exponent);
  }

  private Term atom() {
    String word = tokens.peek();
    if (tokens.take("(")) {
      return closed(sum());
    }
    if (word.matches("\\.?\\d.*")) {
      return numeral(word);
    }
    if (letters.contains(word) && tokens.take(word)) {
      return new Term.Letter(word, letters.indexOf(word));
    }
    if (tokens.take("e")) {
      return new Term.Euler();
    }
    if (tokens.take("min") || tokens.take("max")) {
      return extreme(word.equals("min") ? Binary.MIN : Binary.MAX);
    }
    Unary function = function(word).orElseThrow(() -> tokens.error(whyNot(word)));
    tokens.take(word);
    return new Term.Call(function, argument());
  }

  private static Optional<Unary> function(String word) {
    return Arrays.stream(Unary.values()).filter(each -> each.spelling.equals(word)).findFirst();
  }

  private Term numeral(String word) {
    if (word.matches(".*e[+-]?\\d{3,}")) {
      throw tokens.error("this number's exponent has more than two digits.");
    }
    tokens.take(word);
    BigDecimal number = new BigDecimal(word);
    return new Term.Numeral(number.setScale(Math.max(0, number.scale())), number.doubleValue());
  }

  private Term argument() {
    if (tokens.take("(")) {
      return closed(sum());
    }
    Term argument = signed();
    if (factorFollows() && function(tokens.peek()).isEmpty()) {
      throw tokens.error("is this part of the function's argument? Add brackets.");
    }
    return argument;
  }

  private Term extreme(Binary operator) {
    String hint = "min and max take two or more arguments, as in min(2, 3).";
    if (!tokens.take("(")) {
      throw tokens.error(hint);
    }
    Term term = sum();
    if (!tokens.peek().equals(",")) {
      throw tokens.error(hint);
    }
    while (tokens.take(",")) {
      term = new Term.Operation(operator, term, sum());
    }
    return closed(term);
  }

  private Term closed(Term term) {
    if (!tokens.take(")")) {
      throw tokens.error("expected a closing bracket in the formula.");
    }
    return term;
  }

  private String whyNot(String word) {
    if (word.equals("log") || word.equals("lg")) {
      return "'" + word + "' does not say its base. Write ln or log2.";
    }
    if (word.matches("[OoΘΩ]|theta|omega")) {
      return "'"
          + word
          + "' hides a constant, so no instance can refute it. Write the constant out, as in 3*"
          + (letters.isEmpty() ? "2" : letters.get(0))
          + ".";
    }
    if (word.matches("\\p{L}.*")) {
      return "'"
          + word
          + "' is not known in this formula. It may use "
          + String.join(", ", letters)
          + ", e, ln, log2, sqrt, floor, H, min and max.";
    }
    return "expected a number, a letter or a bracket"
        + (word.isEmpty() ? ", but the formula ends." : " in the formula, not '" + word + "'.");
  }
}
