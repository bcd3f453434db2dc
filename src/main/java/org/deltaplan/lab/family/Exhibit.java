package org.deltaplan.lab.family;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.deltaplan.instance.family.Member;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.lab.picture.FamilyPicture;
import org.deltaplan.lab.report.FigureFormat;
import org.deltaplan.model.Plan;
import org.deltaplan.model.formula.Notation;
import org.jspecify.annotations.Nullable;

/**
 * What a paper shows of a family: a figure of both plans with symbolic costs, and the statement.
 */
public final class Exhibit {
  private static final String STATEMENT = "family-statement.tex";

  private final Evidence evidence;
  private final @Nullable FamilyPicture picture;

  private Exhibit(Evidence evidence, @Nullable FamilyPicture picture) {
    this.evidence = evidence;
    this.picture = picture;
  }

  /** Runs the check's algorithm once more, for its plan. */
  public static Exhibit of(FamilyCheck check, Evidence evidence) {
    return new Exhibit(
        evidence, typical(evidence).flatMap(each -> draw(check, evidence, each)).orElse(null));
  }

  /** The smallest member with enough copies for the dots, at its largest M. */
  private static Optional<Member> typical(Evidence evidence) {
    boolean repeats = !evidence.family().repeated().isEmpty();
    return evidence.members().stream()
        .filter(each -> each.objective() != null)
        .filter(each -> !repeats || each.k() >= FamilyPicture.FEWEST_COPIES)
        .min(Comparator.comparingInt(Measurement::k).thenComparingLong(each -> -each.scale()))
        .map(each -> evidence.family().member(each.k(), each.scale()));
  }

  private static Optional<FamilyPicture> draw(FamilyCheck check, Evidence evidence, Member member) {
    Plan plan = check.solver().solve(member.graph(), member.problem(), check.limits()).plan();
    if (plan == null) {
      return Optional.empty();
    }
    Optional<Ratio> ratio = Optional.ofNullable(evidence.ratio());
    return Optional.of(
        new FamilyPicture(
            evidence.family(),
            member,
            new FamilyPicture.Side(
                evidence.algorithm(), plan, totals(evidence, ratio.map(Ratio::objective))),
            new FamilyPicture.Side(
                "reference", member.reference(), totals(evidence, ratio.map(Ratio::reference)))));
  }

  private static List<String> totals(Evidence evidence, Optional<Polynomial> value) {
    String name = Statement.objectiveName(evidence.family().kind());
    return value.stream().map(each -> name + " " + each.formula().in(Notation.TYPESET)).toList();
  }

  /** The figure; empty if the algorithm gave no plan to draw. */
  public Optional<String> svg() {
    return Optional.ofNullable(picture)
        .map(each -> new String(each.bytes(FigureFormat.SVG), UTF_8));
  }

  /** The files that {@link #write} may make. */
  public static List<Path> files(Path folder) {
    List<Path> files = new ArrayList<>(List.of(folder.resolve(STATEMENT)));
    for (FigureFormat format : FigureFormat.values()) {
      files.add(figure(folder, format));
    }
    return files;
  }

  private static Path figure(Path folder, FigureFormat format) {
    return folder.resolve("family-plans." + format.name().toLowerCase(Locale.ROOT));
  }

  /** Writes the statement, and the figure as SVG, PDF and TikZ if there is one. Gives the files. */
  public List<Path> write(Path folder) {
    AtomicFile.makeFolder(folder);
    AtomicFile.write(
        folder.resolve(STATEMENT),
        out ->
            out.write("% Written by deltaplan family. It needs no package.\n" + evidence.latex()));
    if (picture == null) {
      return List.of(folder.resolve(STATEMENT));
    }
    for (FigureFormat format : FigureFormat.values()) {
      AtomicFile.writeBytes(figure(folder, format), picture.bytes(format));
    }
    return files(folder);
  }
}
