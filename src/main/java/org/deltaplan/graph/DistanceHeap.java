package org.deltaplan.graph;

import java.util.Arrays;

/** A binary heap of items with long keys, for Dijkstra's algorithm. An item may be in it twice. */
public final class DistanceHeap {
  private long[] keys = new long[64];
  private int[] items = new int[64];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  public long leastKey() {
    return keys[1];
  }

  /** An item of the least key. */
  public int peek() {
    return items[1];
  }

  public void add(int item, long key) {
    if (++size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      items = Arrays.copyOf(items, 2 * size);
    }
    int at = size;
    for (; at > 1 && key < keys[at >> 1]; at >>= 1) {
      keys[at] = keys[at >> 1];
      items[at] = items[at >> 1];
    }
    keys[at] = key;
    items[at] = item;
  }

  /** Removes and returns an item of the least key. */
  public int pop() {
    int first = items[1];
    long key = keys[size];
    int item = items[size--];
    int at = 1;
    for (int child = 2; child <= size; child = 2 * at) {
      child += child < size && keys[child + 1] < keys[child] ? 1 : 0;
      if (keys[child] >= key) {
        break;
      }
      keys[at] = keys[child];
      items[at] = items[child];
      at = child;
    }
    keys[at] = key;
    items[at] = item;
    return first;
  }
}
