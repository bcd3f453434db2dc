package org.deltaplan.solve.certificate;

import java.util.Set;
import java.util.stream.Collectors;
import org.deltaplan.model.Network;
import org.deltaplan.verify.proof.ProofChecker;

/**
 * About what a piece of a proof takes: of the file, of the checker's memory, and of its time.
 *
 * @param entries as docs/proofs.md counts them
 * @param work in looks at an arc, of which the checker makes about 250 million a second
 */
public record ProofSize(double characters, double entries, double work) {
  /** What a proof is kept to. Higher limits certify more, in files that fewer people can check. */
  public enum Limit {
    TEXT("100 MB of text"),
    ENTRIES("30 million entries"),
    WORK("about half a minute of checking"),
    DEPTH("1,000 splits above a leaf");

    private final String words;

    Limit(String words) {
      this.words = words;
    }

    /** Ends a sentence that says what a proof was kept to. */
    public static String consequence(Set<Limit> reached) {
      return reached.stream().map(limit -> limit.words).collect(Collectors.joining(" and "))
          + ", which may have weakened what is certified.";
    }
  }

  public static final ProofSize NOTHING = new ProofSize(0, 0, 0);

  private static final double MOST_CHARACTERS = 1e8;

  /** The checker refuses more than its limit, and some sizes are estimates. */
  private static final double MOST_ENTRIES = 0.95 * ProofChecker.MOST_ENTRIES;

  private static final double MOST_WORK = 7e9;

  private static final int CHARACTERS_PER_NAME = 5;
  private static final int CHARACTERS_PER_TERM = 24;

  /** The work to read a number, to take a version from a heap, and to note an arc that climbs. */
  private static final int READING = 40;

  private static final int RAISING = 20;
  private static final int CLIMBING = 15;

  /** The work of a leaf for each arc, and for each entry of a potential that it uses. */
  private static final int ARBORESCENCE = 120;

  private static final int SUM_ENTRY = 15;
  private static final int MAX_ENTRY = 60;

  /** So many numbers of versions. */
  public static ProofSize ofNames(long count) {
    return new ProofSize((double) CHARACTERS_PER_NAME * count, 0, (double) READING * count);
  }

  /**
   * A potential.
   *
   * @param highest its greatest height, as it is written
   * @param raised how many versions are above their least retrieval
   * @param entering how many arcs enter those
   */
  public static ProofSize ofPotential(
      long listed, long highest, long members, long raised, double entering, long climbing) {
    return ofNames(listed + members + 3)
        .plus(
            new ProofSize(
                listed * (2 + Math.log10(highest + 1.0)),
                10.0 + members + climbing,
                entering + READING * listed + RAISING * raised + CLIMBING * climbing));
  }

  /** A potential for a radius, which lists one version and the tails of the arcs that climb. */
  public static ProofSize ofCut(Network net, long radius, int raised, int climbing, int tails) {
    double entering = (double) raised * net.arcs() / net.versions();
    return ofPotential(tails + 1L, radius, 0, raised, entering, climbing);
  }

  /** A leaf's line, with so many multipliers, whose potentials have so many entries. */
  public static ProofSize ofLeaf(Network net, int terms, double entries, boolean sums) {
    return new ProofSize(
        CHARACTERS_PER_TERM * (terms + 2.0),
        0,
        (double) ARBORESCENCE * net.arcs() + (sums ? SUM_ENTRY : MAX_ENTRY) * entries);
  }

  public ProofSize plus(ProofSize other) {
    return new ProofSize(characters + other.characters, entries + other.entries, work + other.work);
  }

  public ProofSize times(double factor) {
    return new ProofSize(factor * characters, factor * entries, factor * work);
  }

  /** The share that it takes of the limit that it is nearest to. */
  public double share() {
    return Math.max(
        characters / MOST_CHARACTERS, Math.max(entries / MOST_ENTRIES, work / MOST_WORK));
  }

  /** That limit. */
  public Limit nearest() {
    return share() == characters / MOST_CHARACTERS
        ? Limit.TEXT
        : share() == entries / MOST_ENTRIES ? Limit.ENTRIES : Limit.WORK;
  }
}
