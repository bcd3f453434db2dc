package org.deltaplan.lab.audit;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deltaplan.lab.adversary.Trial;
import org.deltaplan.model.Costs;
import org.deltaplan.model.Fault;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.solve.Guarantee;
import org.deltaplan.solve.Guarantee.Promise;
import org.jspecify.annotations.Nullable;

/**
 * A guarantee under test.
 *
 * @param factor if set, the objective is at most this times the optimum, whatever ε is
 */
public record Claim(Guarantee guarantee, @Nullable BigDecimal factor) {
  private static final Pattern TEXT = Pattern.compile("(?:factor[ -])?(.+?)([ -]on[ -]trees)?");

  /**
   * Reads {@code exact}, {@code 1+eps}, {@code bicriteria}, {@code none} or a factor, perhaps with
   * {@code on trees}.
   */
  public static Claim parse(String text) {
    Matcher match = TEXT.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (match.matches()) {
      Guarantee.Graphs graphs =
          match.group(2) == null ? Guarantee.Graphs.ALL : Guarantee.Graphs.TREES;
      for (Promise promise : Promise.values()) {
        if (promise.toString().equals(match.group(1))) {
          return new Claim(new Guarantee(promise, graphs), null);
        }
      }
      if (match.group(1).matches("[1-9]\\d{0,17}(\\.\\d{1,18})?")) {
        return new Claim(new Guarantee(Promise.FACTOR, graphs), new BigDecimal(match.group(1)));
      }
    }
    throw new InputException(
        "claim '"
            + text
            + "' is not understood. Write exact, 1+eps, bicriteria, none or a factor of 1 or more, perhaps followed by 'on trees'.");
  }

  boolean dependsOnEpsilon() {
    return factor == null
        && (guarantee.promise() == Promise.FACTOR || guarantee.promise() == Promise.BICRITERIA);
  }

  /** Whether it promises the optimum at ε = 0. */
  boolean exactAtZero() {
    return guarantee.promise() == Promise.EXACT || dependsOnEpsilon();
  }

  boolean onTrees() {
    return guarantee.graphs() == Guarantee.Graphs.TREES;
  }

  /** Judges a result by the case's optimum. Null if the run shows nothing, for or against. */
  @Nullable Trial judge(Trial.Case instance, Result result, double epsilon) {
    String defect = falsehood(instance.optimum(), result);
    if (defect == null && guarantee.promise() != Promise.NONE) {
      defect =
          result.fault() == Fault.REFUSED
              ? "it refuses a graph of its class: " + result.message()
              : Trial.finished(result) ? breach(instance.optimum(), result, epsilon) : null;
    }
    if (defect == null && (!Trial.finished(result) || instance.lacksPlan(result))) {
      return null;
    }
    Costs costs = result.costs();
    if (costs == null || instance.optimum() == null) {
      return new Trial(instance, result, 0, 0, defect);
    }
    return guarantee.promise() == Promise.BICRITERIA && result.objective() <= instance.optimum()
        ? new Trial(
            instance, result, instance.problem().spent(costs), instance.problem().budget(), defect)
        : new Trial(instance, result, result.objective(), instance.optimum(), defect);
  }

  /** What no algorithm may do, whatever it promises. */
  private static @Nullable String falsehood(@Nullable Long optimum, Result result) {
    if (Trial.broke(result)) {
      return (result.fault() == Fault.CRASHED ? "it crashed: " : "") + result.message();
    }
    if (optimum != null && result.status() == Status.INFEASIBLE) {
      return "it says infeasible, but there is a plan of " + optimum + ".";
    }
    if (optimum != null && result.lowerBound() != null && result.lowerBound() > optimum) {
      return (result.status() == Status.OPTIMAL
              ? "it calls " + result.objective() + " optimal"
              : "it claims a bound of " + result.lowerBound())
          + ", but there is a plan of "
          + optimum
          + ".";
    }
    return null;
  }

  private @Nullable String breach(@Nullable Long optimum, Result result, double epsilon) {
    Costs costs = result.costs();
    if (costs == null) {
      return optimum == null ? null : "it found no plan, but there is one of " + optimum + ".";
    }
    Problem allowed =
        guarantee.promise() == Promise.BICRITERIA
            ? result.problem().relaxed(epsilon)
            : result.problem();
    if (!allowed.allows(costs)) {
      return "its plan uses "
          + allowed.spent(costs)
          + " of the budget, and may use "
          + allowed.budget()
          + ".";
    }
    if (optimum == null) {
      return null;
    }
    long most =
        factor != null
            ? Numbers.floor(factor.multiply(BigDecimal.valueOf(optimum)))
            : guarantee.promise() == Promise.FACTOR ? Numbers.stretch(optimum, epsilon) : optimum;
    return result.objective() <= most
        ? null
        : "its objective is "
            + result.objective()
            + ", but there is a plan of "
            + optimum
            + (most == optimum ? "." : ", so the claim allows " + most + ".");
  }

  @Override
  public String toString() {
    return factor == null
        ? guarantee.toString()
        : "factor " + factor.toPlainString() + (onTrees() ? " on trees" : "");
  }
}
