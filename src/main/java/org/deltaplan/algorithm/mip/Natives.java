package org.deltaplan.algorithm.mip;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import com.sun.jna.Platform;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import org.deltaplan.model.Fault;
import org.deltaplan.solve.Stop;
import org.deltaplan.solve.UserCache;

/**
 * Loads OR-Tools' native library on first use. Its own loader unpacks 70 MB for every JVM, and
 * leaves them behind if the JVM is halted or killed. So they are kept in the user's cache folder,
 * or failing that in a temporary one, which is removed as soon as they are loaded.
 */
final class Natives {
  private static final String FOLDER = "ortools-" + Platform.RESOURCE_PREFIX + "/";
  private static final String LIBRARY = System.mapLibraryName("jniortools");

  private static boolean loaded;

  private Natives() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      // Windows needs each dependency loaded by name, which only OR-Tools' loader knows.
      if (Platform.isWindows() || !loadFromJar()) {
        Loader.loadNativeLibraries();
      }
      // The loader can fail silently; a native call cannot.
      loaded = OrToolsVersion.getMajorNumber() > 0;
    } catch (IOException | LinkageError | RuntimeException e) {
      throw new Stop(
          Fault.REFUSED,
          "OR-Tools could not be loaded ("
              + e
              + "). It unpacks into the user's cache folder, or else "
              + System.getProperty("java.io.tmpdir")
              + ". One must have 100 MB free and allow execution; XDG_CACHE_HOME=DIR names another.");
    }
  }

  /** False if the library does not come in a jar. */
  private static boolean loadFromJar() throws IOException {
    URL resource = Loader.class.getClassLoader().getResource(FOLDER + LIBRARY);
    if (resource == null || !(resource.openConnection() instanceof JarURLConnection connection)) {
      return false;
    }
    connection.setUseCaches(false);
    try (JarFile jar = connection.getJarFile()) {
      JarFolder libraries = new JarFolder(jar, FOLDER);
      try {
        loadFrom(libraries, UserCache.folder().resolve("ortools-" + libraries.fingerprint()));
      } catch (IOException | UnsatisfiedLinkError | java.nio.file.InvalidPathException noCache) {
        Path scratch = Files.createTempDirectory("deltaplan-ortools");
        try {
          loadFrom(libraries, scratch);
        } finally {
          libraries.remove(scratch);
        }
      }
    }
    return true;
  }

  private static void loadFrom(JarFolder libraries, Path folder) throws IOException {
    libraries.unpack(folder);
    System.load(folder.resolve(LIBRARY).toAbsolutePath().toString());
  }
}
