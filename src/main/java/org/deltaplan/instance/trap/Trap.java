package org.deltaplan.instance.trap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Objects;
import org.deltaplan.instance.family.Family;
import org.deltaplan.instance.family.Member;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Network;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;

/**
 * A graph on which an algorithm's objective is an exact multiple of the optimum. Each is a member
 * of a family in instances/families, with the ratio as M. The family's file says why it works.
 *
 * @param objective what the algorithm gets, in closed form
 */
public record Trap(
    String algorithm, VersionGraph graph, Problem problem, long objective, long optimum) {
  /** Up to here the square of a ratio fits the limit on totals. */
  private static final long SQUARE_FITS = 1_000_000_000;

  public static Trap lmg(long ratio) {
    String file = ratio <= SQUARE_FITS ? "lmg-trap" : "lmg-trap-large";
    return of("lmg", file, ratio, Network.MAX_TOTAL / 3 - 1);
  }

  public static Trap lmgAll(long ratio) {
    return of("lmg-all", "lmg-all-trap", ratio, Network.MAX_TOTAL / 30);
  }

  public static Trap modifiedPrim(long ratio) {
    return of("mp", "mp-trap", ratio, Network.MAX_TOTAL / 5);
  }

  public static Trap treeBmr(long ratio) {
    return of("dp-bmr", "dp-bmr-trap", ratio, Network.MAX_TOTAL / 11);
  }

  public static Trap treeMsr(long ratio) {
    return of("dp-msr", "dp-msr-trap", ratio, Network.MAX_TOTAL / 4);
  }

  private static Trap of(String algorithm, String file, long ratio, long most) {
    if (ratio < 2 || ratio > most) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the ratio is %,d, and must be from 2 to %,d. Above that, a plan's totals could overflow.",
              ratio,
              most));
    }
    Member member = shipped(file + ".yaml").member(1, ratio);
    long optimum = member.referenceValue();
    return new Trap(algorithm, member.graph(), member.problem(), ratio * optimum, optimum);
  }

  private static Family shipped(String file) {
    try (InputStream in = Objects.requireNonNull(Trap.class.getResourceAsStream(file), file)) {
      return Family.parse(new String(in.readAllBytes(), UTF_8), file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
