package org.deltaplan.cli;

import java.lang.reflect.AnnotatedElement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.deltaplan.algorithm.external.ProgramFiles;
import org.deltaplan.cli.console.ExitCodes;
import org.deltaplan.cli.console.TextTable;
import org.deltaplan.cli.option.AlgorithmList;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.cli.option.Writes;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.FileGuard;
import org.deltaplan.model.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Runs a command under a {@link FileGuard} that knows the files of its options. */
final class GuardedRun implements CommandLine.IExecutionStrategy {
  @Override
  public int execute(ParseResult parsed) {
    Integer helped = CommandLine.executeHelpRequest(parsed);
    if (helped != null) {
      return helped;
    }
    List<CommandLine> commands = parsed.asCommandLineList();
    CommandLine command = commands.get(commands.size() - 1);
    Consumer<String> notes = note -> command.getErr().println(TextTable.printable(note));
    FileGuard guard = FileGuard.open(warning -> notes.accept("Warning: " + warning));
    try (guard) {
      declare(command.getParseResult(), guard);
      int code = new CommandLine.RunLast().execute(parsed);
      return code == ExitCodes.DONE && !guard.failures().isEmpty() ? ExitCodes.BAD_INPUT : code;
    } catch (InputException e) {
      throw new CommandLine.ExecutionException(command, e.getMessage(), e);
    } finally {
      guard.failures().forEach(notes);
    }
  }

  private static void declare(ParseResult command, FileGuard guard) {
    List<Path> outputs = new ArrayList<>();
    for (ArgSpec arg : command.matchedArgs().stream().distinct().toList()) {
      String label = arg instanceof OptionSpec option ? option.longestName() : arg.paramLabel();
      if (!(arg.userObject() instanceof AnnotatedElement field)) {
        continue;
      }
      Writes writes = field.getAnnotation(Writes.class);
      for (Path file : values(arg, Path.class)) {
        if (writes != null) {
          guard.writes(label, file, writes.updates());
          outputs.add(file);
        } else if (field.isAnnotationPresent(Reads.class)) {
          guard.reads(label, file);
        }
      }
      // Any text may name an algorithm, and a program reads the files of its command.
      List<String> texts = values(arg, String.class);
      for (String algorithm : arg.isMultiValue() ? AlgorithmList.split(texts) : texts) {
        ProgramFiles.of(algorithm, Path.of("")).forEach(file -> guard.reads("of " + label, file));
      }
    }
    outputs.forEach(AtomicFile::requireWritable);
  }

  private static <T> List<T> values(ArgSpec arg, Class<T> type) {
    Object value = arg.getValue();
    Stream<?> all = value instanceof Collection<?> many ? many.stream() : Stream.ofNullable(value);
    return all.filter(type::isInstance).map(type::cast).toList();
  }
}
