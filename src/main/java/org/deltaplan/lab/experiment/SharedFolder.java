package org.deltaplan.lab.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Sees what other machines wrote to a folder on NFS. A client remembers that a file is missing
 * until it notices that the folder has changed, which by default takes up to a minute.
 */
final class SharedFolder {
  static final int LONGEST_LAG_SECONDS = 65;

  private SharedFolder() {}

  /** Changes the folder, so that this machine drops what it remembers of it. */
  static void refresh(Path folder) {
    try {
      Files.delete(Files.createTempFile(folder, ".refresh", ".tmp"));
    } catch (IOException readOnlyOrFull) {
      // Then only waiting helps.
    }
  }

  /** Waits until the files are there, or until they cannot merely be late. */
  static void await(List<Path> files, Patience patience) throws InterruptedException {
    List<Path> missing = new ArrayList<>(files);
    missing.removeIf(Files::exists);
    for (int second = 0; !missing.isEmpty() && second <= LONGEST_LAG_SECONDS; second++) {
      if (second == 1) {
        patience
            .notes()
            .accept(
                "Waiting up to "
                    + LONGEST_LAG_SECONDS
                    + " s for "
                    + missing.size()
                    + " files to show in the shared folder.");
      }
      patience.pause(second == 0 ? 0 : 1000);
      missing.stream()
          .map(file -> Objects.requireNonNull(file.toAbsolutePath().getParent()))
          .distinct()
          .forEach(SharedFolder::refresh);
      missing.removeIf(Files::exists);
    }
  }
}
