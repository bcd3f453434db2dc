package org.deltaplan.model;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Named versions, numbered from 0, and the deltas between them. Immutable. */
public final class VersionGraph {
  public static final int MAX_VERSIONS = 10_000_000;
  public static final int MAX_DELTAS = 50_000_000;

  /** Both are null if each version is named by its place, from 1. */
  private final @Nullable List<String> names;

  private final @Nullable Map<String, Integer> numbers;
  private final Network network;

  private VersionGraph(
      @Nullable List<String> names, @Nullable Map<String, Integer> numbers, Network network) {
    this.names = names;
    this.numbers = numbers;
    this.network = network;
  }

  /**
   * The graph of a network whose arcs are in the order of {@link #network}, with its versions named
   * 1, 2 and so on. It copies nothing, and the caller answers for the totals.
   */
  public static VersionGraph numbered(Network network) {
    return new VersionGraph(null, null, network);
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The number of versions. */
  public int versions() {
    return network.versions();
  }

  /** The number of deltas. */
  public int deltas() {
    return network.arcs() - versions();
  }

  public String name(int version) {
    return names != null
        ? names.get(version)
        : Integer.toString(Objects.checkIndex(version, versions()) + 1);
  }

  /** The number of the version with this name, or -1. */
  public int version(String name) {
    if (numbers != null) {
      return numbers.getOrDefault(name, -1);
    }
    int place = name.matches("[1-9]\\d{0,8}") ? Integer.parseInt(name) : 0;
    return place <= versions() ? place - 1 : -1;
  }

  /** The cost of storing a version whole. */
  public long size(int version) {
    return network.storage(Objects.checkIndex(version, versions()));
  }

  /** The cost of reading a version that is stored whole. It is 0 in the paper's model. */
  public long readCost(int version) {
    return network.retrieval(Objects.checkIndex(version, versions()));
  }

  /** How many times a version counts in the sum of retrieval. */
  public long weight(int version) {
    return network.weight(version);
  }

  /** Every version, by its number. */
  public List<Version> allVersions() {
    return IntStream.range(0, versions())
        .mapToObj(v -> new Version(name(v), size(v), readCost(v), weight(v)))
        .toList();
  }

  /** Every delta, sorted by the version that it gives and then by the one that it starts from. */
  public List<Delta> allDeltas() {
    return view(deltas(), i -> versions() + i);
  }

  /** The deltas that give a version, by the version that they start from. */
  public List<Delta> deltasInto(int version) {
    Objects.checkIndex(version, versions());
    return view(network.inDegree(version) - 1, i -> network.inArc(version, i + 1));
  }

  /** The deltas that start from a version, by the version that they give. */
  public List<Delta> deltasFrom(int version) {
    Objects.checkIndex(version, versions());
    return view(network.outDegree(version), i -> network.outArc(version, i));
  }

  /** The delta from one version to another, if the graph has it. */
  public Optional<Delta> delta(int from, int to) {
    int arc = arc(Objects.checkIndex(from, versions()), Objects.checkIndex(to, versions()));
    return arc < 0 ? Optional.empty() : Optional.of(deltaAt(arc));
  }

  private Delta deltaAt(int arc) {
    return new Delta(
        network.tail(arc), network.head(arc), network.storage(arc), network.retrieval(arc));
  }

  /** A read-only list that copies nothing, as a graph may have millions of deltas. */
  private List<Delta> view(int size, IntUnaryOperator arcAt) {
    return new AbstractList<>() {
      @Override
      public Delta get(int index) {
        return deltaAt(arcAt.applyAsInt(Objects.checkIndex(index, size)));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  /**
   * The graph as numbered arcs, for solvers that work on arrays. Arc v materialises version v, and
   * the deltas follow in the order of {@link #allDeltas}.
   */
  public Network network() {
    return network;
  }

  /** The arc that stores {@code to} against {@code from} (or {@link Plan#MATERIALISED}), or -1. */
  public int arc(int from, int to) {
    return from == Plan.MATERIALISED ? to : network.arc(from, to);
  }

  /** Collects versions, then deltas. Whatever breaks the model throws {@link InputException}. */
  public static final class Builder {

    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Delta> copies = new ArrayList<>();
    private final List<Long> weights = new ArrayList<>();
    private final List<Delta> deltas = new ArrayList<>();

    private Builder() {}

    /** Adds a version of weight 1 whose whole copy is free to read, and returns its number. */
    public int version(String name, long size) {
      return version(name, size, 0, 1);
    }

    /** Adds a version and returns its number. {@code read} is the cost of reading a whole copy. */
    public int version(String name, long size, long read, long weight) {
      if (name.isEmpty()) {
        throw new InputException("a version needs a name.");
      }
      if (size < 0 || read < 0 || weight < 0) {
        throw new InputException("version " + name + ": costs and weights cannot be negative.");
      }
      if (names.size() == MAX_VERSIONS) {
        throw new InputException("more than " + Numbers.grouped(MAX_VERSIONS) + " versions.");
      }
      int number = names.size();
      if (numbers.putIfAbsent(name, number) != null) {
        throw new InputException("version " + name + " is given twice.");
      }
      names.add(name);
      copies.add(new Delta(Plan.MATERIALISED, number, size, read));
      weights.add(weight);
      return number;
    }

    /** Adds a delta between two versions already added. */
    public Builder delta(int from, int to, long storage, long retrieval) {
      Objects.checkIndex(from, names.size());
      Objects.checkIndex(to, names.size());
      Delta row = new Delta(from, to, storage, retrieval);
      if (from == to) {
        throw new InputException(describe(row) + ": a version cannot be a delta of itself.");
      }
      if (storage < 0 || retrieval < 0) {
        throw new InputException(describe(row) + ": costs cannot be negative.");
      }
      if (deltas.size() == MAX_DELTAS) {
        throw new InputException("more than " + Numbers.grouped(MAX_DELTAS) + " deltas.");
      }
      deltas.add(row);
      return this;
    }

    public VersionGraph build() {
      if (names.isEmpty()) {
        throw new InputException("the graph has no versions.");
      }
      Network.Builder arcs = new Network.Builder(weights.stream().mapToLong(w -> w).toArray());
      for (Delta copy : copies) {
        arcs.add(names.size(), copy.to(), copy.storage(), copy.retrieval());
      }
      deltas.sort(Comparator.comparingLong(row -> ((long) row.to() << 32) | row.from()));
      Delta last = null;
      for (Delta row : deltas) {
        if (last != null && last.from() == row.from() && last.to() == row.to()) {
          throw new InputException(describe(row) + " is given twice.");
        }
        arcs.add(row.from(), row.to(), row.storage(), row.retrieval());
        last = row;
      }
      Network network = arcs.build();
      Totals.check(network);
      return new VersionGraph(List.copyOf(names), new HashMap<>(numbers), network);
    }

    private String describe(Delta row) {
      return "delta " + names.get(row.from()) + " -> " + names.get(row.to());
    }
  }
}
