package org.deltaplan.cli.instance;

import picocli.CommandLine.Command;

@Command(
    name = "generate",
    description = "Makes a graph. The same seed gives the same graph.",
    synopsisSubcommandLabel = "FAMILY",
    commandListHeading = "Families:%n",
    subcommands = {
      FamilyCommand.History.class,
      FamilyCommand.Chain.class,
      FamilyCommand.Star.class,
      FamilyCommand.Tree.class,
      FamilyCommand.SeriesParallel.class,
      FamilyCommand.PartialKTree.class,
      FamilyCommand.ErdosRenyi.class,
      FamilyCommand.Complete.class,
      FamilyCommand.Gadgets.class,
      ClassCommand.class,
      CompressedCommand.class,
      MemberCommand.class,
      TrapCommand.Lmg.class,
      TrapCommand.LmgAll.class,
      TrapCommand.Prim.class,
      TrapCommand.DpBmr.class,
      TrapCommand.DpMsr.class,
      SourceCommand.Cover.class,
      SourceCommand.GreedyTrap.class,
      SourceCommand.Median.class,
      SourceCommand.Center.class,
      SourceCommand.Sum.class,
    },
    footer = {
      "%nExample:",
      "  deltaplan generate history --versions 3000 --seed 7 --out graph.txt"
    })
public final class GenerateCommand {}
