package org.deltaplan.algorithm.auto.bound.lp;

import java.util.Arrays;

/** A growing list of indices with their values, in no order. */
public final class SparseVector {
  int[] index;
  double[] value;
  int size;

  public SparseVector() {
    this(4);
  }

  SparseVector(int capacity) {
    index = new int[capacity];
    value = new double[capacity];
  }

  SparseVector copy() {
    SparseVector copy = new SparseVector(0);
    copy.index = Arrays.copyOf(index, size);
    copy.value = Arrays.copyOf(value, size);
    copy.size = size;
    return copy;
  }

  /** Appends an entry, unless it is zero. The index must be new. */
  public SparseVector add(int at, double entry) {
    if (entry != 0) {
      if (size == index.length) {
        index = Arrays.copyOf(index, 2 * size + 2);
        value = Arrays.copyOf(value, 2 * size + 2);
      }
      index[size] = at;
      value[size++] = entry;
    }
    return this;
  }

  /** Removes the i-th entry; the last takes its place. */
  void remove(int i) {
    index[i] = index[--size];
    value[i] = value[size];
  }

  /** Which entry has this index, or -1. */
  int find(int at) {
    for (int i = 0; i < size; i++) {
      if (index[i] == at) {
        return i;
      }
    }
    return -1;
  }

  double largest() {
    double largest = 0;
    for (int i = 0; i < size; i++) {
      double magnitude = Math.abs(value[i]);
      largest = magnitude > largest ? magnitude : largest;
    }
    return largest;
  }

  /** Adds a multiple of this to a dense vector. */
  void addTo(double[] dense, double factor) {
    for (int i = 0; i < size; i++) {
      dense[index[i]] += factor * value[i];
    }
  }

  double dot(double[] dense) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += value[i] * dense[index[i]];
    }
    return sum;
  }

  /** The transpose of the first vectors, whose indices are below {@code width}. */
  static SparseVector[] transpose(SparseVector[] vectors, int count, int width) {
    int[] sizes = new int[width];
    for (int k = 0; k < count; k++) {
      for (int i = 0; i < vectors[k].size; i++) {
        sizes[vectors[k].index[i]]++;
      }
    }
    SparseVector[] result = new SparseVector[width];
    Arrays.setAll(result, j -> new SparseVector(sizes[j]));
    for (int k = 0; k < count; k++) {
      for (int i = 0; i < vectors[k].size; i++) {
        result[vectors[k].index[i]].add(k, vectors[k].value[i]);
      }
    }
    return result;
  }
}
