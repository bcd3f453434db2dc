package org.deltaplan.algorithm.auto.bound.master;

import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.deltaplan.algorithm.auto.bound.lp.LinearProgram;

/** The columns of a master program that stand for arcs, and their values in its last solution. */
public final class ArcColumns {
  /** An arc, with the time at which it retrieves its head. */
  public static final class Column {
    public final int arc;
    public final long time;
    final int variable;
    private int idle;

    private Column(int arc, long time, int variable, int idle) {
      this.arc = arc;
      this.time = time;
      this.variable = variable;
      this.idle = idle;
    }
  }

  private record Key(int arc, long time) {}

  /**
   * Rounds after which an idle column is dropped. Sooner keeps the program small, but it may
   * return.
   */
  private static final int MOST_IDLE = 10;

  private final LinearProgram lp;
  private final int arcs;
  private final Map<Key, Column> columns = new LinkedHashMap<>();

  ArcColumns(LinearProgram lp, int arcs) {
    this.lp = lp;
    this.arcs = arcs;
  }

  /** The same columns, in a copy of the program. */
  ArcColumns copyIn(LinearProgram other) {
    ArcColumns copy = new ArcColumns(other, arcs);
    columns.forEach(
        (key, old) -> copy.columns.put(key, new Column(old.arc, old.time, old.variable, old.idle)));
    return copy;
  }

  public Collection<Column> all() {
    return Collections.unmodifiableCollection(columns.values());
  }

  boolean has(int arc, long time) {
    return columns.containsKey(new Key(arc, time));
  }

  Column add(int arc, long time, int variable) {
    Column column = new Column(arc, time, variable, 0);
    columns.put(new Key(arc, time), column);
    return column;
  }

  /** Counts a round, and drops those that have long been idle. */
  void age() {
    for (Iterator<Column> each = columns.values().iterator(); each.hasNext(); ) {
      Column column = each.next();
      column.idle = lp.isRemovable(column.variable) ? column.idle + 1 : 0;
      if (column.idle > MOST_IDLE) {
        lp.remove(column.variable);
        each.remove();
      }
    }
  }

  /** Those in the last solution. */
  public Column[] used() {
    return all().stream().filter(column -> share(column) > 1e-9).toArray(Column[]::new);
  }

  public double share(Column column) {
    return lp.value(column.variable);
  }

  /** Each arc's share in the last solution; 0 if it has no column. */
  public double[] shares() {
    double[] shares = new double[arcs];
    all().forEach(column -> shares[column.arc] += share(column));
    return shares;
  }
}
