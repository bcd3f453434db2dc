package org.deltaplan.solve.certificate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deltaplan.graph.IntList;
import org.deltaplan.graph.ShortestPaths;
import org.deltaplan.model.Network;
import org.deltaplan.model.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Finds the heights that a proof must list: those of the tails of climbing arcs, and those that
 * follow from no other. It looks only at the arcs into raised versions, and serves one thread.
 */
public final class Lister {
  private final Network net;
  private final long[] nearest;

  /** Whether the arcs into each version come in the order in which they can bring it. */
  private final boolean sorted;

  /** The potential in hand: by node, how far it is above its least retrieval. */
  private final long[] rise;

  private final boolean[] known;
  private final boolean[] isListed;
  private final IntList listed = new IntList();
  private final IntList stack = new IntList();
  private @Nullable ShortestPaths paths;
  private int places;
  private long raised;
  private long entering;
  private long climbing;

  /** Heights are measured from these distances, and are never below them. */
  public Lister(Network net, long[] nearest) {
    this.net = net;
    this.nearest = nearest;
    rise = new long[net.versions() + 1];
    known = new boolean[net.versions() + 1];
    isListed = new boolean[net.versions() + 1];
    sorted = IntStream.range(0, net.versions()).allMatch(this::isSorted);
  }

  private boolean isSorted(int v) {
    for (int i = 1; i < net.inDegree(v); i++) {
      if (arrival(net.inArc(v, i)) < arrival(net.inArc(v, i - 1))) {
        return false;
      }
    }
    return true;
  }

  private long arrival(int arc) {
    return nearest[net.tail(arc)] + net.retrieval(arc);
  }

  /** For a potential that has to find its heights again, on the given network. */
  public ShortestPaths paths(Network own) {
    if (paths == null) {
      paths = new ShortestPaths(own);
    }
    return paths;
  }

  /** Takes whole heights for some versions. The others are at their least retrieval. */
  public Listing ofHeights(int[] versions, long[] heights) {
    long[] rises = new long[versions.length];
    Arrays.setAll(rises, i -> heights[i] - nearest[versions[i]]);
    return ofRises(versions, rises, 0, new int[0]);
  }

  /**
   * Takes by how much some versions are above their least retrieval, with so many binary places.
   * The listing is shortest if they come from the highest down.
   */
  public Listing ofRises(int[] versions, long[] rises, int binaryPlaces, int[] members) {
    places = binaryPlaces;
    raised = 0;
    entering = 0;
    climbing = 0;
    int highest = -1;
    for (int i = 0; i < versions.length; i++) {
      rise[versions[i]] = Math.max(0, rises[i]);
      highest = highest < 0 || height(versions[i]) > height(highest) ? versions[i] : highest;
    }
    // The highest is listed even if it is at its least retrieval: a max proof must show it.
    if (highest >= 0) {
      list(highest);
    }
    for (int v : versions) {
      if (rise[v] > 0 && !known[v]) {
        list(v);
        imply(v);
      }
    }
    Listing listing = collect(members);
    for (int v : versions) {
      rise[v] = 0;
      known[v] = false;
    }
    while (!listed.isEmpty()) {
      isListed[listed.pop()] = false;
    }
    return listing;
  }

  private long height(int v) {
    return Numbers.add(nearest[v] << places, rise[v]);
  }

  private void list(int v) {
    if (!isListed[v] && v != net.root()) {
      isListed[v] = true;
      listed.add(v);
    }
  }

  /** Marks a version, and those whose heights follow from its own. */
  private void imply(int start) {
    known[start] = true;
    stack.add(start);
    while (!stack.isEmpty()) {
      int v = stack.pop();
      long longest = rise[v] >> places;
      raised++;
      entering += net.inDegree(v);
      for (int i = 0; i < net.inDegree(v); i++) {
        int arc = net.inArc(v, i);
        long length = arrival(arc) - nearest[v];
        if (length <= longest) {
          follow(net.tail(arc), rise[v] - (length << places));
        } else if (sorted) {
          break;
        }
      }
    }
  }

  /** Takes an arc's tail, and the least rise at which the arc would not climb. */
  private void follow(int u, long needed) {
    if (needed > rise[u]) {
      climbing++;
      list(u);
    } else if (needed == rise[u] && needed > 0 && !known[u]) {
      known[u] = true;
      stack.add(u);
    }
  }

  private Listing collect(int[] members) {
    int[] versions = listed.toArray();
    Arrays.sort(versions);
    long[] heights = Arrays.stream(versions).mapToLong(this::height).toArray();
    long bits = Arrays.stream(heights).reduce(0, (a, b) -> a | b);
    int spare = Math.min(places, Long.numberOfTrailingZeros(bits));
    Arrays.setAll(heights, i -> heights[i] >> spare);
    return new Listing(
        versions,
        heights,
        places - spare,
        members,
        ProofSize.ofPotential(
            versions.length, bits, members.length, raised, (double) entering, climbing));
  }
}
