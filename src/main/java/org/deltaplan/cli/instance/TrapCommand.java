package org.deltaplan.cli.instance;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Facts;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.cli.option.Writes;
import org.deltaplan.instance.trap.Trap;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A family of {@link Trap}. */
abstract class TrapCommand implements Callable<Integer> {
  private static final String EXAMPLE =
      "%nExample:%n  deltaplan generate ${COMMAND-NAME} --ratio 1000 --out trap.txt";

  @Spec private CommandSpec spec;

  @Option(
      names = "--ratio",
      paramLabel = "R",
      converter = Converters.Whole.class,
      description = "The algorithm's objective over the optimum: a whole number (default 1000).")
  private long ratio = 1000;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Has no effect: nothing here is random.")
  long seed;

  @Writes
  @Option(
      names = "--out",
      paramLabel = "GRAPH",
      description = "CSV if it ends in .csv, else an edge list. Default: stdout.")
  private Path file = Path.of("-");

  @Mixin private Output output;

  abstract Trap trap(long ratio);

  @Override
  public final Integer call() {
    Facts.requireOneOnStdout(output, file);
    Trap trap = trap(ratio);
    Problem problem = trap.problem();
    Graphs.write(
        trap.graph(),
        file,
        "deltaplan generate " + spec.name() + " --ratio " + ratio,
        "problem: " + problem.kind(),
        "budget: " + problem.budget(),
        "objective: " + trap.objective() + " (" + trap.algorithm() + ")",
        "reference: " + trap.optimum() + " (the optimum)");
    new Facts()
        .add("versions", "versions", trap.graph().versions())
        .add("deltas", "deltas", trap.graph().deltas())
        .add("problem", "problem", problem.kind())
        .add("budget", "budget", problem.budget())
        .addToJson("algorithm", trap.algorithm())
        .add("objective", trap.algorithm(), trap.objective())
        .add("reference", "optimum", trap.optimum())
        .add("ratio", "ratio", ratio)
        .print(output, file);
    return ExitCodes.DONE;
  }

  @Command(
      name = "lmg-trap",
      description = "The paper's chain, on which lmg is off by any ratio.",
      footer = EXAMPLE)
  static final class Lmg extends TrapCommand {
    @Override
    Trap trap(long ratio) {
      return Trap.lmg(ratio);
    }
  }

  @Command(
      name = "lmg-all-trap",
      description = "lmg-all is off by any ratio, and lmg is optimal.",
      footer = EXAMPLE)
  static final class LmgAll extends TrapCommand {
    @Override
    Trap trap(long ratio) {
      return Trap.lmgAll(ratio);
    }
  }

  @Command(
      name = "mp-trap",
      description = "A chain on which mp is off by any ratio.",
      footer = EXAMPLE)
  static final class Prim extends TrapCommand {
    @Override
    Trap trap(long ratio) {
      return Trap.modifiedPrim(ratio);
    }
  }

  @Command(
      name = "dp-bmr-trap",
      description = "A triangle on which dp-bmr is off by any ratio.",
      footer = EXAMPLE)
  static final class DpBmr extends TrapCommand {
    @Override
    Trap trap(long ratio) {
      return Trap.treeBmr(ratio);
    }
  }

  @Command(
      name = "dp-msr-trap",
      description = "A triangle on which dp-msr is off by any ratio.",
      footer = EXAMPLE)
  static final class DpMsr extends TrapCommand {
    @Override
    Trap trap(long ratio) {
      return Trap.treeMsr(ratio);
    }
  }
}
