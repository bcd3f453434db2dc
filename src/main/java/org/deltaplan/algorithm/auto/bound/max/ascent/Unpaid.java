package org.deltaplan.algorithm.auto.bound.max.ascent;

import java.util.Arrays;
import org.deltaplan.graph.Arcs;
import org.deltaplan.graph.Layers;

/**
 * How much of each arc's storage the cuts have not been paid from yet, by the time at which the arc
 * retrieves its head. Times are counted from the head's least retrieval, and fall into slots. A cut
 * is paid from every slot that its window touches, so coarse slots lose some of a bound, but never
 * overstate it.
 */
public final class Unpaid {
  /**
   * How closely it counts.
   *
   * @param negligible an arc with less than this left counts as free, so each cut gains that much
   * @param entries the most slots of all arcs together
   */
  public record Accuracy(long negligible, int entries) {}

  /** The first time that is past the radius, and the length of a slot. */
  public final long horizon;

  public final long width;
  public final int slots;

  private final long negligible;
  private final Arcs arcs;
  private final long[] storage;

  /** By arc and slot; and by arc, a bit for each slot in which it is free. */
  private final long[] paid;

  private final long[] free;

  /** Takes what each arc can pay in all. */
  Unpaid(Arcs arcs, long[] storage, long radius, Accuracy accuracy) {
    this.arcs = arcs;
    this.storage = storage;
    negligible = accuracy.negligible;
    long unit = Layers.unit(arcs.net, radius);
    long times = radius / unit + 1;
    horizon = times * unit;
    int most = Math.max(1, Math.min(Long.SIZE, accuracy.entries / arcs.count()));
    width = unit * ((times + most - 1) / most);
    slots = slot(horizon - 1) + 1;
    paid = new long[arcs.count() * slots];
    free = new long[arcs.count()];
    Arrays.setAll(free, arc -> storage[arc] < negligible ? -1 : 0);
  }

  int slot(long time) {
    return (int) (time / width);
  }

  public long left(int arc, int slot) {
    return storage[arc] - paid[arc * slots + slot];
  }

  /** The end of the arc's last free stretch between two times, or 0 if it has none. */
  long freeUntil(int arc, long from, long to) {
    long bits = free[arc];
    if (bits == 0 || bits == -1) {
      return bits == 0 ? 0 : to;
    }
    bits &= (-1L << slot(from)) & (-1L >>> (Long.SIZE - 1 - slot(to - 1)));
    return Math.min(to, (Long.SIZE - Long.numberOfLeadingZeros(bits)) * width);
  }

  /** The first time from this one on at which the arc is free, or the horizon. */
  long freeFrom(int arc, long from) {
    long bits = free[arc] == 0 || from >= horizon ? 0 : free[arc] & (-1L << slot(from));
    return bits == 0 ? horizon : Math.max(from, Long.numberOfTrailingZeros(bits) * width);
  }

  /** The least that is left between two times. */
  long least(int arc, long from, long to) {
    long most = 0;
    for (int i = arc * slots + slot(from), end = arc * slots + last(arc, from, to); i <= end; i++) {
      most = Math.max(most, paid[i]);
    }
    return storage[arc] - most;
  }

  /** Pays an amount between two times, or takes it back if it is negative. */
  void pay(int arc, long from, long to, long amount) {
    long bits = free[arc];
    long enough = storage[arc] - negligible;
    for (int slot = slot(from), end = last(arc, from, to); slot <= end; slot++) {
      long now = paid[arc * slots + slot] += amount;
      bits = (bits & ~(1L << slot)) | (((enough - now) >>> (Long.SIZE - 1)) << slot);
    }
    free[arc] = bits;
  }

  /** A whole copy retrieves its head at one time only. */
  private int last(int arc, long from, long to) {
    return slot(arcs.tail[arc] == arcs.root ? from : to - 1);
  }

  /** The most that the arc has paid at any time. */
  long mostPaid(int arc) {
    long most = 0;
    for (int i = arc * slots; i < (arc + 1) * slots; i++) {
      most = Math.max(most, paid[i]);
    }
    return most;
  }
}
