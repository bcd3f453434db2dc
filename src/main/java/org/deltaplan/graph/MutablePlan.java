package org.deltaplan.graph;

import java.util.Arrays;
import org.deltaplan.model.Network;

/** A plan that local moves change, keeping each version's retrieval and the weight below it. */
public final class MutablePlan {
  private static final int NONE = -1;

  private final Network net;
  private final int[] arcs;
  private final int[] parent;
  private final long[] retrieval;
  private final long[] load;
  private final int[] firstChild;
  private final int[] nextSibling;
  private final int[] previousSibling;
  private final long[] visit;
  private final IntList moved = new IntList();
  private final IntList loaded = new IntList();
  private long clock;
  private long storage;
  private long sumRetrieval;

  public MutablePlan(Network net, int[] plan) {
    this.net = net;
    int n = net.versions();
    arcs = plan.clone();
    parent = new int[n + 1];
    parent[n] = n;
    retrieval = Trees.retrievals(net, plan);
    load = Arrays.copyOf(net.weights(), n + 1);
    firstChild = new int[n + 1];
    Arrays.fill(firstChild, NONE);
    nextSibling = new int[n];
    previousSibling = new int[n];
    visit = new long[n + 1];
    int[] order = Trees.topDown(net, plan);
    for (int i = n - 1; i >= 0; i--) {
      int v = order[i];
      link(v, net.tail(arcs[v]));
      load[parent[v]] += load[v];
      storage += net.storage(arcs[v]);
      sumRetrieval += net.weight(v) * retrieval[v];
    }
  }

  public int[] arcs() {
    return arcs.clone();
  }

  public int arc(int version) {
    return arcs[version];
  }

  public long storage() {
    return storage;
  }

  public long sumRetrieval() {
    return sumRetrieval;
  }

  public long retrieval(int node) {
    return retrieval[node];
  }

  /** The weight of a version and of all that are retrieved through it. */
  public long load(int version) {
    return load[version];
  }

  /** How much sooner the arc's head would be retrieved through it. */
  public long shortcut(int arc) {
    return retrieval[net.head(arc)] - retrieval[net.tail(arc)] - net.retrieval(arc);
  }

  /** The storage that switching to this arc would add. */
  public long extraStorage(int arc) {
    return net.storage(arc) - net.storage(arcs[net.head(arc)]);
  }

  public boolean closesCycle(int arc) {
    int head = net.head(arc);
    int v = net.tail(arc);
    while (v != head && v != net.root() && retrieval[v] >= retrieval[head]) {
      v = parent[v];
    }
    return v == head;
  }

  /**
   * Switches the arc's head to it. Takes time in the size of the subtree and of the cycle closed.
   */
  public void move(int arc) {
    int head = net.head(arc);
    long shortcut = shortcut(arc);
    storage += extraStorage(arc);
    sumRetrieval -= shortcut * load[head];
    int meeting = meeting(parent[head], net.tail(arc));
    for (int v = parent[head]; v != meeting; v = parent[v]) {
      load[v] -= load[head];
    }
    loaded.clear();
    for (int v = net.tail(arc); v != meeting; v = parent[v]) {
      load[v] += load[head];
      loaded.add(v);
    }
    unlink(head);
    link(head, net.tail(arc));
    arcs[head] = arc;
    clock++;
    moved.clear();
    moved.add(head);
    for (int i = 0; i < moved.size(); i++) {
      int v = moved.get(i);
      retrieval[v] -= shortcut;
      visit[v] = clock;
      for (int child = firstChild[v]; child != NONE; child = nextSibling[child]) {
        moved.add(child);
      }
    }
  }

  /** The subtree that the last move carried, its top first. */
  public IntList moved() {
    return moved;
  }

  public boolean wasMoved(int node) {
    return visit[node] == clock;
  }

  /** The versions whose load the last move raised. */
  public IntList loaded() {
    return loaded;
  }

  private int meeting(int first, int second) {
    clock++;
    int a = first;
    int b = second;
    while (true) {
      if (a != NONE) {
        if (visit[a] == clock) {
          return a;
        }
        visit[a] = clock;
        a = a == net.root() ? NONE : parent[a];
      }
      int other = a;
      a = b;
      b = other;
    }
  }

  private void link(int v, int above) {
    parent[v] = above;
    previousSibling[v] = NONE;
    nextSibling[v] = firstChild[above];
    if (firstChild[above] != NONE) {
      previousSibling[firstChild[above]] = v;
    }
    firstChild[above] = v;
  }

  private void unlink(int v) {
    if (previousSibling[v] == NONE) {
      firstChild[parent[v]] = nextSibling[v];
    } else {
      nextSibling[previousSibling[v]] = nextSibling[v];
    }
    if (nextSibling[v] != NONE) {
      previousSibling[nextSibling[v]] = previousSibling[v];
    }
  }
}
