package org.deltaplan.instance.library;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.deltaplan.Programs;
import org.deltaplan.cli.Cli;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.Delta;
import org.deltaplan.model.VersionGraph;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code benchmark get} on a local repository, which has a merge and a commit after the one named.
 */
class RealGraphsTest {
  private static final String FILE = "0 2 120 0\n0 1 100 0\n1 2 7 9\n";

  @TempDir static Path origin;
  private static String commit;

  /** The import as an edge list with numbers for names, as the real graphs were fingerprinted. */
  private static VersionGraph numbered;

  @TempDir Path folder;

  private static String git(Path where, String words) throws Exception {
    return Programs.run(
            where,
            ("git -c user.name=t -c user.email=t@example.org -c gc.auto=0 " + words).split(" "))
        .strip();
  }

  private static void commit(String file, String text) throws Exception {
    Files.writeString(origin.resolve(file), text);
    git(origin, "add -A");
    git(origin, "commit -q -m step");
  }

  @BeforeAll
  static void makeTheRepository() throws Exception {
    git(origin, "init -q -b main");
    commit("a (p=1).txt", FILE);
    git(origin, "checkout -q -b side");
    commit("b.txt", "one\ntwo\n");
    git(origin, "checkout -q main");
    commit("c.txt", "three\n");
    git(origin, "merge -q side -m merge");
    commit = git(origin, "rev-parse HEAD");
    VersionGraph imported =
        Graphs.parse(Cli.line("import git {} --reach 2", origin).exits(0).out());
    StringBuilder text = new StringBuilder();
    for (Delta delta : imported.allDeltas()) {
      text.insert(
          0,
          "%s %s %s %s\n"
              .formatted(delta.from() + 1, delta.to() + 1, delta.storage(), delta.retrieval()));
    }
    for (int v = 0; v < imported.versions(); v++) {
      text.append("0 %s %s 0\n".formatted(v + 1, imported.size(v)));
    }
    numbered = Graphs.parse(text.toString());
    commit("a (p=1).txt", "no longer a graph\n");
  }

  private void list(String recipe, VersionGraph graph, Path repository, String hash)
      throws IOException {
    Files.writeString(
        folder.resolve("graphs.csv"),
        "graph,kind,versions,deltas,fingerprint,recipe,repository,commit\ng,sparse,%s,%s,%s,%s,%s,%s\n"
            .formatted(
                graph.versions(), graph.deltas(), Fingerprint.of(graph), recipe, repository, hash));
    new Library(List.of(), List.of()).writeCases(folder);
  }

  private Cli get(Object... more) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "benchmark",
                    "get",
                    "g",
                    "--library",
                    folder,
                    "--cache",
                    folder.resolve("cache"),
                    "--out",
                    folder.resolve("g.txt")),
                Stream.of(more))
            .toArray());
  }

  private void assertGot(VersionGraph expected) throws IOException {
    VersionGraph got = Graphs.read(folder.resolve("g.txt"));
    assertEquals(expected.allVersions(), got.allVersions());
    assertEquals(expected.allDeltas(), got.allDeltas());
    Files.delete(folder.resolve("g.txt"));
  }

  private List<Path> cached(String what) throws IOException {
    Path inner = folder.resolve("cache").resolve(what);
    try (Stream<Path> files = Files.exists(inner) ? Files.list(inner) : Stream.empty()) {
      return files.toList();
    }
  }

  private void assertNothingWritten() throws IOException {
    assertEquals(List.of(), cached("graphs"));
    assertFalse(Files.exists(folder.resolve("g.txt")));
  }

  @Test
  void aFreshImportHasTheFingerprintOfANumberedCopyAndIsClonedOnce() throws Exception {
    list("import git --reach 2", numbered, origin, commit);
    get().exits(0).says("Cloning");
    assertGot(numbered);
    assertFalse(get().exits(0).err().matches("(?s).*(Cloning|damaged).*"));

    Files.writeString(cached("graphs").get(0), FILE);
    assertFalse(get().exits(0).says("is damaged").err().contains("Cloning"));
    assertGot(numbered);
  }

  @Test
  void aUsersCloneOrACopyFillsTheCache() throws Exception {
    list("file a (p=1).txt", Graphs.parse(FILE), folder.resolve("gone"), commit);
    get("--repository", origin).exits(0);
    get().exits(0);
    assertGot(Graphs.parse(FILE));

    Files.delete(cached("graphs").get(0));
    Path copy = Files.writeString(folder.resolve("copy.txt"), FILE.replace("7 9", "7 8"));
    get("--from", copy).exits(2).says("but g has 2 versions");
    assertNothingWritten();
    get("--from", Files.writeString(copy, "0 x 100 0\n0 y 120 0\nx y 7 9\n")).exits(0);
    get().exits(0);
    assertGot(Graphs.parse(FILE));
  }

  @Test
  void eachFailureHasItsMessageAndLeavesNothing() throws Exception {
    list("import git --reach 2", numbered, folder.resolve("gone"), commit);
    get().exits(2).says("g: cannot clone").says("--repository CLONE");
    get("--repository", folder).exits(2).says("not a git repository");
    git(folder, "clone -q --depth 2 " + origin.toUri() + " shallow");
    get("--repository", folder.resolve("shallow")).exits(2).says("If the clone is shallow");

    list("import git --reach 2", numbered, origin, "1".repeat(40));
    get().exits(2).says("has no commit 1111");
    get("--repository", origin).exits(2).says("lacks the commit 1111");
    assertEquals(List.of(), cached("clones"));

    list("import git --reach 1", numbered, origin, commit);
    get().exits(2).says("and the fingerprint " + Fingerprint.of(numbered));
    list("import git --reach 2 --delta binary", numbered, origin, commit);
    get().exits(2).says("cannot have --delta");
    list("file none.txt", numbered, origin, commit);
    get().exits(2).says("has no file 'none.txt'");
    assertNothingWritten();
  }

  @Test
  void threadsAndProcessesShareOneClone() throws Exception {
    list("import git --reach 2", numbered, origin, commit);
    LibraryGraph graph = Library.read(folder).graph("g");
    Path cache = folder.resolve("cache");
    Queue<String> notes = new ConcurrentLinkedQueue<>();
    CountDownLatch waiting = new CountDownLatch(1);
    // The first thread holds its clone back until the process is waiting for it.
    CountDownLatch cloning = new CountDownLatch(1);
    Consumer<String> listener =
        note -> {
          notes.add(note);
          cloning.countDown();
          assertDoesNotThrow(() -> waiting.await());
        };
    ExecutorService pool = Executors.newCachedThreadPool();
    List<Future<VersionGraph>> results = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      results.add(pool.submit(() -> new GraphCache(cache, listener).get(graph)));
    }
    cloning.await();
    assertEquals(numbered.allDeltas(), gotByAnotherProcess(waiting, notes).allDeltas());
    for (Future<VersionGraph> result : results) {
      assertEquals(numbered.allDeltas(), result.get().allDeltas());
    }
    pool.shutdown();
    assertEquals(1, notes.stream().filter(note -> note.startsWith("Cloning")).count());
    assertTrue(notes.stream().anyMatch(note -> note.startsWith("Waiting")));
    assertEquals(1, cached("clones").size());
  }

  /** Counts down once the process has said anything, or has ended. */
  private VersionGraph gotByAnotherProcess(CountDownLatch spoken, Queue<String> notes)
      throws Exception {
    Process process = inAJvm("--cache=cache").start();
    try (BufferedReader err = process.errorReader(StandardCharsets.UTF_8)) {
      for (String line = err.readLine(); line != null; line = err.readLine()) {
        notes.add(line);
        spoken.countDown();
      }
    } finally {
      spoken.countDown();
    }
    assertEquals(0, process.waitFor(), notes::toString);
    return Graphs.read(folder.resolve("g.txt"));
  }

  /** Java gives the home {@code ?} to a user that the password file lacks. */
  private ProcessBuilder inAJvm(String option) {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Duser.home=?",
            "-cp",
            System.getProperty("java.class.path"),
            "org.deltaplan.cli.Main",
            "benchmark",
            "get",
            "g",
            "--library=.",
            "--out=g.txt",
            option)
        .directory(folder.toFile());
  }

  @Test
  void theCacheIsUnderHomeWhateverThePasswordFileSays() throws Exception {
    list("import git --reach 2", numbered, origin, commit);
    ProcessBuilder job = inAJvm("--json");
    job.environment().remove("XDG_CACHE_HOME");
    job.environment().put("HOME", folder.resolve("home").toString());
    assertEquals(0, job.start().waitFor());
    assertTrue(Files.isDirectory(folder.resolve("home/.cache/deltaplan/benchmark/graphs")));
    assertFalse(Files.exists(folder.resolve("?")));
  }

  @ParameterizedTest
  @ValueSource(strings = {".pack", ".idx", "config"})
  void aCloneWithAFileCutOffIsMadeAnew(String ending) throws Exception {
    list("import git --reach 2", numbered, origin, commit);
    get().exits(0);
    Files.delete(cached("graphs").get(0));
    try (Stream<Path> files = Files.walk(cached("clones").get(0))) {
      Path file = files.filter(each -> each.toString().endsWith(ending)).findAny().orElseThrow();
      byte[] whole = Files.readAllBytes(file);
      Files.delete(file);
      Files.write(file, Arrays.copyOf(whole, ending.startsWith(".") ? whole.length / 2 : 3));
    }
    get().exits(0).says("Cloning");
    assertGot(numbered);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRepositoryIsClonedWhateverItsHeadNames(boolean detached) throws Exception {
    git(folder, "clone -q --bare " + origin.toUri() + " moved.git");
    Path moved = folder.resolve("moved.git");
    git(moved, detached ? "update-ref --no-deref HEAD main" : "branch kept main");
    git(moved, "update-ref -d refs/heads/main");
    list("import git --reach 2", numbered, moved, commit);
    get().exits(0);
    assertGot(numbered);
  }
}
