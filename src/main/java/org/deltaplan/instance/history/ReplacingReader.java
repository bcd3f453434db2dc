package org.deltaplan.instance.history;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.internal.storage.commitgraph.CommitGraph;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;

/** Reads objects as git does after {@code git replace}, which JGit does not know of. */
final class ReplacingReader extends ObjectReader.Filter {
  private static final String PREFIX = "refs/replace/";

  /** Git follows a replacement of a replacement this far. */
  private static final int MOST_STEPS = 5;

  private final ObjectReader plain;
  private final Map<ObjectId, ObjectId> replacements;

  private ReplacingReader(ObjectReader plain, Map<ObjectId, ObjectId> replacements) {
    this.plain = plain;
    this.replacements = replacements;
  }

  /** A reader for one thread, from which {@link #newReader} makes those for others. */
  static ObjectReader of(Repository repository) throws IOException {
    Map<ObjectId, ObjectId> replacements = new HashMap<>();
    if (System.getenv("GIT_NO_REPLACE_OBJECTS") == null
        && repository.getConfig().getBoolean("core", "useReplaceRefs", true)) {
      for (Ref ref : repository.getRefDatabase().getRefsByPrefix(PREFIX)) {
        String name = ref.getName().substring(PREFIX.length());
        if (ObjectId.isId(name) && ref.getObjectId() != null) {
          replacements.put(ObjectId.fromString(name), ref.getObjectId());
        }
      }
    }
    ObjectReader plain = repository.newObjectReader();
    return replacements.isEmpty() ? plain : new ReplacingReader(plain, replacements);
  }

  @Override
  protected ObjectReader delegate() {
    return plain;
  }

  @Override
  public ObjectReader newReader() {
    return new ReplacingReader(plain.newReader(), replacements);
  }

  @Override
  public ObjectLoader open(AnyObjectId id) throws IOException {
    return plain.open(replaced(id));
  }

  @Override
  public ObjectLoader open(AnyObjectId id, int type) throws IOException {
    return plain.open(replaced(id), type);
  }

  @Override
  public long getObjectSize(AnyObjectId id, int type) throws IOException {
    return plain.getObjectSize(replaced(id), type);
  }

  /** That cache holds the parents from before any replacement. */
  @Override
  public Optional<CommitGraph> getCommitGraph() {
    return Optional.empty();
  }

  private ObjectId replaced(AnyObjectId id) throws IOException {
    ObjectId current = id.toObjectId();
    for (int step = 0; step < MOST_STEPS; step++) {
      ObjectId next = replacements.get(current);
      if (next == null) {
        return current;
      }
      current = next;
    }
    throw new IOException("the replace refs of " + id.name() + " are nested too deeply");
  }
}
