package org.deltaplan.cli.instance;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.instance.family.Domain;
import org.deltaplan.instance.family.Family;
import org.deltaplan.instance.family.Member;
import org.deltaplan.io.text.ShellWords;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.formula.Notation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "family",
    description = "A member of the family in a file; see docs/families.md.",
    footer = {
      "%nExample:",
      "  deltaplan generate family instances/families/mp-star.yaml --k 20 --scale 1e6 --out star.txt"
    })
final class MemberCommand implements Callable<Integer> {
  private static final int USUAL_K = 3;
  private static final long USUAL_SCALE = 1000;

  @Reads
  @Parameters(paramLabel = "FILE", description = "The family, in YAML.")
  private Path file;

  @Option(
      names = "--k",
      paramLabel = "K",
      description = "The copies of the repeated part (default: the family's first from 3 on).")
  private @Nullable Integer copies;

  @Option(
      names = "--scale",
      paramLabel = "M",
      converter = Converters.Whole.class,
      description = "Scales the large costs (default: the family's first from 1000 on).")
  private @Nullable Long scale;

  @Mixin private GraphTarget target;
  @Mixin private Output output;

  @Override
  public Integer call() {
    target.check(output);
    Family family = Family.read(file);
    Member member = member(family);
    member.flaw(family.graphs()).ifPresent(flaw -> output.warn("in this member, " + flaw + "."));
    JsonObject json = new JsonObject();
    json.addProperty("k", member.k());
    json.addProperty("scale", member.scale());
    json.addProperty("problem", family.kind().toString());
    json.addProperty("budget", member.problem().budget());
    json.addProperty("reference", member.referenceValue());
    return target.write(
        output,
        member.graph(),
        json,
        "deltaplan generate family "
            + ShellWords.quoted(file.toString())
            + (" --k " + member.k() + " --scale " + member.scale()),
        "problem: " + family.kind(),
        "budget: " + member.problem().budget());
  }

  private Member member(Family family) {
    Domain domain = family.domain();
    try {
      int k = copies != null ? copies : domain.nextK(USUAL_K);
      Member member = family.member(k, scale != null ? scale : domain.nextScale(k, USUAL_SCALE));
      if (!domain.has(member.k(), member.scale())) {
        output.warn(
            "this member is outside the family, which holds for "
                + String.join(" and ", domain.conditions(family, Notation.PLAIN))
                + ".");
      }
      return member;
    } catch (InputException e) {
      throw new InputException(TextFile.label(file) + ": " + e.getMessage(), e);
    }
  }
}
