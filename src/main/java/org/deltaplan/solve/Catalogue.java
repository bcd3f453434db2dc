package org.deltaplan.solve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.deltaplan.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Algorithms by name. Built-in ones and plug-ins are found in the same way: a jar lists their
 * classes in {@code META-INF/services/org.deltaplan.solve.Solver}. Immutable.
 */
public final class Catalogue {
  /** Names go into file names and into lists that are split at commas. */
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._+=-]{0,63}");

  private static @Nullable Catalogue standard;

  /** An algorithm, with its jar unless it is on the class path. */
  private record Entry(Solver solver, @Nullable Path jar) {}

  private final List<Entry> entries = new ArrayList<>();
  private final List<SolverFactory> factories;

  private Catalogue(List<SolverFactory> factories) {
    this.factories = factories;
  }

  /** The algorithms on the class path. */
  public static synchronized Catalogue standard() {
    if (standard == null) {
      ClassLoader loader = Solver.class.getClassLoader();
      Catalogue found =
          new Catalogue(
              ServiceLoader.load(SolverFactory.class, loader).stream()
                  .map(ServiceLoader.Provider::get)
                  .toList());
      String place = "the class path";
      Plugins.load(loader, place, type -> true).forEach(solver -> found.add(solver, null, place));
      standard = found;
    }
    return standard;
  }

  /**
   * This catalogue and the algorithms of a jar, whose code then runs with the user's rights. A jar
   * that is here already adds nothing.
   *
   * @throws InputException if the jar is missing, has no algorithm, or repeats a name
   */
  public Catalogue withPlugin(Path jar) {
    Path real = Plugins.locate(jar);
    if (entries.stream().anyMatch(entry -> real.equals(entry.jar))) {
      return this;
    }
    Catalogue wider = new Catalogue(factories);
    wider.entries.addAll(entries);
    Plugins.inJar(jar).forEach(solver -> wider.add(solver, real, jar.toString()));
    return wider;
  }

  private void add(Solver solver, @Nullable Path jar, String place) {
    String name = String.valueOf(solver.name());
    String subject = place + ": " + PluginSolver.className(solver) + " is named '" + name + "'";
    if (solver.name() == null || !NAME.matcher(name).matches()) {
      throw new InputException(
          subject + ". A name has up to 64 letters, digits and, after the first, . _ + = or -.");
    }
    Entry other = find(name).orElse(null);
    if (other != null) {
      throw new InputException(
          subject
              + ", and so is "
              + (Solvers.isBuiltIn(other.solver)
                  ? "a built-in algorithm"
                  : PluginSolver.className(other.solver)
                      + (other.jar == null ? " on the class path" : " in " + other.jar))
              + ". Give it another name.");
    }
    entries.add(new Entry(solver, jar));
  }

  private Optional<Entry> find(String name) {
    return entries.stream().filter(entry -> entry.solver.name().equalsIgnoreCase(name)).findFirst();
  }

  /** The algorithms, without those that only run one more built-in model. */
  public List<Solver> all() {
    return withVariants().stream().filter(solver -> !(solver instanceof Variant)).toList();
  }

  /** Every algorithm that has a name here. */
  public List<Solver> withVariants() {
    return entries.stream().map(Entry::solver).toList();
  }

  /** The algorithms of one class, as their authors made them. */
  public <T> List<T> instancesOf(Class<T> type) {
    return withVariants().stream()
        .map(PluginSolver::unwrapped)
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  /** The algorithms that {@link #withPlugin} added. */
  public List<Solver> plugins() {
    return entries.stream().filter(entry -> entry.jar != null).map(Entry::solver).toList();
  }

  /** The real path of the jar that an algorithm came from; empty unless it is a plug-in. */
  public Optional<Path> jarOf(Solver solver) {
    return find(solver.name()).map(Entry::jar);
  }

  /** What makes the algorithms that are named by a prefix and a command. */
  public List<SolverFactory> factories() {
    return factories;
  }

  /** The solver of this name, in any case, or for {@code exec:COMMAND} one that runs a program. */
  public Solver named(String name) {
    for (SolverFactory factory : factories) {
      if (name.startsWith(factory.prefix())) {
        return factory.create(name);
      }
    }
    return find(name)
        .orElseThrow(
            () ->
                new InputException(
                    "unknown algorithm '"
                        + name
                        + "'. Use one of "
                        + withVariants().stream()
                            .map(Solver::name)
                            .collect(Collectors.joining(", "))
                        + factories.stream()
                            .map(SolverFactory::usage)
                            .collect(Collectors.joining(" or ", ", or ", "."))
                        + " One from a jar needs --plugin."))
        .solver;
  }
}
