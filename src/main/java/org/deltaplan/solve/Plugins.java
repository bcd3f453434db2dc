package org.deltaplan.solve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.jar.JarFile;
import org.deltaplan.model.InputException;

/** Loads the classes that jars list, and turns each way in which that fails into a message. */
public final class Plugins {
  /**
   * What a jar may list.
   *
   * @param noun its name in messages, after its {@code article}
   * @param demand what each listed class does, such as "extends Algorithm"
   */
  public record Service<T>(Class<T> type, String article, String noun, String demand) {
    private String list() {
      return "META-INF/services/" + type.getName();
    }
  }

  private static final Service<Solver> ALGORITHM =
      new Service<>(Solver.class, "an", "algorithm", "extends Algorithm");

  private Plugins() {}

  /** The real path of a readable jar. */
  static Path locate(Path jar) {
    if (Files.isDirectory(jar)) {
      throw new InputException(jar + ": this is a folder. A plug-in is a jar file.");
    }
    try {
      Path real = jar.toRealPath();
      new JarFile(real.toFile()).close();
      return real;
    } catch (NoSuchFileException e) {
      throw new InputException(jar + ": no such plug-in file.", e);
    } catch (IOException e) {
      throw new InputException(jar + ": cannot read it as a jar: " + e.getMessage() + ".", e);
    }
  }

  static List<Solver> inJar(Path jar) {
    return inJar(jar, ALGORITHM, (solver, loader) -> new PluginSolver(solver, loader, false));
  }

  /**
   * The jar gets a class loader of its own, which stays open for as long as its classes live. That
   * loader sees deltaplan's list too, whose classes are left out here.
   */
  public static <T, W> List<W> inJar(
      Path jar, Service<T> service, BiFunction<T, PluginLoader, W> wrap) {
    PluginLoader loader;
    try {
      loader =
          new PluginLoader(
              locate(jar).toUri().toURL(), new PrintLog(String.valueOf(jar.getFileName())));
    } catch (IOException e) {
      throw new InputException(jar + ": " + e.getMessage(), e);
    }
    List<T> found =
        loader.call(
            () -> load(service, loader, jar.toString(), type -> type.getClassLoader() == loader));
    if (found.isEmpty()) {
      throw new InputException(
          "%s: the jar has no %s. It must name each one's class in %s."
              .formatted(jar, service.noun, service.list()));
    }
    return found.stream().map(each -> wrap.apply(each, loader)).toList();
  }

  /**
   * A new instance of a plug-in's class, in a loader of its own. Empty if the class cannot be
   * loaded twice, as when it loads a native library.
   */
  static Optional<Solver> again(String className, PluginLoader original) {
    PluginLoader loader = original.copy();
    List<Solver> found;
    try {
      found = loader.call(() -> load(loader, className, type -> type.getName().equals(className)));
    } catch (InputException e) {
      found = List.of();
    }
    if (found.isEmpty()) {
      loader.close();
    }
    return found.stream().findFirst().map(solver -> new PluginSolver(solver, loader, true));
  }

  /** One instance of each wanted class in the lists that a loader sees. */
  static List<Solver> load(ClassLoader loader, String place, Predicate<Class<?>> wanted) {
    return load(ALGORITHM, loader, place, wanted);
  }

  private static <T> List<T> load(
      Service<T> service, ClassLoader loader, String place, Predicate<Class<?>> wanted) {
    try {
      return ServiceLoader.load(service.type, loader).stream()
          .filter(provider -> wanted.test(provider.type()))
          .map(ServiceLoader.Provider::get)
          .toList();
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException(
          "%s: cannot load %s %s: %s"
              .formatted(place, service.article, service.noun, cause(service, e)),
          e);
    }
  }

  private static String cause(Service<?> service, Error failure) {
    if (failure instanceof UnsupportedClassVersionError) {
      return "it is compiled for a newer Java than this one, which is "
          + Runtime.version().feature()
          + ".";
    }
    if (failure instanceof LinkageError) {
      return failure + ". The jar must hold every library that it uses, apart from deltaplan's.";
    }
    String what = String.valueOf(failure.getMessage()).replace(service.type.getName() + ": ", "");
    Throwable thrown = failure.getCause();
    return thrown == null || thrown instanceof NoSuchMethodException
        ? what
            + ". Each line of "
            + service.list()
            + " names a public class that "
            + service.demand
            + " and has a public constructor without parameters."
        : what + ": " + thrown;
  }
}
