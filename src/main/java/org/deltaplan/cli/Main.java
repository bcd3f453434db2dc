package org.deltaplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.deltaplan.cli.audit.AdversaryCommand;
import org.deltaplan.cli.audit.AuditCommand;
import org.deltaplan.cli.audit.GrowthCommand;
import org.deltaplan.cli.benchmark.BenchmarkCommand;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.Interrupt;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.cli.experiment.ExperimentCommand;
import org.deltaplan.cli.family.FamilyCommand;
import org.deltaplan.cli.graph.DecomposeCommand;
import org.deltaplan.cli.graph.ExportCommand;
import org.deltaplan.cli.graph.InfoCommand;
import org.deltaplan.cli.instance.GenerateCommand;
import org.deltaplan.cli.instance.ImportCommand;
import org.deltaplan.cli.option.Converters;
import org.deltaplan.cli.reduce.CheckReductionCommand;
import org.deltaplan.cli.reduce.OptimaCommand;
import org.deltaplan.cli.reduce.ReduceCommand;
import org.deltaplan.cli.solve.AlgorithmsCommand;
import org.deltaplan.cli.solve.CompareCommand;
import org.deltaplan.cli.solve.FrontierCommand;
import org.deltaplan.cli.solve.RelaxCommand;
import org.deltaplan.cli.solve.SolveCommand;
import org.deltaplan.cli.solve.VerifyCommand;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.solve.PrintLog;
import org.deltaplan.solve.Stop;
import org.deltaplan.verify.InvalidPlanException;
import org.deltaplan.verify.proof.InvalidProofException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. Every failure leaves as one plain message and an exit code. */
@Command(
    subcommands = {
      SolveCommand.class,
      CompareCommand.class,
      VerifyCommand.class,
      FrontierCommand.class,
      RelaxCommand.class,
      InfoCommand.class,
      DecomposeCommand.class,
      AlgorithmsCommand.class,
      ExportCommand.class,
      ExperimentCommand.class,
      BenchmarkCommand.class,
      ReduceCommand.class,
      CheckReductionCommand.class,
      OptimaCommand.class,
      AdversaryCommand.class,
      GrowthCommand.class,
      FamilyCommand.class,
      AuditCommand.class,
      GenerateCommand.class,
      ImportCommand.class,
    })
public final class Main extends TopCommand {
  private Main() {}

  public static void main(String[] args) {
    Interrupt.install();
    Caller.watch();
    StandardOut stdout = new StandardOut();
    PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
    int code = ExitCodes.FAILED_CHECK;
    try {
      stdout.install();
      PrintWriter out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(stdout, UTF_8)));
      ToIntBiFunction<CommandLine, String[]> command =
          (parser, words) -> {
            int own = run(parser, out, err, words);
            stdout.loss().ifPresent(cause -> err.println("stdout: cannot write: " + cause));
            return stdout.loss().isPresent() ? ExitCodes.BAD_INPUT : own;
          };
      code =
          List.of(args).equals(List.of(CallLoop.FLAG))
              ? CallLoop.run(command, err)
              : command.applyAsInt(parser(helpAsFlag(args)), args);
    } catch (InputException e) {
      err.println(TextTable.printable(String.valueOf(e.getMessage())));
      code = ExitCodes.BAD_INPUT;
    } finally {
      Interrupt.finished(code);
    }
    System.exit(code);
  }

  /** Runs one command line and returns its exit code. */
  static int run(PrintWriter out, PrintWriter err, String... args) {
    return run(parser(helpAsFlag(args)), out, err, args);
  }

  private static int run(CommandLine parser, PrintWriter out, PrintWriter err, String[] args) {
    PrintLog.sendAllTo(printed -> err.println(TextTable.printable(printed)));
    CommandLine line =
        parser
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setExecutionStrategy(new GuardedRun())
            .registerConverter(Problem.Kind.class, new Converters.Kind())
            .setParameterExceptionHandler(
                (e, arguments) -> {
                  CommandLine command = e.getCommandLine();
                  if (!command.getSubcommands().isEmpty()
                      && "Missing required subcommand".equals(e.getMessage())) {
                    command.usage(err);
                  }
                  err.println(TextTable.message(plain(String.valueOf(e.getMessage()))));
                  List<String> meant = Misspellings.in(command.getCommandSpec(), arguments);
                  meant.forEach(sentence -> err.println(TextTable.printable(sentence)));
                  if (meant.isEmpty()) {
                    CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
                  }
                  err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
                  return ExitCodes.BAD_INPUT;
                })
            .setExecutionExceptionHandler((e, command, parsed) -> report(e, err));
    try {
      return line.execute(helpAsFlag(args));
    } catch (OutOfMemoryError e) {
      err.println("Out of memory. Give Java more, for example with JAVA_OPTS=-Xmx8g.");
      return ExitCodes.NO_PLAN;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /**
   * Knows only the command that is named, if one is: modelling them all takes longer than many
   * runs.
   */
  static CommandLine parser(String[] args) {
    for (Class<?> command : Main.class.getAnnotation(Command.class).subcommands()) {
      if (args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0])) {
        return new CommandLine(new TopCommand()).addSubcommand(command);
      }
    }
    return new CommandLine(new Main());
  }

  /** Reads {@code help solve} as {@code solve --help}. */
  private static String[] helpAsFlag(String[] args) {
    return args.length > 0 && args[0].equals("help")
        ? Stream.concat(Stream.of(args).skip(1), Stream.of("--help")).toArray(String[]::new)
        : args;
  }

  /** The parser's message, without the names of Java's types. */
  private static String plain(String message) {
    return message
        .replaceFirst("is not a double$", "is not a number")
        .replaceFirst("is not (an int|a long)$", "is not a whole number, or is too large");
  }

  private static int report(Exception e, PrintWriter err) throws Exception {
    String message = TextTable.message(String.valueOf(e.getMessage()));
    if (e instanceof InputException) {
      err.println(message);
      return ExitCodes.BAD_INPUT;
    }
    if (e instanceof InvalidPlanException) {
      err.println("Invalid: " + message);
      return ExitCodes.FAILED_CHECK;
    }
    if (e instanceof InvalidProofException) {
      err.println("Proof refused: " + message);
      return ExitCodes.FAILED_CHECK;
    }
    if (e instanceof Stop stop) {
      err.println("Stopped: " + message);
      return ExitCodes.of(stop.fault());
    }
    throw e;
  }
}
