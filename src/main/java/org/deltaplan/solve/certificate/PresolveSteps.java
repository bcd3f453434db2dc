package org.deltaplan.solve.certificate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.deltaplan.graph.Partition;
import org.deltaplan.graph.Presolve;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.graph.Subnetwork;
import org.deltaplan.model.Network;

/** Turns what {@link Presolve} does into the steps of a proof. */
public final class PresolveSteps {
  public final List<Proof.Step> steps = new ArrayList<>();

  /** Starts with the twins of the user's graph. */
  public PresolveSteps(Network net) {
    Partition twins = Subnetwork.twins(net);
    for (int group = 0; group < twins.count(); group++) {
      if (twins.members(group).length > 1) {
        steps.add(new Proof.Merge(twins.members(group)));
      }
    }
  }

  public void add(Presolve.Round round) {
    Subnetwork before = round.before();
    if (round.replaced().length > 0) {
      steps.add(
          new Proof.Replacements(
              Arrays.stream(round.replaced())
                  .map(arc -> arc < 0 ? arc : before.origin(arc))
                  .toArray()));
    }
    if (!round.tooLarge().isEmpty()) {
      List<Double> price = List.of(round.spareStorage() + 1.0);
      drop(before, round.tooLarge(), new Proof.Leaf(0, 0, 1, List.of(), price));
    }
    if (!round.tooSlow().isEmpty()) {
      drop(before, round.tooSlow(), lateness(before.network(), round));
    }
  }

  private void drop(Subnetwork before, BitSet arcs, Proof.Leaf leaf) {
    steps.add(new Proof.Drop(arcs, Proof.Part.of(before.network(), before::origin, leaf)));
  }

  /**
   * Raises the head of each slow arc, alone, by what would use up the spare retrieval. Whichever
   * arc enters it, what that does not climb is retrieval; and the slow ones climb nothing.
   */
  private static Proof.Leaf lateness(Network net, Presolve.Round round) {
    Lister lister = new Lister(net, ShortestPaths.fromRoot(net));
    long spare = round.spareRetrieval();
    List<Proof.Use> uses =
        round.tooSlow().stream()
            .map(net::head)
            .distinct()
            .mapToObj(
                v -> {
                  int[] alone = {v};
                  long[] rise = {spare / net.weight(v) + 1};
                  return new Proof.Use(lister.ofRises(alone, rise, 0, alone), 1);
                })
            .toList();
    return new Proof.Leaf(0, 1, 0, uses, List.of(spare + 1.0));
  }
}
