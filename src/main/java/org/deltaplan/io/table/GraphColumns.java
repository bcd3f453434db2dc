package org.deltaplan.io.table;

import static org.deltaplan.io.attribute.AttributeName.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.deltaplan.io.attribute.AttributeName;
import org.deltaplan.model.InputException;

/**
 * Which field of a row holds what. A column that is absent is -1. Where a file has one cost,
 * storage and retrieval are the same column.
 */
record GraphColumns(int from, int to, int storage, int retrieval, int weight, int width) {
  static final GraphColumns EDGE_LIST = new GraphColumns(0, 1, 2, 3, -1, 4);
  static final GraphColumns WEIGHTED_EDGE_LIST = new GraphColumns(0, 1, 2, 2, -1, 3);

  private static final List<String> OWN_NAMES =
      List.of("from", "to", "storage", "retrieval", "weight");

  /** Other programs' names for the two ends, which count only where our own is absent. */
  private static final List<Pattern> USUAL_ENDS =
      List.of(
          Pattern.compile(
              "(from|source|src|tail|parent|base|u)(id|node|nodeid|vertex|version|name)?"),
          Pattern.compile(
              "(to|target|tgt|dst|dest|destination|head|child|v)(id|node|nodeid|vertex|version|name)?"));

  private static final Pattern INDEX = Pattern.compile("|unnamed:\\d+|edgeid");

  /**
   * The columns that a header names, which may be too few.
   *
   * @param chosen the user's names for the columns, or none
   */
  static GraphColumns named(List<String> header, List<String> chosen) {
    List<AttributeName> names = header.stream().map(AttributeName::of).toList();
    int[] at =
        IntStream.range(0, OWN_NAMES.size())
            .map(role -> candidates(names, chosen, role).stream().findFirst().orElse(-1))
            .toArray();
    GraphColumns columns = new GraphColumns(at[0], at[1], at[2], at[3], at[4], header.size());
    // Beside a column that could be a cost under another name, the weight is not taken for one.
    boolean weightAlone =
        at[2] < 0
            && at[3] < 0
            && at[4] >= 0
            && columns.ignored(header).stream()
                .allMatch(name -> AttributeName.of(name).isNeverACost());
    return weightAlone ? new GraphColumns(at[0], at[1], at[4], at[4], -1, header.size()) : columns;
  }

  /** How many of our own names the fields hold. */
  static long ownNames(List<String> fields) {
    return fields.stream().map(AttributeName::plain).distinct().filter(OWN_NAMES::contains).count();
  }

  /** Refuses a header that lacks a column, or has one twice. */
  void requireComplete(List<String> header, List<String> chosen, String place) {
    int[] needed = {from, to, storage, retrieval};
    for (int role = 0; role < OWN_NAMES.size(); role++) {
      String name = role < chosen.size() ? chosen.get(role) : OWN_NAMES.get(role);
      if (role < needed.length ? needed[role] < 0 : role < chosen.size() && weight < 0) {
        throw new InputException(
            place + "the header has no '" + name + "' column. --columns takes other names.");
      }
      if (candidates(header.stream().map(AttributeName::of).toList(), chosen, role).size() > 1) {
        throw new InputException(
            place + "the header has two '" + name + "' columns. Rename one, or give --columns.");
      }
    }
  }

  boolean isComplete() {
    return from >= 0 && to >= 0 && storage >= 0 && retrieval >= 0;
  }

  boolean hasOneCost() {
    return storage == retrieval;
  }

  /** The names of the columns that are not read, but for a library's index. */
  List<String> ignored(List<String> header) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < header.size(); i++) {
      if (!List.of(from, to, storage, retrieval, weight).contains(i)
          && !INDEX.matcher(plain(header.get(i))).matches()) {
        names.add(header.get(i));
      }
    }
    return names;
  }

  /** Those to warn of. A user who names the columns hears only of one that is like a cost. */
  List<String> worthAWarning(List<String> header, List<String> chosen) {
    return ignored(header).stream()
        .filter(name -> chosen.isEmpty() || AttributeName.of(name).looksLikeACost())
        .toList();
  }

  /** The same columns in rows that start with an index. */
  GraphColumns afterIndex() {
    return new GraphColumns(
        from + 1, to + 1, storage + 1, retrieval + 1, weight < 0 ? -1 : weight + 1, width + 1);
  }

  /** How many fields a row needs. */
  int needed() {
    return 1 + Math.max(Math.max(from, to), Math.max(storage, retrieval));
  }

  private static List<Integer> candidates(
      List<AttributeName> header, List<String> chosen, int role) {
    List<Integer> all = IntStream.range(0, header.size()).boxed().toList();
    if (!chosen.isEmpty() && role >= chosen.size()) {
      return List.of();
    }
    String name = chosen.isEmpty() ? OWN_NAMES.get(role) : plain(chosen.get(role));
    List<Integer> exact = all.stream().filter(i -> header.get(i).plain().equals(name)).toList();
    if (!exact.isEmpty() || !chosen.isEmpty()) {
      return exact;
    }
    if (role < USUAL_ENDS.size()) {
      return all.stream()
          .filter(
              i ->
                  USUAL_ENDS.get(role).matcher(AttributeName.stem(header.get(i).plain())).matches())
          .toList();
    }
    AttributeName own = AttributeName.of(name);
    List<Integer> named = all.stream().filter(i -> header.get(i).role() == own.role()).toList();
    int best = named.stream().mapToInt(i -> header.get(i).edgeRank()).min().orElse(0);
    return named.stream().filter(i -> header.get(i).edgeRank() == best).toList();
  }
}
