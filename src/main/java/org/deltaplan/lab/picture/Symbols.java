package org.deltaplan.lab.picture;

import java.util.List;

/**
 * How to read a graph that is the sketch of a family. Such a graph has four copies of the repeated
 * part: the first, the second, one that is drawn as dots, and the last.
 *
 * @param costs each number in the graph is a place in this list; empty if numbers are themselves
 * @param first the first version of the first copy
 * @param part the number of versions in a copy
 */
record Symbols(List<String> costs, int first, int part) {
  static final Symbols NONE = new Symbols(List.of(), 0, 0);
  static final int COPIES = 4;
  static final int DOTS = 2;

  /** The copy that a version is in, from 0; -1 for a fixed one. */
  int copy(int version) {
    return version < first || version >= first + COPIES * part ? -1 : (version - first) / part;
  }

  boolean isDots(int version) {
    return copy(version) == DOTS;
  }

  /** The same version in the first copy, or a fixed version itself. */
  int original(int version) {
    return version - Math.max(0, copy(version)) * part;
  }
}
