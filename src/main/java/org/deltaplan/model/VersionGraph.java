package org.deltaplan.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Named versions, numbered from 0, and the deltas between them. In its {@link #network()}, arc v
 * materialises version v, and the deltas follow, sorted by head and then tail.
 */
public final class VersionGraph {
  public static final int MAX_VERSIONS = 10_000_000;
  public static final int MAX_DELTAS = 50_000_000;

  private final List<String> names;
  private final Map<String, Integer> numbers;
  private final Network network;

  private VersionGraph(List<String> names, Map<String, Integer> numbers, Network network) {
    this.names = List.copyOf(names);
    this.numbers = new HashMap<>(numbers);
    this.network = network;
  }

  public static Builder builder() {
    return new Builder();
  }

  public int versions() {
    return names.size();
  }

  public int deltas() {
    return network.arcs() - versions();
  }

  public String name(int version) {
    return names.get(version);
  }

  /** The number of the version with this name, or -1. */
  public int version(String name) {
    return numbers.getOrDefault(name, -1);
  }

  public long size(int version) {
    return network.storage(version);
  }

  public long weight(int version) {
    return network.weight(version);
  }

  public Network network() {
    return network;
  }

  /** The arc that stores {@code to} against {@code from} (or {@link Plan#MATERIALISED}), or -1. */
  public int arc(int from, int to) {
    if (from == Plan.MATERIALISED) {
      return to;
    }
    int low = 1;
    int high = network.inDegree(to) - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int arc = network.inArc(to, middle);
      if (network.tail(arc) == from) {
        return arc;
      }
      if (network.tail(arc) < from) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1;
  }

  /** Collects versions, then deltas. Whatever breaks the model throws {@link InputException}. */
  public static final class Builder {
    private record Row(int from, int to, long storage, long retrieval) {}

    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Row> copies = new ArrayList<>();
    private final List<Long> weights = new ArrayList<>();
    private final List<Row> deltas = new ArrayList<>();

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
      copies.add(new Row(Plan.MATERIALISED, number, size, read));
      weights.add(weight);
      return number;
    }

    /** Adds a delta between two versions already added. */
    public Builder delta(int from, int to, long storage, long retrieval) {
      Objects.checkIndex(from, names.size());
      Objects.checkIndex(to, names.size());
      Row row = new Row(from, to, storage, retrieval);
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
      for (Row copy : copies) {
        arcs.add(names.size(), copy.to, copy.storage, copy.retrieval);
      }
      deltas.sort(Comparator.comparingLong(row -> ((long) row.to << 32) | row.from));
      Row last = null;
      for (Row row : deltas) {
        if (last != null && last.from == row.from && last.to == row.to) {
          throw new InputException(describe(row) + " is given twice.");
        }
        arcs.add(row.from, row.to, row.storage, row.retrieval);
        last = row;
      }
      Network network = arcs.build();
      Totals.check(network);
      return new VersionGraph(names, numbers, network);
    }

    private String describe(Row row) {
      return "delta " + names.get(row.from) + " -> " + names.get(row.to);
    }
  }
}
