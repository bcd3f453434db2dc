package org.deltaplan.io.proof;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.deltaplan.solve.certificate.Proof;
import org.deltaplan.solve.certificate.ProofSize;
import org.deltaplan.verify.proof.ProofChecker;
import org.jspecify.annotations.Nullable;

/** The top of a branching tree that proves a bound: it ends at the first nodes that reach it. */
final class ProofTrimming {
  /** A node as it was when it was looked at: a thread that was left behind may yet change it. */
  record Line(Proof.Leaf leaf, Proof.@Nullable Split split) {}

  final Proof.Part part;
  private final long bound;

  /** In the order of the file. One without a split stands for its leaf. */
  final List<Line> lines = new ArrayList<>();

  final Set<Proof.Potential> potentials = new HashSet<>();
  private ProofSize size = ProofSize.NOTHING;
  private boolean tooDeep;

  private ProofTrimming(Proof.Part part, long bound) {
    this.part = part;
    this.bound = bound;
    Proof.Spines spines = part.spines();
    if (spines == null) {
      add(part.root(), 0);
    } else {
      size = spines.size();
    }
  }

  /** The tops of all the parts, cut back alike until the proof is within its limits. */
  static List<ProofTrimming> of(Proof proof, Consumer<ProofSize.Limit> reached) {
    ProofSize steps =
        proof.steps().stream().map(Proof.Step::size).reduce(ProofSize.NOTHING, ProofSize::plus);
    List<ProofTrimming> whole =
        proof.parts().stream().map(part -> new ProofTrimming(part, part.bound())).toList();
    ProofSize trees =
        whole.stream().map(top -> top.size).reduce(ProofSize.NOTHING, ProofSize::plus);
    boolean fits = steps.plus(trees).share() <= 1;
    double kept = Math.max(0, 1 - steps.share()) / trees.share();
    List<ProofTrimming> tops = new ArrayList<>();
    for (ProofTrimming top : whole) {
      ProofTrimming cut = top.within(fits ? 1 : kept * top.size.share());
      if (cut.bound < top.bound) {
        reached.accept(fits ? ProofSize.Limit.DEPTH : steps.plus(trees).nearest());
      }
      tops.add(cut);
    }
    return tops;
  }

  /**
   * The top with the best bound that takes at most this share; or else the root alone. Spines are
   * kept whole.
   */
  private ProofTrimming within(double share) {
    if (fits(share) || part.spines() != null) {
      return this;
    }
    ProofTrimming best = new ProofTrimming(part, Math.min(part.root().leaf.bound(), bound));
    for (long high = bound - 1; best.bound < high; ) {
      ProofTrimming middle = new ProofTrimming(part, high - (high - best.bound) / 2);
      if (middle.fits(share)) {
        best = middle;
      } else {
        high = middle.bound - 1;
      }
    }
    return best;
  }

  private boolean fits(double share) {
    return !tooDeep && size.share() <= share;
  }

  private void add(Proof.Node node, int depth) {
    Proof.Leaf leaf = node.leaf;
    Proof.Split split = node.split;
    if (leaf.bound() >= bound || split == null) {
      lines.add(new Line(leaf, null));
      size = size.plus(leaf.lineSize(part.net()));
      for (Proof.Use use : leaf.uses()) {
        size = potentials.add(use.potential()) ? size.plus(use.potential().size()) : size;
      }
    } else if (depth == ProofChecker.MOST_DEPTH) {
      tooDeep = true;
    } else {
      lines.add(new Line(leaf, split));
      size = size.plus(ProofSize.ofNames(2L * split.arcs().cardinality()));
      add(split.low(), depth + 1);
      add(split.high(), depth + 1);
    }
  }
}
