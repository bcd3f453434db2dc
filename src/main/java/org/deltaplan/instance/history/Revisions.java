package org.deltaplan.instance.history;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.eclipse.jgit.errors.IncorrectObjectTypeException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevSort;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.filter.RevFilter;

/**
 * Lists the commits that revisions select, in the syntax of gitrevisions(7). Steps to parents are
 * taken here and not by JGit, so that they follow replace refs.
 */
final class Revisions {
  private static final Pattern RANGE = Pattern.compile("((?:[^{]|\\{[^}]*\\})*?)(\\.{2,3})(.*)");
  private static final Pattern PARENTS = Pattern.compile("(.+)\\^(@|!|-(\\d{1,9})?)");
  private static final Pattern STEP = Pattern.compile("\\^\\{([^}]*)\\}|([~^])(\\d{0,9})");

  private final Repository repository;
  private final ObjectReader reader;
  private final RevWalk walk;

  private Revisions(Repository repository, ObjectReader reader, RevWalk walk) {
    this.repository = repository;
    this.reader = reader;
    this.walk = walk;
  }

  /** The newest commits that the revisions reach, parents first. */
  static List<RevCommit> commits(
      Repository repository, ObjectReader reader, List<String> revisions, int most)
      throws IOException {
    try (RevWalk walk = new RevWalk(reader)) {
      walk.setRetainBody(false);
      walk.sort(RevSort.TOPO);
      walk.sort(RevSort.COMMIT_TIME_DESC, true);
      Revisions selection = new Revisions(repository, reader, walk);
      for (String revision : revisions) {
        selection.select(revision);
      }
      List<RevCommit> commits = new ArrayList<>();
      for (RevCommit commit = walk.next();
          commit != null && commits.size() < most;
          commit = walk.next()) {
        commits.add(commit);
      }
      Collections.reverse(commits);
      return commits;
    }
  }

  private void select(String revision) throws IOException {
    Matcher range = RANGE.matcher(revision);
    Matcher parents = PARENTS.matcher(revision);
    if (revision.equals("--all")) {
      walk.markStart(tips());
    } else if (revision.startsWith("^")) {
      walk.markUninteresting(commit(revision.substring(1)));
    } else if (range.matches() && !revision.startsWith(":/")) {
      RevCommit left = commit(range.group(1));
      RevCommit right = commit(range.group(3));
      walk.markStart(right);
      if (range.group(2).length() == 2) {
        walk.markUninteresting(left);
      } else {
        walk.markStart(left);
        excludeCommon(left, right);
      }
    } else if (parents.matches()) {
      RevCommit commit = commit(parents.group(1));
      if (parents.group(2).equals("@")) {
        walk.markStart(List.of(commit.getParents()));
        return;
      }
      walk.markStart(commit);
      for (RevCommit parent :
          parents.group(2).equals("!")
              ? List.of(commit.getParents())
              : List.of(commit(commit.name() + "^" + parents.group(2).substring(1)))) {
        walk.markUninteresting(parent);
      }
    } else {
      walk.markStart(commit(revision));
    }
  }

  private void excludeCommon(RevCommit left, RevCommit right) throws IOException {
    try (RevWalk bases = new RevWalk(reader)) {
      bases.setRevFilter(RevFilter.MERGE_BASE);
      bases.markStart(List.of(bases.parseCommit(left), bases.parseCommit(right)));
      for (RevCommit base = bases.next(); base != null; base = bases.next()) {
        walk.markUninteresting(walk.parseCommit(base));
      }
    }
  }

  private List<RevCommit> tips() throws IOException {
    List<RevCommit> tips = new ArrayList<>();
    for (Ref ref : repository.getRefDatabase().getRefs()) {
      ObjectId id =
          ref.getName().equals("HEAD") ? RefNames.resolve(repository, "HEAD") : ref.getObjectId();
      if (id != null
          && ref.getName().matches("HEAD|refs/(heads|remotes|tags)/.*")
          && walk.peel(walk.parseAny(id)) instanceof RevCommit commit) {
        tips.add(commit);
      }
    }
    return tips;
  }

  private RevCommit commit(String written) throws IOException {
    String revision = written.isEmpty() ? "HEAD" : written;
    if (revision.startsWith(":/")) {
      return newestSaying(revision.substring(2), tips(), revision);
    }
    String name = revision.split("[~^]", 2)[0];
    try {
      ObjectId id = name.isEmpty() ? null : RefNames.resolve(repository, name);
      if (id == null) {
        throw name.equals("HEAD")
            ? new IOException("HEAD has no commits. If a branch has, name it with --rev")
            : unknown(revision);
      }
      RevCommit commit = walk.parseCommit(id);
      Matcher step = STEP.matcher(revision);
      for (int at = name.length(); at < revision.length(); at = step.end()) {
        if (!step.region(at, revision.length()).lookingAt()) {
          throw unknown(revision);
        }
        commit = follow(commit, step, revision);
      }
      return commit;
    } catch (IncorrectObjectTypeException | MissingObjectException e) {
      throw new IOException(unknown(revision).getMessage(), e);
    }
  }

  private RevCommit follow(RevCommit from, Matcher step, String revision) throws IOException {
    String braced = step.group(1);
    if (braced != null) {
      if (braced.matches("|commit|object|tag")) {
        return from;
      }
      if (!braced.startsWith("/")) {
        throw unknown(revision);
      }
      return newestSaying(braced.substring(1), List.of(from), revision);
    }
    int number = step.group(3).isEmpty() ? 1 : Integer.parseInt(step.group(3));
    boolean generations = step.group(2).equals("~");
    RevCommit commit = from;
    for (int i = 0; i < (generations ? number : Math.min(1, number)); i++) {
      int parent = generations ? 0 : number - 1;
      if (parent >= commit.getParentCount()) {
        throw unknown(revision);
      }
      commit = walk.parseCommit(commit.getParent(parent));
    }
    return commit;
  }

  private RevCommit newestSaying(String regex, List<RevCommit> starts, String revision)
      throws IOException {
    try (RevWalk search = new RevWalk(reader)) {
      boolean negated = regex.startsWith("!-");
      Pattern words = Pattern.compile(regex.replaceFirst("^!(-|(?=!))", ""));
      for (RevCommit start : starts) {
        search.markStart(search.parseCommit(start));
      }
      for (RevCommit commit = search.next(); commit != null; commit = search.next()) {
        if (words.matcher(commit.getFullMessage()).find() != negated) {
          return walk.parseCommit(commit);
        }
      }
    } catch (PatternSyntaxException e) {
      throw new IOException("'" + regex + "' is not a regular expression", e);
    }
    throw unknown(revision);
  }

  private static IOException unknown(String revision) {
    return new IOException("'" + revision + "' is not a commit of this repository");
  }
}
