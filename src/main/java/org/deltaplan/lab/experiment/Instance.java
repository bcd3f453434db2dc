package org.deltaplan.lab.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deltaplan.instance.generate.Generators;
import org.deltaplan.instance.library.GraphCache;
import org.deltaplan.instance.library.LibraryGraph;
import org.deltaplan.io.Graphs;
import org.deltaplan.io.text.AtomicFile;
import org.deltaplan.io.text.Digest;
import org.deltaplan.io.text.FileGuard;
import org.deltaplan.io.text.TextFile;
import org.deltaplan.io.yaml.YamlValue;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Numbers;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;

/**
 * A graph that a spec names. Only its hash is held; its text is fetched again when needed.
 *
 * @param file null for a generated graph, and for one of the library
 */
record Instance(String name, String sha256, @Nullable Path file, Supplier<String> source) {
  /** The instances under a spec's {@code instances}, each once. */
  static List<Instance> listed(
      YamlValue list, Path base, Path results, Function<String, Instance> library) {
    Map<String, Instance> byName = new LinkedHashMap<>();
    for (YamlValue item : list.items()) {
      item.placed(() -> item.isMap() ? mapped(item, library) : files(item, base, results))
          .forEach(instance -> byName.putIfAbsent(instance.name, instance));
    }
    return List.copyOf(byName.values());
  }

  static Instance of(LibraryGraph graph, GraphCache cache) {
    return of(graph.name(), null, () -> csv(cache.get(graph)));
  }

  private static List<Instance> mapped(YamlValue item, Function<String, Instance> library) {
    return item.map().containsKey("library")
        ? item.required(item.map(List.of("library")), "library").series().stream()
            .map(library)
            .toList()
        : generated(item);
  }

  private static List<Instance> files(YamlValue item, Path base, Path results) {
    List<Path> files = Globs.find(base, item.text(), results);
    if (files.isEmpty()) {
      throw item.wrong(
          "no file matches '" + item.text() + "' in " + base + ". --graphs names another folder.");
    }
    files.forEach(FileGuard::protect);
    return files.stream()
        .map(
            file -> {
              Path shown =
                  item.text().startsWith("/") || !Objects.equals(base.getRoot(), file.getRoot())
                      ? file
                      : base.relativize(file);
              return of(
                  shown.toString().replace(file.getFileSystem().getSeparator(), "/"),
                  file,
                  () -> TextFile.read(file));
            })
        .toList();
  }

  /** One graph for each seed and each choice among the parameters that are given as lists. */
  private static List<Instance> generated(YamlValue item) {
    String family = item.required(item.map(), "generate").text();
    List<String> known = Generators.parameters(family);
    Map<String, YamlValue> keys =
        item.map(Stream.concat(Stream.of("generate", "seeds"), known.stream()).toList());
    List<Map<String, String>> choices = List.of(Map.of());
    for (String parameter : known.stream().filter(keys::containsKey).toList()) {
      List<Map<String, String>> longer = new ArrayList<>();
      for (Map<String, String> choice : choices) {
        for (String value : item.required(keys, parameter).series()) {
          Map<String, String> extended = new LinkedHashMap<>(choice);
          extended.put(parameter, value);
          longer.add(extended);
          if (longer.size() > YamlValue.MOST_NUMBERS) {
            throw item.wrong(
                "this is more than " + Numbers.grouped(YamlValue.MOST_NUMBERS) + " graphs.");
          }
        }
      }
      choices = longer;
    }
    List<Instance> instances = new ArrayList<>();
    for (Map<String, String> choice : choices) {
      String name =
          family + choice.entrySet().stream().map(pair -> " " + pair).collect(Collectors.joining());
      for (String seed :
          keys.containsKey("seeds") ? item.required(keys, "seeds").series() : List.of("1")) {
        if (!seed.matches("-?\\d{1,18}")) {
          throw item.required(keys, "seeds")
              .wrong("seeds takes whole numbers, not '" + seed + "'.");
        }
        instances.add(
            of(
                name + " seed=" + seed,
                null,
                () -> csv(Generators.generate(family, choice, Long.parseLong(seed)))));
      }
    }
    return instances;
  }

  private static Instance of(String name, @Nullable Path file, Supplier<String> source) {
    return new Instance(name, Digest.of(source.get()), file, source);
  }

  private static String csv(VersionGraph graph) {
    try (Scratch scratch = Scratch.create()) {
      Graphs.write(graph, scratch.file("graph.csv"));
      return TextFile.read(scratch.file("graph.csv"));
    }
  }

  VersionGraph graph(Consumer<String> warnings) {
    String text = text();
    return file == null ? Graphs.parse(text) : Graphs.read(file, warnings);
  }

  /**
   * Copies the text to where runs read it, so that no later edit can reach a run under this hash.
   */
  void keep(Path copy) {
    String text = text();
    AtomicFile.write(copy, out -> out.write(text));
  }

  private String text() {
    String text = source.get();
    if (!Digest.of(text).equals(sha256)) {
      throw new InputException(name + ": the graph changed while it was being read. Try again.");
    }
    return text;
  }
}
