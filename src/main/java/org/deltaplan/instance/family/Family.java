package org.deltaplan.instance.family;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.deltaplan.graph.property.Properties;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.Totals;
import org.deltaplan.model.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * Instances in two parameters: k counts the copies of a repeated part, and M scales the large
 * costs. A member's versions are those {@code before}, then the {@code repeated} ones copy by copy,
 * then those {@code after}. Any of the three may be empty. docs/families.md has the file's format.
 *
 * @param graphs the class that every member is meant to be in
 * @param deltas of two that give the same delta, the one with fewer of the letters i and j holds
 * @param reference a good plan, by the same rule; a version that it leaves out is stored whole
 */
public record Family(
    Problem.Kind kind,
    Properties graphs,
    Formula budget,
    List<Node> before,
    List<Node> repeated,
    List<Node> after,
    List<Link> deltas,
    List<Choice> reference,
    Domain domain) {

  /** A version. The formulas of a repeated one may use i, the number of its copy. */
  public record Node(String name, Formula size, Formula read, Formula weight) {
    /** As in the paper's model: free to read when whole, and of weight 1. */
    public Node(String name, Formula size) {
      this(name, size, formula("0"), formula("1"));
    }

    Stream<Formula> formulas() {
      return Stream.of(size, read, weight);
    }
  }

  /** A delta, for all i and j at which its ends exist and are two versions. */
  public record Link(Place from, Place to, Formula storage, Formula retrieval) {
    public Link reversed() {
      return new Link(to, from, storage, retrieval);
    }

    Stream<Formula> formulas() {
      return Stream.of(storage, retrieval);
    }

    int loops() {
      return Math.max(from.copy().loops, to.copy().loops);
    }

    String title() {
      return from + " -> " + to;
    }
  }

  /** How the reference plan stores a version: against a parent, or whole if that is null. */
  public record Choice(Place version, @Nullable Place parent) {}

  /** Throws {@link InputException} if a part names a version or a letter that is not there. */
  public Family {
    before = List.copyOf(before);
    repeated = List.copyOf(repeated);
    after = List.copyOf(after);
    deltas = List.copyOf(deltas);
    reference = List.copyOf(reference);
    new Spelling(before, repeated, after).check(budget, deltas, reference, domain);
  }

  /** Reads a formula in k, M, i and j, as every formula of a family must be. */
  public static Formula formula(String text) {
    return Formula.parse(text, List.of("k", "M", "i", "j"));
  }

  /** Reads a file. An {@link InputException} names the line and the cause. */
  public static Family read(Path file) {
    return parse(TextFile.read(file), TextFile.label(file));
  }

  /** Reads a file's text. The label stands for the file in an error. */
  public static Family parse(String text, String label) {
    return FamilyReader.read(text, label);
  }

  /** Writes a file that {@link #read} takes, under some lines of comment. */
  public void write(Path file, String... comments) {
    AtomicFile.write(file, out -> out.write(FamilyWriter.text(this, comments)));
  }

  /** This family, if it is of this problem. The label stands for its file in the error. */
  public Family posing(Problem.Kind wanted, String label) {
    if (wanted != kind) {
      throw new InputException(label + ": the family poses " + kind + ", not " + wanted + ".");
    }
    return this;
  }

  /** The same family for other values of k and M. */
  public Family on(Domain other) {
    return new Family(kind, graphs, budget, before, repeated, after, deltas, reference, other);
  }

  /** The number of versions that are not repeated. */
  public int fixedVersions() {
    return before.size() + after.size();
  }

  /** Every cost and weight, and the budget. */
  public Stream<Formula> formulas() {
    return Stream.of(
            Stream.of(budget),
            Stream.of(before, repeated, after).flatMap(List::stream).flatMap(Node::formulas),
            deltas.stream().flatMap(Link::formulas))
        .flatMap(each -> each);
  }

  /** Whether the members depend on M. */
  public boolean scales() {
    return formulas().anyMatch(formula -> formula.uses("M"));
  }

  /**
   * The member with k copies at the scale M, whether or not those are in the {@link #domain}. It
   * throws {@link InputException} if a cost is negative, not whole or too large, or if the
   * reference is no plan. The class and the budget are left to {@link Member#flaw}.
   */
  public Member member(int k, long scale) {
    return new Expansion(this, k, scale).member();
  }

  /** As {@link #member}, but empty if its costs or their totals are too large to work with. */
  public Optional<Member> memberIfSmallEnough(int k, long scale) {
    try {
      return Optional.of(member(k, scale));
    } catch (InputException e) {
      if (e.getCause() instanceof Totals.Overflow || e.getCause() instanceof ArithmeticException) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** The text of its file. */
  @Override
  public String toString() {
    return FamilyWriter.text(this);
  }
}
