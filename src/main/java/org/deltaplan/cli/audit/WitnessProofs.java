package org.deltaplan.cli.audit;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.deltaplan.cli.console.Interrupt;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.console.Progress;
import org.deltaplan.io.ProofStore;
import org.deltaplan.io.Proofs;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.lab.picture.Witness;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.Result;
import org.deltaplan.model.Status;
import org.deltaplan.solve.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that keeps a proof beside each witness. */
final class WitnessProofs {
  private static final double SECONDS = 60;

  @Option(
      names = "--proofs",
      description =
          "Keep a proof of the optimum beside each witness, for verify. Each may take a minute more.")
  private boolean wanted;

  private final Map<Witness, Proofs.Certified> made = new HashMap<>();

  /** A gap rests on the optimum, so its witness has a proof unasked. */
  void wantWherePossible(@Nullable Path graph) {
    wanted |= graph != null && Witness.files(graph).size() > 1;
  }

  /** Refuses, before any search, a place that cannot take a proof. */
  void requireRoomBeside(@Nullable Path graph) {
    if (!wanted) {
      return;
    }
    if (graph == null || Witness.files(graph).size() == 1) {
      throw new InputException("--proofs needs --out with a file, beside which the proof goes.");
    }
    AtomicFile.requireWritable(Witness.proofFile(graph));
  }

  /** Adds the proof, if it is wanted, to the files that a witness has been written to. */
  List<Path> addTo(List<Path> written, Witness witness, Output output) {
    if (!wanted) {
      return written;
    }
    Path file = Witness.proofFile(written.get(0));
    Proofs.Certified certified = made.computeIfAbsent(witness, each -> certify(each, output));
    long bound = ProofStore.keep(witness.graph(), certified, file);
    Result reference = witness.reference();
    if (reference.status() == Status.OPTIMAL && bound < reference.objective()) {
      output.warn(
          file
              + " certifies "
              + Numbers.grouped(bound)
              + ", short of the optimum "
              + Numbers.grouped(reference.objective())
              + ". Give solve --proof a longer time limit on that graph.");
    }
    return Stream.concat(written.stream(), Stream.of(file)).toList();
  }

  private static Proofs.Certified certify(Witness witness, Output output) {
    try (Progress progress = new Progress(output, "proof")) {
      return witness.certify(
          Limits.seconds(SECONDS).withCancel(Interrupt.signal()).withListener(progress));
    }
  }
}
