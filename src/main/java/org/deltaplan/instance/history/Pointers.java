package org.deltaplan.instance.history;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Notes the files that stand in for data which is kept elsewhere. Safe for many threads. */
final class Pointers {
  static final String DVC = "DVC pointers";

  /** No pointer of Git LFS or git-annex is longer, so longer files need not be opened. */
  private static final int LONGEST = 1_024;

  private static final Pattern LFS =
      Pattern.compile("version https://(git-lfs|hawser)\\.github\\.com/spec/");
  private static final Pattern ANNEX =
      Pattern.compile("(/|(\\.\\./)*+\\.git/(modules/\\S+/)?)annex/objects/");

  /** For each kind of pointer, the first of its paths. */
  private final Map<String, String> examples = new TreeMap<>();

  /** Notes a file if its content is a pointer, and says whether it is. */
  boolean inspect(String path, long size, Blob blob) throws IOException {
    String text = size <= LONGEST ? FileNames.raw(blob.bytes()) : "";
    boolean lfs = LFS.matcher(text).lookingAt();
    boolean annex = ANNEX.matcher(text).lookingAt();
    if (lfs || annex) {
      note(lfs ? "Git LFS pointers" : "git-annex pointers", path);
    }
    return lfs || annex;
  }

  synchronized void note(String kind, String path) {
    examples.merge(kind, path, (a, b) -> a.compareTo(b) <= 0 ? a : b);
  }

  synchronized void warn(Consumer<String> warnings) {
    examples.forEach(
        (kind, path) ->
            warnings.accept(
                kind
                    + ", such as '"
                    + FileNames.shown(path)
                    + "', were measured, and not the data that they point to. To measure the data, put a real copy of each version into a folder, and use 'import dirs'."));
  }
}
