package org.deltaplan.instance.history;

import java.io.File;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.errors.RevisionSyntaxException;
import org.eclipse.jgit.internal.storage.file.FileReftableStack;
import org.eclipse.jgit.lib.BranchConfig;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the name at the start of a revision. A linked work tree of a reftable repository keeps
 * its HEAD in a table of its own, which JGit passes over for the main work tree's.
 */
final class RefNames {
  private static final Pattern UPSTREAM = Pattern.compile("(?i)(.*)@\\{(u|upstream)\\}");

  private RefNames() {}

  /** The object that a branch, tag, hash or reflog entry names; null if there is none. */
  static @Nullable ObjectId resolve(Repository repository, String written) throws IOException {
    String name = written.equals("@") ? "HEAD" : written.replaceFirst("^@@\\{", "HEAD@{");
    File tables = new File(repository.getDirectory(), "reftable");
    boolean linked = !repository.getDirectory().equals(repository.getCommonDirectory());
    if (linked
        && "reftable"
            .equalsIgnoreCase(repository.getConfig().getString("extensions", null, "refStorage"))) {
      if (name.matches("(HEAD)?@\\{.*")) {
        throw new IOException(
            "'"
                + written
                + "' cannot be read in a linked work tree of a reftable repository. Name the branch");
      }
      if (name.matches("[A-Z_]*HEAD|refs/(bisect|worktree|rewritten)/.*")) {
        Ref own = tables.isDirectory() ? read(repository, tables, name) : null;
        if (own == null) {
          throw new IOException(
              "this linked work tree of a reftable repository has no "
                  + name
                  + " of its own. Name a branch with --rev");
        }
        return own.isSymbolic() ? repository.resolve(own.getTarget().getName()) : own.getObjectId();
      }
    }
    try {
      Matcher upstream = UPSTREAM.matcher(name);
      return repository.resolve(
          upstream.matches() ? upstream(repository, upstream.group(1)) : name);
    } catch (RevisionSyntaxException e) {
      return null;
    }
  }

  /** JGit's own answer is the branch itself where the upstream is local. */
  private static String upstream(Repository repository, String name) throws IOException {
    String branch = name.isEmpty() || name.equals("HEAD") ? repository.getBranch() : name;
    String tracked = new BranchConfig(repository.getConfig(), branch).getTrackingBranch();
    if (tracked == null) {
      throw new IOException("the branch " + branch + " has no upstream");
    }
    return tracked;
  }

  private static @Nullable Ref read(Repository repository, File tables, String name)
      throws IOException {
    try (FileReftableStack stack = new FileReftableStack(tables, null, repository::getConfig)) {
      return stack.getMergedReftable().exactRef(name);
    }
  }
}
