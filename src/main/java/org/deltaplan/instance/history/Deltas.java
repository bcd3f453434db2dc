package org.deltaplan.instance.history;

import java.util.Locale;
import org.deltaplan.model.InputException;

/**
 * Which pairs of versions get deltas, and of what kind.
 *
 * @param reach versions up to this many parent or child steps apart are joined; 0 joins none
 * @param randomPairs the probability with which any other pair is joined
 */
public record Deltas(Kind kind, int reach, double randomPairs, long seed) {
  /** How one file is stored against another. */
  public enum Kind {
    /** A line diff: storage equals retrieval. */
    LINE,
    /** Git's copy-and-insert delta: stored compressed, and retrieved at its full length. */
    BINARY;

    public static Kind named(String name) {
      return switch (name.toLowerCase(Locale.ROOT)) {
        case "line", "lines", "diff" -> LINE;
        case "binary", "compressed" -> BINARY;
        default -> throw new InputException("unknown delta '" + name + "'. Use line or binary.");
      };
    }
  }

  public Deltas {
    if (reach < 0) {
      throw new InputException("the reach must be 0 or more, not " + reach + ".");
    }
    if (!(randomPairs >= 0 && randomPairs <= 1)) {
      throw new InputException(
          "the probability of a random pair must be from 0 to 1, not " + randomPairs + ".");
    }
  }
}
