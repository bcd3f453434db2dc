package org.deltaplan.lab.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.deltaplan.solve.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Maximises a judge's score over a class of graphs, in episodes that run side by side.
 *
 * <p>A search that counts its evaluations repeats exactly, on any number of threads: a fixed number
 * of episodes is under way, and each is planned from the results of those before them, taken in
 * order. One that is only timed takes each result as it comes.
 */
public final class GraphSearch {
  /** An episode may take a twentieth of the time, and a survey a tenth of that. */
  private static final int SLICES = 20;

  private static final double MOST_SECONDS_PER_EPISODE = 5;

  private static final long LEAST_CLIMB = 50;
  private static final int COUNTED_UNDER_WAY = 8;

  /** After so many episodes in a row that found no graph in the class, it gives up. */
  private static final int MOST_EMPTY = 300;

  private final Arena arena;
  private final Predicate<Score> isEnough;
  private final Sizes sizes;
  private final Crew crew;
  private final Limits limits;
  private final SplittableRandom random;
  private final Archive archive;
  private final Tally tally;
  private final Agenda agenda;
  private UnaryOperator<Instance> reference = UnaryOperator.identity();
  private boolean ownStarts = true;
  private long episodes;
  private double highest = Score.NOTHING;
  private @Nullable Find enough;

  private record Job(
      Agenda.Item item,
      long line,
      long quota,
      double estimate,
      CompletableFuture<Episode> result) {}

  /**
   * Prepares a search of graphs of up to so many versions.
   *
   * @param limits they give the seed and the clock, and may cancel it
   * @param isEnough says which scores end it
   */
  public GraphSearch(
      Arena arena, int versions, Crew crew, Limits limits, Predicate<Score> isEnough) {
    this.isEnough = isEnough;
    this.arena = arena;
    this.crew = crew;
    this.limits = limits;
    sizes = Sizes.of(arena.space(), versions);
    random = new SplittableRandom(limits.seed());
    archive = new Archive(sizes);
    tally = new Tally(sizes);
    agenda = new Agenda(sizes, tally);
  }

  /** Gives a share of the effort to random graphs, whose plans a step may improve first. */
  public void survey(double share, UnaryOperator<Instance> better) {
    agenda.surveyShare = share;
    reference = better;
  }

  /** Starts no climb and no survey on more versions. A find still grows beyond while it gains. */
  public void startWithin(int versions) {
    agenda.lastToStartIn = sizes.band(versions);
  }

  /** Evaluates a candidate of the class, and keeps it as a start. */
  public void add(Candidate candidate, Consumer<Find> progress) {
    long seed = random.nextLong();
    Episode episode =
        crew.run(
            runner -> {
              Episode one =
                  new Episode(
                      arena,
                      isEnough,
                      sizes,
                      runner,
                      seed,
                      new Effort(1, Double.POSITIVE_INFINITY, limits));
              Stream.ofNullable(one.evaluate(candidate, Score.NOTHING))
                  .map(one::improved)
                  .forEach(one.finds::add);
              return one;
            });
    merge(episode, episodes++, progress);
  }

  /** Makes every climb start from what was added, or from what has come of that. */
  public void keepToStarts() {
    ownStarts = false;
  }

  /**
   * Goes on for so many more evaluations and seconds, or until a find is enough.
   *
   * @param progress told of each higher find
   */
  public void run(long evaluations, double seconds, Consumer<Find> progress) {
    boolean counted = evaluations < Long.MAX_VALUE;
    Effort whole = new Effort(Long.MAX_VALUE, seconds, limits);
    AtomicBoolean done = new AtomicBoolean();
    Limits shared = limits.withCancel(() -> done.get() || limits.cancelled());
    Deque<Job> underWay = new ArrayDeque<>();
    long free = evaluations;
    try {
      for (int empty = 0; enough == null && empty < MOST_EMPTY; ) {
        while (underWay.size() < (counted ? COUNTED_UNDER_WAY : crew.threads())
            && free > 0
            && !limits.cancelled()
            && (whole.secondsLeft() > 0 || episodes == 0)) {
          double spent = counted ? 1 - (double) free / evaluations : whole.secondsUsed() / seconds;
          Agenda.Item item = agenda.next(spent, ownStarts, counted);
          long quota = counted ? Math.min(free, quota(item, evaluations)) : Long.MAX_VALUE;
          free -= counted ? quota : 0;
          underWay.add(start(item, quota, counted, seconds, whole, shared));
        }
        if (underWay.isEmpty()) {
          break;
        }
        Job job = counted ? underWay.getFirst() : firstToEnd(underWay);
        Episode episode = crew.await(job.result);
        underWay.remove(job);
        long used = episode.tally.evaluations();
        free += counted ? job.quota - used : 0;
        empty = used == 0 ? empty + 1 : 0;
        agenda.charge(job.item, used == 0 ? 0 : (counted ? used : episode.seconds) - job.estimate);
        merge(episode, job.line, progress);
      }
    } finally {
      done.set(true);
    }
  }

  /** The most evaluations of one episode, in a search that has so many. */
  private long quota(Agenda.Item item, long evaluations) {
    long share = evaluations / (2 * SLICES);
    return item.work() == Agenda.Work.SURVEY
        ? Math.max(1, Math.min(LEAST_CLIMB, share))
        : Math.max(LEAST_CLIMB, share);
  }

  private Job start(
      Agenda.Item item, long quota, boolean counted, double seconds, Effort whole, Limits shared) {
    Archive.Entry from = item.work() == Agenda.Work.EXPLOIT ? source(item.band()) : null;
    UnaryOperator<Instance> better = reference;
    long seed = random.nextLong();
    int most =
        Math.max(sizes.most(item.band()), from == null || ownStarts ? 0 : from.find().versions());
    boolean survey = item.work() == Agenda.Work.SURVEY;
    double slice =
        counted
            ? seconds
            : Math.min(seconds / (survey ? 10 * SLICES : SLICES), MOST_SECONDS_PER_EPISODE);
    double estimate = counted ? (double) quota / 2 : slice / 4;
    agenda.charge(item, estimate);
    long line = from == null ? episodes : from.line();
    episodes++;
    return new Job(
        item,
        line,
        quota,
        estimate,
        crew.start(
            runner -> {
              Effort effort = new Effort(quota, Math.min(slice, whole.secondsLeft()), shared);
              Episode episode = new Episode(arena, isEnough, sizes, runner, seed, effort);
              if (survey) {
                new Survey(episode, better).run(sizes.fewest(item.band()), most);
              } else if (from == null) {
                new Climber(episode, sizes.most()).explore(most);
              } else {
                new Climber(episode, sizes.most()).exploit(from.find(), most);
              }
              return episode.ended();
            }));
  }

  /** A find of this band, or sometimes of another, which is then grown or cut to size. */
  private Archive.@Nullable Entry source(int band) {
    Archive.Entry own = archive.pick(band, random);
    Archive.Entry other = archive.pick(random.nextInt(sizes.bands()), random);
    boolean fits =
        other != null
            && (other.find().versions() <= sizes.most(band) || other.find().candidate().repeats());
    Archive.Entry chosen = fits && (own == null || random.nextInt(3) == 0) ? other : own;
    return chosen != null || ownStarts ? chosen : archive.best();
  }

  private Job firstToEnd(Deque<Job> underWay) {
    crew.await(
        CompletableFuture.anyOf(
            underWay.stream().map(Job::result).toArray(CompletableFuture<?>[]::new)));
    return underWay.stream().filter(job -> job.result.isDone()).findFirst().orElseThrow();
  }

  private void merge(Episode episode, long line, Consumer<Find> progress) {
    tally.add(episode.tally);
    for (Find find : episode.finds) {
      archive.offer(find, line);
      if (find.height() > highest) {
        highest = find.height();
        progress.accept(find);
      }
    }
    enough = enough == null ? episode.enough : enough;
  }

  /** The find that ended the search, if one did. */
  public @Nullable Find enough() {
    return enough;
  }

  /** Lets the search go on, as its last find has proved not to be enough. */
  public void dismiss() {
    enough = null;
  }

  /** The find that was enough, if any, and then the best of each size, the highest first. */
  public List<Find> finds() {
    return Stream.concat(Stream.ofNullable(enough), archive.finds().stream()).toList();
  }

  public Tally tally() {
    return tally;
  }
}
