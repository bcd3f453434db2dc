package org.deltaplan.io.text;

import java.nio.charset.Charset;
import java.util.List;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What a graph file may leave unsaid about itself.
 *
 * @param encoding that of a file with no byte-order mark; null to tell it from the content
 * @param columns the header's names for from, to, storage, retrieval and, optionally, weight;
 *     {@link #NO_HEADER} if there is no header; empty to tell from the content
 */
public record ReadOptions(@Nullable Charset encoding, List<String> columns) {
  /** The columns of a file in which any line above the rows is a title. */
  public static final List<String> NO_HEADER = List.of("none");

  public static final ReadOptions DEFAULT = new ReadOptions(null, List.of());

  public ReadOptions {
    columns = List.copyOf(columns);
    if (!columns.isEmpty()
        && !columns.equals(NO_HEADER)
        && (columns.size() < 4 || columns.size() > 5)) {
      throw new InputException(
          "--columns takes the header's names for from, to, storage, retrieval and optionally weight, in that order, or 'none'.");
    }
  }
}
