package org.deltaplan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles a user's code against deltaplan, and packs it as a plug-in. */
public final class Javac {
  private Javac() {}

  /** Compiles sources, given by the names of their classes, into a folder. */
  public static void compile(Map<String, String> sources, Path folder) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none", "-encoding", "UTF-8", "-cp", System.getProperty("java.class.path")));
    arguments.addAll(List.of("-d", Files.createDirectories(folder).toString()));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Path file = folder.resolve(source.getKey() + ".java");
      arguments.add(Files.writeString(file, source.getValue()).toString());
    }
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int code =
        ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new));
    assertEquals(0, code, () -> log.toString(UTF_8));
  }

  /** Packs a folder's classes, with a list that names some of them as algorithms. */
  public static Path jar(Path jar, Path classes, String... algorithms) throws IOException {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.list(classes)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".class")).toList()) {
        out.putNextEntry(new JarEntry(file.getFileName().toString()));
        Files.copy(file, out);
      }
      if (algorithms.length > 0) {
        out.putNextEntry(new JarEntry("META-INF/services/org.deltaplan.solve.Solver"));
        out.write(String.join("\r\n", algorithms).getBytes(UTF_8));
      }
    }
    return jar;
  }
}
