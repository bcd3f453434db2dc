package org.deltaplan.instance.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deltaplan.Programs;
import org.deltaplan.cli.Cli;
import org.deltaplan.cli.Main;
import org.deltaplan.io.Graphs;
import org.deltaplan.model.VersionGraph;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The repositories are made, and the sizes read, by git itself. */
class ImportGitTest {
  private static final String TEXT =
      IntStream.range(0, 100)
          .mapToObj(i -> "line number " + i + "\n")
          .collect(Collectors.joining());

  @TempDir Path folder;
  private Path work;

  @BeforeEach
  void init() throws Exception {
    work = Files.createDirectory(folder.resolve("work"));
    git("init -q -b main");
  }

  private String git(String words) throws Exception {
    return Programs.run(
            work,
            ("git -c user.name=t -c user.email=t@example.org -c gc.auto=0 " + words).split(" "))
        .strip();
  }

  /** Writes pairs of path and content, and commits everything. */
  private String commit(String... files) throws Exception {
    for (int i = 0; i < files.length; i += 2) {
      Files.createDirectories(work.resolve(files[i]).getParent());
      Files.writeString(work.resolve(files[i]), files[i + 1]);
    }
    git("add -A");
    git("commit -q --allow-empty -m step");
    return git("rev-parse HEAD");
  }

  private static VersionGraph read(Path repository, String options) {
    return Graphs.parse(Cli.line(("import git {} " + options).strip(), repository).exits(0).out());
  }

  private static long cost(VersionGraph graph, String from, String to) {
    return graph.network().storage(graph.arc(graph.version(from), graph.version(to)));
  }

  private static List<Long> bothWays(VersionGraph graph, String older, String newer) {
    return List.of(cost(graph, older, newer), cost(graph, newer, older));
  }

  @Test
  void eachKindOfChangeHasItsCost() throws Exception {
    String first = commit("a.txt", TEXT);
    String edited = commit("a.txt", TEXT.replace("line number 7\n", "seven\n"));
    String empty = commit();
    String added = commit("b.bin", "\0" + TEXT);
    String binary = commit("b.bin", "\0" + TEXT + "!");
    git("mv a.txt c.txt");
    String renamed = commit();
    git("mv c.txt d.txt");
    String movedAndEdited = commit("d.txt", TEXT + "no break");
    git("update-index --add --cacheinfo 160000," + first + ",module");
    git("commit -q -m module");
    String module = git("rev-parse HEAD");

    VersionGraph graph = read(work, "");
    // A path costs 6 here, and an edit 8 and its new bytes.
    assertEquals(List.of(6 + 8 + 6L, 6 + 8 + 14L), bothWays(graph, first, edited));
    assertEquals(List.of(0L, 0L), bothWays(graph, edited, empty));
    assertEquals(List.of(6L + 1 + TEXT.length(), 6L), bothWays(graph, empty, added));
    assertEquals(
        List.of(6L + 2 + TEXT.length(), 6L + 1 + TEXT.length()), bothWays(graph, added, binary));
    assertEquals(List.of(18L, 18L), bothWays(graph, binary, renamed));
    assertEquals(
        List.of(18 + 8 + 14 + 8 + 8L, 18 + 8 + 6 + 8L), bothWays(graph, renamed, movedAndEdited));
    assertEquals(List.of(0L, 0L), bothWays(graph, movedAndEdited, module));

    VersionGraph packed = read(work, "--delta binary");
    assertTrue(cost(packed, added, binary) < 40);
    int arc = packed.arc(packed.version(empty), packed.version(added));
    assertEquals(6 + 1 + TEXT.length(), packed.network().retrieval(arc));
    assertTrue(packed.network().storage(arc) < TEXT.length() / 4);
  }

  private void branchesAndTwoRoots() throws Exception {
    commit("src/a.txt", TEXT, "src2/é.txt", "other");
    git("checkout -q -b side");
    commit("src/deep/b.txt", "side\n");
    git("checkout -q main");
    commit("x", "a file that becomes a folder");
    Files.delete(work.resolve("x"));
    Files.createSymbolicLink(work.resolve("link"), Path.of("src"));
    commit("x/y", "inside");
    git("tag -a v1 -m tag");
    git("checkout -q --orphan island");
    git("rm -qrf .");
    commit("island.txt", "alone\n");
    git("checkout -q main");
    git("merge -q --no-edit side");
    git("merge -q --no-edit --allow-unrelated-histories island");
    git("checkout -q -b unmerged");
    commit("src/a.txt", TEXT + TEXT);
    git("checkout -q main");
  }

  private void assertAgreesWithGit(VersionGraph graph, String revisions, String path)
      throws Exception {
    List<String> lines = git("rev-list --parents " + revisions).lines().toList();
    assertEquals(lines.size(), graph.versions());
    int edges = 0;
    for (String line : lines) {
      List<String> family = List.of(line.split(" "));
      int v = graph.version(family.get(0));
      assertEquals(
          git("ls-tree -r -l " + family.get(0) + " " + path)
              .lines()
              .mapToLong(
                  entry -> Long.parseLong(entry.replaceFirst("\\S+ \\S+ \\S+ +(\\d+)\t.*", "$1")))
              .sum(),
          graph.size(v));
      for (String parent : family.subList(1, family.size())) {
        int u = graph.version(parent);
        if (u >= 0) {
          assertTrue(u < v && graph.arc(u, v) >= 0 && graph.arc(v, u) >= 0);
          assertEquals(
              git("diff --name-only " + parent + " " + family.get(0) + " -- " + path).isEmpty(),
              cost(graph, parent, family.get(0)) == 0);
          edges++;
        }
      }
    }
    assertEquals(2 * edges, graph.deltas());
  }

  @Test
  void commitsParentsAndSizesAreGits() throws Exception {
    branchesAndTwoRoots();
    assertAgreesWithGit(read(work, ""), "HEAD", ".");
    git("gc -q");
    assertAgreesWithGit(read(work, "--all --path ./src/"), "--all", "src");
    assertAgreesWithGit(read(work, "--rev v1..unmerged"), "v1..unmerged", ".");
    assertAgreesWithGit(read(work, "--rev unmerged --max-commits 2"), "-2 unmerged", ".");
    git("clone -q --bare . ../bare");
    assertAgreesWithGit(read(folder.resolve("bare"), "--rev v1 --path x"), "v1", "x");
    git("worktree add -q ../linked side");
    assertAgreesWithGit(read(folder.resolve("linked"), ""), "side", ".");
    git("clone -q --depth 2 " + work.toUri() + " ../shallow");
    work = folder.resolve("shallow");
    assertAgreesWithGit(read(work, ""), "HEAD", ".");
  }

  private void assertSameCommitsAsGit(Path repository, String... revisions) throws Exception {
    for (String revision : revisions) {
      VersionGraph graph = read(repository, "--rev " + revision);
      assertEquals(
          git("rev-list " + revision).lines().sorted().toList(),
          IntStream.range(0, graph.versions()).mapToObj(graph::name).sorted().toList(),
          revision);
    }
  }

  @Test
  void revisionsAreReadAsGitReadsThem() throws Exception {
    branchesAndTwoRoots();
    git("branch -q --set-upstream-to side");
    git("commit -q --allow-empty -m fix..it");
    assertSameCommitsAsGit(
        work,
        "@",
        "@~1",
        "@~^2",
        "@^^^2",
        "HEAD^0",
        "v1^{}",
        "v1^{commit}~",
        "v1...side",
        "side...island",
        "...unmerged",
        "side..",
        "@~1^@",
        "@~1^!",
        "@~2^-",
        "@~2^-2",
        "@{u}",
        "main@{upstream}..@",
        "@{1}",
        "main@{2}",
        "@{-1}",
        ":/fix..it",
        "unmerged^{/Merge.*side}",
        git("describe"));
    for (String revision :
        List.of(
            "@~99",
            "@^3",
            "v1^{tree}",
            ":/nowhere",
            ":/(",
            "@~x",
            "@{99}",
            "side@{u}",
            "@{push}")) {
      Cli.line("import git {} --rev {}", work, revision).exits(2);
    }
  }

  @Test
  void replaceRefsAreFollowed() throws Exception {
    commit("a", TEXT);
    commit("a", TEXT + "2\n");
    git("checkout -q --orphan newer");
    commit("a", TEXT + "3\n");
    commit("a", TEXT + "four\n");
    git("commit-graph write --reachable");
    git("replace --graft newer~1 main");
    assertEquals(4, read(work, "").versions());
    assertAgreesWithGit(read(work, ""), "HEAD", ".");
    assertSameCommitsAsGit(work, "@~3", "main...newer", "@~1^@");
    git("config core.useReplaceRefs false");
    assertEquals(2, read(work, "").versions());
  }

  @Test
  void pointersAreWarnedOf() throws Exception {
    commit("notes.txt", "see .git/annex/objects/ and https://git-lfs.github.com/spec/v1\n");
    assertFalse(Cli.line("import git {}", work).exits(0).err().contains("Warning"));
    Files.createSymbolicLink(work.resolve("scan"), Path.of(".git/annex/objects/aa/MD5E-s9--1"));
    commit(
        "data/table.bin", "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n",
        "data/big.csv.dvc", "outs:\n- md5: 0\n  size: 9\n  path: big.csv\n");
    Cli.line("import git {}", work)
        .exits(0)
        .says("Git LFS pointers, such as 'data/table.bin', were measured")
        .says("git-annex pointers, such as 'scan'")
        .says("DVC pointers, such as 'data/big.csv.dvc'");
  }

  /** The work tree is laid out by hand, as git 2.45 does it, since older gits cannot. */
  @Test
  void aLinkedWorkTreeOfAReftableRepositoryHasItsOwnHead() throws Exception {
    commit("a", TEXT);
    git("branch side");
    commit("a", TEXT + TEXT);
    git("clone -q --bare . ../donor");
    git("-C ../donor symbolic-ref HEAD refs/heads/side");
    read(work, ""); // Keeps JGit from reading or writing the user's configuration.
    for (Path store : List.of(work.resolve(".git"), folder.resolve("donor"))) {
      try (FileRepository repository = new FileRepository(store.toFile())) {
        repository.convertRefStorage("reftable", false, false);
      }
    }
    Path own = Files.createDirectories(work.resolve(".git/worktrees/linked"));
    Path linked = Files.createDirectory(folder.resolve("linked"));
    Files.writeString(linked.resolve(".git"), "gitdir: " + own + "\n");
    Files.writeString(own.resolve("commondir"), "../..\n");
    Files.writeString(own.resolve("gitdir"), linked.resolve(".git") + "\n");
    Files.writeString(own.resolve("HEAD"), "ref: refs/heads/.invalid\n");
    Cli.line("import git {}", linked).exits(2).says("no HEAD of its own");
    Files.move(folder.resolve("donor/reftable"), own.resolve("reftable"));
    assertEquals(2, read(work, "").versions());
    assertEquals(1, read(linked, "").versions());
    assertEquals(1, read(linked, "--rev @..main").versions());
    Cli.line("import git {} --rev @{1}", linked).exits(2).says("reftable");
  }

  @Test
  void aPackedFileThatOutgrowsTheHeapGetsTheAdviceOnMemory() throws Exception {
    String large = TEXT.repeat(18_000_000 / TEXT.length());
    commit("a", large);
    commit("a", large + "more");
    git("gc -q");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "import",
                "git",
                work.toString())
            .redirectErrorStream(true)
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(4, process.waitFor(), printed);
    assertTrue(printed.contains("Out of memory") && !printed.contains("\tat "), printed);
  }

  @Test
  void reachAndRandomPairsChooseTheDeltas() throws Exception {
    for (int i = 0; i < 8; i++) {
      commit("a", TEXT + "x\n".repeat(i));
    }
    assertEquals(2 * (7 + 6 + 5), read(work, "--reach 3").deltas());
    assertEquals(8 * 7, read(work, "--random-pairs 1").deltas());
    assertEquals(0, read(work, "--random-pairs 0").deltas());
    assertEquals(2 * 7, read(work, "--random-pairs 0 --reach 1").deltas());
    String random = "import git {} --random-pairs 0.5 --seed 3";
    assertEquals(Cli.line(random, work).exits(0).out(), Cli.line(random, work).out());
  }

  /** In a new JVM, since JGit probes a file system only once. A folder's time shows a probe. */
  @Test
  void nothingIsWrittenToTheRepositoryOrTheHome() throws Exception {
    commit("a", TEXT);
    git("gc -q");
    commit("a", TEXT + TEXT);
    Path home = Files.createDirectory(folder.resolve("home"));
    Map<Path, Object> before = times();
    String printed =
        Programs.run(
            work,
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Duser.home=" + home,
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "import",
            "git",
            ".");
    assertTrue(printed.contains("Wrote 2 versions") && !printed.contains("SLF4J"), printed);
    assertEquals(before, times());
  }

  private Map<Path, Object> times() throws IOException {
    Map<Path, Object> times = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path path : all.toList()) {
        times.put(path, Files.getLastModifiedTime(path));
      }
    }
    return times;
  }

  @Test
  void mistakesAreNamed() throws Exception {
    Cli.line("import git {}", work).exits(2).says("no commits");
    commit("src/a", TEXT);
    Cli.line("import git {}", work.resolve("src")).exits(2).says("not a git repository");
    Cli.line("import git {}", work.resolve("absent")).exits(2).says("no such file");
    Cli.line("import git {} --rev nope", work).exits(2).says("'nope' is not a commit");
    Cli.line("import git {} --rev HEAD:src", work).exits(2).says("is not a commit");
    Cli.line("import git {} --rev HEAD..HEAD", work).exits(2).says("no commits");
    Cli.line("import git {} --path sr", work).exits(2).says("'sr'");
    Cli.line("import git {} --random-pairs 2", work).exits(2).says("from 0 to 1");
    Cli.line("import git {} --out {}", work, work.resolve(".git/config"))
        .exits(2)
        .says("of the input");
    String blob = git("rev-parse HEAD:src/a");
    Files.delete(work.resolve(".git/objects/" + blob.substring(0, 2) + "/" + blob.substring(2)));
    Cli.line("import git {}", work).exits(2).says(blob + " is missing");
  }
}
