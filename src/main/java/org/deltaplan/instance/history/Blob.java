package org.deltaplan.instance.history;

import java.io.IOException;
import java.io.InputStream;

/** A file's content. Two blobs are equal when their contents are. */
interface Blob {
  long size() throws IOException;

  InputStream open() throws IOException;

  default byte[] bytes() throws IOException {
    try (InputStream in = open()) {
      return in.readAllBytes();
    }
  }
}
