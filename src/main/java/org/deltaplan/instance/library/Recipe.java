package org.deltaplan.instance.library;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.deltaplan.instance.generate.Generators;
import org.deltaplan.instance.history.Clones;
import org.deltaplan.instance.history.Deltas;
import org.deltaplan.instance.history.Snapshots;
import org.deltaplan.instance.reduction.Encoding;
import org.deltaplan.instance.reduction.source.Clustering;
import org.deltaplan.instance.reduction.source.SourceFamilies;
import org.deltaplan.instance.trap.Trap;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Problem;
import org.deltaplan.model.VersionGraph;

/**
 * Makes a graph from the words of the commands that would make it. There are four forms:
 *
 * <pre>
 * generate FAMILY OPTIONS
 * generate SOURCE OPTIONS | reduce SOURCE OPTIONS
 * import git --reach K
 * file PATH
 * </pre>
 *
 * The last two read a repository at one commit. {@code --delta binary} is not offered, because
 * deflated lengths differ between builds of zlib.
 */
final class Recipe {
  private static final String FILE = "file ";
  private static final String IMPORT = "import git";

  private final String text;
  private final List<String> words;

  /** Each is removed as it is used. */
  private final Map<String, String> options = new HashMap<>();

  private Recipe(String text) {
    this.text = text;
    words = List.of(text.split(" +"));
    for (int i = 0; i < words.size(); i++) {
      if (words.get(i).startsWith("--")) {
        options.put(words.get(i).substring(2), i + 1 < words.size() ? words.get(i + 1) : "");
      }
    }
  }

  static boolean readsRepository(String text) {
    return text.startsWith(FILE) || text.startsWith(IMPORT);
  }

  static VersionGraph read(String text, Path clone, String commit, Consumer<String> progress) {
    if (text.startsWith(FILE)) {
      return Graphs.parse(Clones.file(clone, commit, text.substring(FILE.length())));
    }
    Recipe recipe = new Recipe(text);
    Deltas deltas = new Deltas(Deltas.Kind.LINE, recipe.count("reach"), 0, 1);
    recipe.requireAllUsed();
    try (Snapshots snapshots =
        Snapshots.ofGit(clone, List.of(commit), "", Integer.MAX_VALUE, warning -> {})) {
      return snapshots.graph(deltas, progress);
    }
  }

  static VersionGraph generate(String text) {
    Recipe recipe = new Recipe(text);
    if (recipe.words.size() < 2 || !recipe.words.get(0).equals("generate")) {
      throw recipe.wrong("must start with 'generate FAMILY', 'import git' or 'file'.");
    }
    try {
      VersionGraph graph = recipe.generated(recipe.words.get(1));
      recipe.requireAllUsed();
      return graph;
    } catch (NumberFormatException e) {
      throw recipe.wrong("has a value that is not a number.");
    }
  }

  private VersionGraph generated(String family) {
    return switch (family) {
      case "lmg-trap" -> Trap.lmg(whole("ratio")).graph();
      case "lmg-all-trap" -> Trap.lmgAll(whole("ratio")).graph();
      case "mp-trap" -> Trap.modifiedPrim(whole("ratio")).graph();
      case "dp-bmr-trap" -> Trap.treeBmr(whole("ratio")).graph();
      case "dp-msr-trap" -> Trap.treeMsr(whole("ratio")).graph();
      case "set-cover" ->
          Encoding.of(
                  SourceFamilies.randomCover(
                      count("elements"),
                      count("sets"),
                      Double.parseDouble(take("density")),
                      whole("seed")),
                  Problem.Kind.BMR)
              .graph();
      case "k-median" -> clustering(Clustering.Goal.MEDIAN);
      case "k-center" -> clustering(Clustering.Goal.CENTER);
      case "subset-sum" ->
          Encoding.of(
                  SourceFamilies.randomSum(count("values"), whole("max-value"), whole("seed")),
                  Problem.Kind.MSR)
              .graph();
      default -> {
        long seed = whole("seed");
        Map<String, String> parameters = Map.copyOf(options);
        options.clear();
        yield Generators.generate(family, parameters, seed);
      }
    };
  }

  private VersionGraph clustering(Clustering.Goal goal) {
    return Encoding.of(
            new Clustering(
                SourceFamilies.randomMetric(
                    count("points"), whole("max-distance"), false, whole("seed")),
                count("k"),
                goal))
        .graph();
  }

  private int count(String option) {
    return (int) digits(option, 9);
  }

  private long whole(String option) {
    return digits(option, 18);
  }

  private long digits(String option, int most) {
    String value = take(option);
    if (!value.matches("\\d{1," + most + "}")) {
      throw wrong("needs a whole number of at most " + most + " digits for --" + option + ".");
    }
    return Long.parseLong(value);
  }

  private String take(String option) {
    String value = options.remove(option);
    if (value == null) {
      throw wrong("needs --" + option + ".");
    }
    return value;
  }

  private void requireAllUsed() {
    if (!options.isEmpty()) {
      throw wrong("cannot have --" + options.keySet().iterator().next() + ".");
    }
  }

  private InputException wrong(String cause) {
    return new InputException("the recipe '" + text + "' " + cause);
  }
}
