package org.deltaplan.graph;

import java.util.ArrayDeque;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The decisions behind a state of a dynamic program, as a shared immutable tree; null is none. The
 * garbage collector frees those of discarded states, so no table is kept for the way back.
 */
public final class Choices {
  private final @Nullable Choices left;
  private final @Nullable Choices right;
  private final int choice;

  private Choices(@Nullable Choices left, @Nullable Choices right, int choice) {
    this.left = left;
    this.right = right;
    this.choice = choice;
  }

  public static Choices plus(@Nullable Choices earlier, int choice) {
    return new Choices(earlier, null, choice);
  }

  public static @Nullable Choices both(@Nullable Choices a, @Nullable Choices b) {
    return a == null ? b : b == null ? a : new Choices(a, b, 0);
  }

  public static void forEach(@Nullable Choices all, IntConsumer action) {
    ArrayDeque<Choices> stack = new ArrayDeque<>();
    if (all != null) {
      stack.push(all);
    }
    while (!stack.isEmpty()) {
      Choices next = stack.pop();
      if (next.right == null) {
        action.accept(next.choice);
      } else {
        stack.push(next.right);
      }
      if (next.left != null) {
        stack.push(next.left);
      }
    }
  }
}
