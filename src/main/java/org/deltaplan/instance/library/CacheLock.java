package org.deltaplan.instance.library;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.deltaplan.io.text.Place;
import org.jspecify.annotations.Nullable;

/** Lets one thread of one process at a time work on a part of the cache. A kill frees the lock. */
final class CacheLock {
  /** A file's lock belongs to the whole process, so its threads take turns before they open it. */
  private static final Map<Path, Object> TURNS = new ConcurrentHashMap<>();

  private CacheLock() {}

  /** Runs {@code waiting} first, if another process has the lock. */
  static <T> T holding(Path file, Runnable waiting, Supplier<T> work) {
    Path place = Place.of(file);
    synchronized (TURNS.computeIfAbsent(place, unused -> new Object())) {
      FileChannel lock = take(place, waiting);
      try {
        return work.get();
      } finally {
        release(lock);
      }
    }
  }

  /** Null in a read-only cache, and on a cluster's file system without locks. */
  private static @Nullable FileChannel take(Path file, Runnable waiting) {
    FileChannel channel = null;
    try {
      Files.createDirectories(file.resolveSibling(""));
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        waiting.run();
        channel.lock();
      }
      return channel;
    } catch (IOException e) {
      release(channel);
      return null;
    }
  }

  private static void release(@Nullable FileChannel lock) {
    try {
      if (lock != null) {
        lock.close();
      }
    } catch (IOException e) {
      // Nothing was written, and the lock ends with the process at the latest.
    }
  }
}
