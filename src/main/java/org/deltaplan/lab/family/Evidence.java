package org.deltaplan.lab.family;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.deltaplan.instance.family.Family;
import org.deltaplan.lab.family.Measurement.Optimality;
import org.deltaplan.model.Fault;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link FamilyCheck} found. It is evidence, and no proof.
 *
 * @param family with the domain on which the formulas held, which may be narrower than the given
 *     one
 * @param ratio the formulas; null if none fit
 * @param members those of that domain that were run, by k and then M; empty if the check failed
 * @param message why the check failed, why the domain is narrower, or which run did not finish
 * @param fault how a run of the algorithm made the check fail
 */
public record Evidence(
    Family family,
    String algorithm,
    @Nullable Ratio ratio,
    List<Measurement> members,
    @Nullable String message,
    @Nullable Fault fault) {

  /** From the worst to the best: by the {@link Order} of growth, and then by simplicity. */
  public static final Comparator<Evidence> RANK =
      Comparator.<Evidence, @Nullable Order>comparing(
              each -> each.order().orElse(null), Comparator.nullsFirst(Comparator.naturalOrder()))
          .thenComparing(Evidence::family, simplerFirst().reversed());

  /** What can be said of the ratio to the reference plan. */
  public enum Verdict {
    /** By the formulas, it has no bound. */
    GROWS,
    /** By the formulas, it stays bounded as M grows, and then k. */
    BOUNDED,
    /** No polynomials fit the values. */
    NO_FORMULA,
    /** Members are flawed, or the algorithm gave no valid plan. */
    FAILED
  }

  /** Fewer versions, then fewer deltas, then shorter formulas. */
  static Comparator<Family> simplerFirst() {
    return Comparator.<Family>comparingInt(each -> each.fixedVersions() + each.repeated().size())
        .thenComparingInt(each -> each.deltas().size())
        .thenComparingInt(each -> each.formulas().mapToInt(cost -> cost.toString().length()).sum());
  }

  public Verdict verdict() {
    return order()
        .map(order -> order.grows() ? Verdict.GROWS : Verdict.BOUNDED)
        .orElse(members.isEmpty() ? Verdict.FAILED : Verdict.NO_FORMULA);
  }

  /** Empty if there are no formulas. */
  public Optional<Order> order() {
    return Optional.ofNullable(ratio).map(fitted -> Order.of(fitted, family));
  }

  /** Whether the reference plan is proven optimal on every member that was run. */
  public boolean referenceProven() {
    return !members.isEmpty() && count(Optimality.PROVEN) == members.size();
  }

  long count(Optimality optimality) {
    return members.stream().filter(each -> each.optimality() == optimality).count();
  }

  /** The members that tested the formulas: fresh ones, on which the algorithm finished. */
  public List<Measurement> tests() {
    return members.stream().filter(each -> each.fresh() && each.objective() != null).toList();
  }

  /** The finding in a few sentences. */
  public List<String> sentences() {
    return Statement.plain(this);
  }

  /** The finding as a paragraph of LaTeX, which needs no package. */
  public String latex() {
    return Statement.latex(this);
  }

  /** The same under another name for the algorithm. */
  public Evidence named(String name) {
    return new Evidence(family, name, ratio, members, message, fault);
  }

  Evidence with(List<Measurement> measured) {
    return new Evidence(family, algorithm, ratio, measured, message, fault);
  }
}
