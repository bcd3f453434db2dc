package org.deltaplan.instance.history;

import org.jspecify.annotations.Nullable;

/**
 * A path that differs between two versions. A side on which it does not exist is null.
 *
 * @param path its bytes, as {@link FileNames} holds them
 */
record Change(String path, @Nullable Blob before, @Nullable Blob after) {
  Change reversed() {
    return new Change(path, after, before);
  }
}
