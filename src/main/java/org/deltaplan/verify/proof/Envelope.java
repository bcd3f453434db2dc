package org.deltaplan.verify.proof;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;

/** The least of some linear functions. Their slopes must not rise, and the arguments not fall. */
final class Envelope {
  private record Linear(BigInteger slope, BigInteger intercept) {
    BigInteger at(BigInteger x) {
      return slope.multiply(x).add(intercept);
    }

    /** Whether at every argument it is no lower than one of a steeper and a flatter function. */
    boolean isHiddenBy(Linear steeper, Linear flatter) {
      BigInteger own = intercept.subtract(steeper.intercept);
      BigInteger other = flatter.intercept.subtract(steeper.intercept);
      return other
              .multiply(steeper.slope.subtract(slope))
              .compareTo(own.multiply(steeper.slope.subtract(flatter.slope)))
          <= 0;
    }
  }

  /** Their slopes fall strictly, and each is the least somewhere. */
  private final Deque<Linear> functions = new ArrayDeque<>();

  void add(BigInteger slope, BigInteger intercept) {
    Linear next = new Linear(slope, intercept);
    if (!isEmpty() && functions.getLast().slope.equals(slope)) {
      next = new Linear(slope, intercept.min(functions.removeLast().intercept));
    }
    while (functions.size() > 1) {
      Linear last = functions.removeLast();
      if (!last.isHiddenBy(functions.getLast(), next)) {
        functions.addLast(last);
        break;
      }
    }
    functions.addLast(next);
  }

  BigInteger least(BigInteger x) {
    Linear first = functions.removeFirst();
    while (!isEmpty() && functions.getFirst().at(x).compareTo(first.at(x)) <= 0) {
      first = functions.removeFirst();
    }
    functions.addFirst(first);
    return first.at(x);
  }

  boolean isEmpty() {
    return functions.isEmpty();
  }

  void clear() {
    functions.clear();
  }
}
