package org.deltaplan.cli;

import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command {@code deltaplan} without its subcommands, which inherit these settings. */
@Command(
    name = "deltaplan",
    description = "Decides which versions of a data set to store whole, and which as deltas.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    usageHelpWidth = 100,
    versionProvider = TopCommand.Version.class,
    footer = {
      "%nExample:",
      "  deltaplan compare instances/branches.csv --problem msr --budget 1.25x,2x",
      "%nExit codes: 0 done, 1 a check failed, 2 bad usage or input, 3 infeasible, 4 no plan found."
    })
class TopCommand {
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "deltaplan "
            + Objects.toString(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
