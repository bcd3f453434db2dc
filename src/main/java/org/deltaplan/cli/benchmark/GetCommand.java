package org.deltaplan.cli.benchmark;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.deltaplan.cli.console.Output;
import org.deltaplan.cli.instance.GraphTarget;
import org.deltaplan.cli.option.Reads;
import org.deltaplan.instance.library.GraphCache;
import org.deltaplan.instance.library.Library;
import org.deltaplan.instance.library.LibraryCase;
import org.deltaplan.instance.library.LibraryGraph;
import org.deltaplan.model.InputException;
import org.deltaplan.model.VersionGraph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "get",
    description = "Makes a graph of the library, and checks its fingerprint.",
    footer = {"%nExample:", "  deltaplan benchmark get er-50 --out er-50.csv"})
final class GetCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "NAME",
      description = "A graph; or a case, whose problem and budget go into the file's header.")
  private String name;

  @Reads
  @Option(
      names = "--repository",
      paramLabel = "CLONE",
      description = "Read a real graph from this clone, in place of cloning. It is only read.")
  private @Nullable Path clone;

  @Reads
  @Option(
      names = "--from",
      paramLabel = "GRAPH",
      description = "Take the graph from a copy that was made elsewhere.")
  private @Nullable Path copy;

  @Mixin private LibraryOption.WithCache tables;
  @Mixin private GraphTarget target;
  @Mixin private Output output;

  @Override
  public Integer call() {
    Library library = tables.library();
    LibraryCase posed = library.findCase(name).orElse(null);
    LibraryGraph wanted = posed == null ? library.graph(name) : posed.graph();
    target.check(output);
    VersionGraph graph = make(wanted);
    List<String> header =
        new ArrayList<>(
            List.of("deltaplan benchmark get " + name, "fingerprint: " + wanted.fingerprint()));
    if (posed != null) {
      header.add("problem: " + posed.problem().kind());
      header.add("budget: " + posed.problem().budget());
    }
    JsonObject json = ListCommand.toJson(wanted);
    json.add("case", posed == null ? null : ListCommand.toJson(posed));
    return target.write(output, graph, json, header.toArray(String[]::new));
  }

  private VersionGraph make(LibraryGraph wanted) {
    GraphCache cache = new GraphCache(tables.cache, output::note);
    if (copy == null) {
      return clone == null ? cache.get(wanted) : cache.fromClone(wanted, clone);
    }
    if (clone != null) {
      throw new InputException("give --repository or --from, not both.");
    }
    return cache.fromFile(wanted, copy);
  }
}
