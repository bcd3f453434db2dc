package org.deltaplan.cli.console;

import java.util.Set;
import org.deltaplan.io.text.ShellWords;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The command line that made a file, for its header: one line, fit to paste into a POSIX shell. */
public final class Origin {
  private static final Set<String> OF_OUTPUT = Set.of("--out", "--json");

  private Origin() {}

  public static String of(CommandSpec command) {
    StringBuilder line = new StringBuilder(command.qualifiedName());
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptionsSet()) {
      if (OF_OUTPUT.contains(option.longestName())) {
        continue;
      }
      for (String value : option.originalStringValues()) {
        line.append(' ')
            .append(option.longestName())
            .append(option.typeInfo().isBoolean() ? "" : " " + ShellWords.quoted(value));
      }
    }
    return TextTable.printable(line.toString());
  }
}
