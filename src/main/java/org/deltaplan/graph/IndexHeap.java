package org.deltaplan.graph;

/** A binary heap of the numbers below a capacity, ordered by keys that the caller holds. */
public final class IndexHeap {
  /** A strict order on the items. */
  public interface Order {
    boolean before(int a, int b);
  }

  private final Order order;
  private final int[] items;
  private final int[] position;
  private int size;

  public IndexHeap(int capacity, Order order) {
    this.order = order;
    items = new int[capacity + 1];
    position = new int[capacity];
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public boolean contains(int item) {
    return position[item] > 0;
  }

  public int peek() {
    return items[1];
  }

  /** Adds an item, or moves it after its key has changed. */
  public void update(int item) {
    settle(item, contains(item) ? position[item] : ++size);
  }

  public int pop() {
    int first = items[1];
    remove(first);
    return first;
  }

  public void remove(int item) {
    int at = position[item];
    if (at > 0) {
      position[item] = 0;
      int last = items[size--];
      if (last != item) {
        settle(last, at);
      }
    }
  }

  public void clear() {
    while (size > 0) {
      position[items[size--]] = 0;
    }
  }

  private void settle(int item, int from) {
    int at = from;
    for (; at > 1 && order.before(item, items[at / 2]); at /= 2) {
      put(items[at / 2], at);
    }
    for (int child = 2 * at; at >= from && child <= size; child = 2 * at) {
      if (child < size && order.before(items[child + 1], items[child])) {
        child++;
      }
      if (!order.before(items[child], item)) {
        break;
      }
      put(items[child], at);
      at = child;
    }
    put(item, at);
  }

  private void put(int item, int at) {
    items[at] = item;
    position[item] = at;
  }
}
