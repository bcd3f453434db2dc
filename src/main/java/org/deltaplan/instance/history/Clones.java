package org.deltaplan.instance.history;

import java.io.File;
import java.io.IOException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.eclipse.jgit.api.FetchCommand;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.api.errors.GitAPIException;
import org.eclipse.jgit.api.errors.JGitInternalException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.EmptyProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.util.FileUtils;

/** Clones a repository, and reads a commit's files from a clone. Commits are full hashes. */
public final class Clones {
  /** How long the other side may stay silent. */
  private static final int TIMEOUT_SECONDS = 60;

  private Clones() {}

  /**
   * Makes a bare clone that holds the commit, in place of whatever is in the folder. If that fails,
   * the folder stays as it was.
   */
  public static void fetch(String address, String commit, Path folder, Consumer<String> progress) {
    boolean replacing = Files.exists(folder, LinkOption.NOFOLLOW_LINKS);
    Path draft = folder.toAbsolutePath().resolveSibling(".deltaplan-" + UUID.randomUUID() + ".tmp");
    AtomicFile.makeFolder(draft);
    Thread onInterrupt = new Thread(() -> remove(draft.toFile()));
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    try {
      download(address, commit, draft, progress);
      if (!holds(draft, commit)) {
        throw new InputException(
            address
                + " has no commit "
                + commit
                + " any more. Its history may have been rewritten.");
      }
      if (replacing) {
        remove(folder.toFile());
      }
      publish(draft, folder, commit);
    } catch (GitAPIException | JGitInternalException e) {
      throw new InputException("cannot clone " + address + ": " + cause(e), e);
    } catch (IOException e) {
      throw new InputException(folder + ": " + TextFile.explain(e), e);
    } finally {
      remove(draft.toFile());
      forget(onInterrupt);
    }
  }

  /**
   * Fetches the branches and tags. JGit's own clone would insist on the branch that HEAD names,
   * which may have been deleted. HEAD matters only if it is detached, and alone leads to the
   * commit.
   */
  private static void download(String address, String commit, Path draft, Consumer<String> progress)
      throws GitAPIException {
    try (Git git = GitRepository.create(draft)) {
      Supplier<FetchCommand> fetch =
          () ->
              git.fetch()
                  .setRemote(address)
                  .setTimeout(TIMEOUT_SECONDS)
                  .setProgressMonitor(new Monitor(progress));
      Ref head =
          fetch
              .get()
              .setRefSpecs("+refs/heads/*:refs/heads/*", "+refs/tags/*:refs/tags/*")
              .call()
              .getAdvertisedRef(Constants.HEAD);
      if (head != null && head.getObjectId() != null && !holds(draft, commit)) {
        fetch.get().setRefSpecs("+HEAD:refs/detached").call();
      }
    }
  }

  /** Where files cannot be locked, another job's clone may have got there first. */
  private static void publish(Path draft, Path folder, String commit) throws IOException {
    try {
      Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (!Files.isDirectory(folder) || !holds(folder, commit)) {
        throw e;
      }
    }
  }

  /** Why a clone failed, in plain words where it is the network. */
  static String cause(Throwable failure) {
    Throwable innermost = failure;
    for (Throwable each = failure; each != null; each = each.getCause()) {
      if (each instanceof UnknownHostException
          || each instanceof SocketException
          || each instanceof SocketTimeoutException) {
        return "the host cannot be reached (" + each.getMessage() + "). Is the network down?";
      }
      innermost = each.getMessage() == null ? innermost : each;
    }
    return String.valueOf(innermost.getMessage()).replaceFirst("\\.?$", ".");
  }

  private static void remove(File folder) {
    try {
      FileUtils.delete(folder, FileUtils.RECURSIVE | FileUtils.SKIP_MISSING | FileUtils.RETRY);
    } catch (IOException e) {
      folder.deleteOnExit();
    }
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is ending, and the hook is at work.
    }
  }

  public static boolean holds(Path clone, String commit) {
    try (Repository repository = GitRepository.open(clone)) {
      return repository.getObjectDatabase().has(ObjectId.fromString(commit));
    } catch (IOException e) {
      throw new InputException(clone + ": " + TextFile.explain(e), e);
    }
  }

  /** The text of a file as it is in a commit, whatever is checked out. */
  public static String file(Path clone, String commit, String path) {
    try (Repository repository = GitRepository.open(clone);
        TreeWalk entry =
            TreeWalk.forPath(
                repository, path, repository.parseCommit(ObjectId.fromString(commit)).getTree())) {
      if (entry == null || entry.getFileMode(0).getObjectType() != Constants.OBJ_BLOB) {
        throw new InputException(clone + ": the commit " + commit + " has no file '" + path + "'.");
      }
      return new String(
          repository.open(entry.getObjectId(0)).getCachedBytes(TextFile.MAX_BYTES),
          StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new InputException(clone + ": " + TextFile.explain(e), e);
    }
  }

  private static final class Monitor extends EmptyProgressMonitor {
    private final Consumer<String> progress;
    private String task = "";
    private int total;
    private long done;

    Monitor(Consumer<String> progress) {
      this.progress = progress;
    }

    @Override
    public void beginTask(String title, int totalWork) {
      task = title;
      total = totalWork;
      done = 0;
    }

    @Override
    public void update(int completed) {
      done += completed;
      progress.accept(
          task + " " + Numbers.grouped(done) + (total > 0 ? " of " + Numbers.grouped(total) : ""));
    }
  }
}
