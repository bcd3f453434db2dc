package org.deltaplan.algorithm.external;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A process and those that it starts. They are noted while it lives, since the children of a
 * process that has ended can no longer be found.
 */
final class ProcessTree {
  /** A look reads the table of all processes, which takes milliseconds. */
  private static final long NANOS_BETWEEN_LOOKS = 100_000_000;

  private final Process process;
  private final Set<ProcessHandle> children = ConcurrentHashMap.newKeySet();
  private long nextLook = System.nanoTime();

  ProcessTree(Process process) {
    this.process = process;
  }

  void noteChildren() {
    children.removeIf(child -> !child.isAlive());
    if (process.isAlive()) {
      process.descendants().forEach(children::add);
    }
  }

  /** For the one thread that waits on the process. */
  void noteChildrenIfDue() {
    if (System.nanoTime() - nextLook >= 0) {
      noteChildren();
      nextLook = System.nanoTime() + NANOS_BETWEEN_LOOKS;
    }
  }

  /** Ends them all, and waits for nothing. */
  void kill() {
    noteChildren();
    // Process.destroy would close the streams too, and so wait for a thread that is stuck on one.
    process.toHandle().destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
  }
}
