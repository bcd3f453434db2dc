package org.deltaplan.instance.history;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.deltaplan.io.text.FileGuard;
import org.deltaplan.model.InputException;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.api.errors.GitAPIException;
import org.eclipse.jgit.errors.RepositoryNotFoundException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.storage.file.WindowCacheConfig;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;
import org.jspecify.annotations.Nullable;

/** Opens a repository without writing to it, and makes one to clone into. */
final class GitRepository {
  static {
    SystemReader.setInstance(new Unconfigured(SystemReader.getInstance()));
    long heap = Runtime.getRuntime().maxMemory();
    WindowCacheConfig cache = new WindowCacheConfig();
    cache.setPackedGitLimit(Math.min(256L << 20, heap / 8));
    cache.setDeltaBaseCacheLimit(
        (int) Math.min(96L << 20, heap / 8 / Runtime.getRuntime().availableProcessors()));
    cache.setStreamFileThreshold(FileDeltas.LARGEST_IN_MEMORY + 1);
    cache.install();
  }

  private GitRepository() {}

  /** Makes an empty bare repository. It is here so that JGit has the configuration above. */
  static Git create(Path folder) throws GitAPIException {
    return Git.init().setDirectory(folder.toFile()).setBare(true).call();
  }

  static Repository open(Path path) throws IOException {
    File folder = path.toRealPath().toFile();
    FileRepositoryBuilder builder = new FileRepositoryBuilder().setMustExist(true);
    try {
      if (new File(folder, ".git").exists()) {
        builder.setWorkTree(folder);
      } else {
        builder.setGitDir(folder);
      }
      Repository repository = builder.build();
      String hash = repository.getConfig().getString("extensions", null, "objectformat");
      if (hash != null && !hash.equalsIgnoreCase("sha1")) {
        repository.close();
        throw new InputException(
            path + ": the repository uses " + hash + " hashes, which JGit cannot read.");
      }
      FileGuard.protect(folder.toPath().resolve(".git"));
      FileGuard.protect(repository.getCommonDirectory().toPath());
      return repository;
    } catch (RepositoryNotFoundException e) {
      throw new InputException(
          path
              + ": this is not a git repository. For a folder inside one, name the repository's top and add --path.",
          e);
    }
  }

  /**
   * Unless its configuration gives the file system's clock resolution, JGit measures it by writing
   * files into the repository, and saves the result in the user's home.
   */
  private static final class Unconfigured extends SystemReader.Delegate {
    Unconfigured(SystemReader original) {
      super(original);
    }

    @Override
    public FileBasedConfig openUserConfig(@Nullable Config parent, FS fs) {
      return new Constant(fs);
    }

    @Override
    public FileBasedConfig openSystemConfig(@Nullable Config parent, FS fs) {
      return new Constant(fs);
    }

    @Override
    public FileBasedConfig openJGitConfig(@Nullable Config parent, FS fs) {
      return new Constant(fs);
    }
  }

  private static final class Constant extends FileBasedConfig {
    Constant(FS fs) {
      super(null, null, fs);
    }

    @Override
    public @Nullable String getString(String section, @Nullable String subsection, String name) {
      return section.equals("filesystem") ? "1 milliseconds" : null;
    }

    @Override
    public void load() {}

    @Override
    public void save() {}

    @Override
    public boolean isOutdated() {
      return false;
    }
  }
}
