package org.deltaplan.graph;

import java.util.ArrayDeque;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The decisions behind a state of a dynamic program, as a shared immutable tree; null is none. The
 * garbage collector frees those of discarded states, so no table is kept for the way back.
 */
public final class ChoiceTree {
  private final @Nullable ChoiceTree left;
  private final @Nullable ChoiceTree right;
  private final int choice;

  private ChoiceTree(@Nullable ChoiceTree left, @Nullable ChoiceTree right, int choice) {
    this.left = left;
    this.right = right;
    this.choice = choice;
  }

  public static ChoiceTree plus(@Nullable ChoiceTree earlier, int choice) {
    return new ChoiceTree(earlier, null, choice);
  }

  public static @Nullable ChoiceTree both(@Nullable ChoiceTree a, @Nullable ChoiceTree b) {
    return a == null ? b : b == null ? a : new ChoiceTree(a, b, 0);
  }

  public static void forEach(@Nullable ChoiceTree all, IntConsumer action) {
    ArrayDeque<ChoiceTree> stack = new ArrayDeque<>();
    if (all != null) {
      stack.push(all);
    }
    while (!stack.isEmpty()) {
      ChoiceTree next = stack.pop();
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
