package org.deltaplan.cli.benchmark;

import picocli.CommandLine.Command;

@Command(
    name = "benchmark",
    description = "Scores algorithms on a library of cases with known optima and bounds.",
    subcommands = {ListCommand.class, GetCommand.class, RunCommand.class, RecordCommand.class},
    footer = {
      "%nExample:",
      "  deltaplan benchmark run --set quick --algorithms lmg,mp --dir results"
    })
public final class BenchmarkCommand {}
