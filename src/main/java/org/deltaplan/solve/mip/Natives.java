package org.deltaplan.solve.mip;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import org.deltaplan.model.Fault;
import org.deltaplan.solve.Stop;

/** Loads OR-Tools' native library on first use, and says what is wrong when that fails. */
final class Natives {
  private static boolean loaded;

  private Natives() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      Loader.loadNativeLibraries();
      // The loader can fail silently; a native call cannot.
      loaded = OrToolsVersion.getMajorNumber() > 0;
    } catch (LinkageError | RuntimeException e) {
      throw new Stop(
          Fault.REFUSED,
          "OR-Tools could not be loaded. It unpacks into "
              + System.getProperty("java.io.tmpdir")
              + ", which must exist, have 100 MB free and allow execution; JAVA_OPTS=-Djava.io.tmpdir=DIR names another folder.");
    }
  }
}
