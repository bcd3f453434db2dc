package org.deltaplan.solve;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.deltaplan.graph.Decomposition;
import org.deltaplan.model.InputException;
import org.deltaplan.model.Plan;
import org.deltaplan.model.Result;
import org.deltaplan.solve.certificate.ProofSize;
import org.jspecify.annotations.Nullable;

/** The time limit and the other settings of a run. Immutable: each {@code with} gives a copy. */
public final class Limits {
  /** The OR-Tools solver behind {@code mip} and {@code mip-paper}. */
  public enum Backend {
    CP_SAT,
    SCIP
  }

  /** Told of each better plan or bound, on the solver's thread. */
  public interface Listener {
    /** The objective is {@code Long.MAX_VALUE} until there is a plan. */
    void improved(long objective, long lowerBound);
  }

  private double seconds;
  private OptionalDouble epsilon = OptionalDouble.empty();
  private double gap;
  private double overspend = 1;
  private boolean watched = true;
  private long seed = 1;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Backend backend = Backend.CP_SAT;
  private BooleanSupplier cancelled = () -> false;
  private Listener listener = (objective, bound) -> {};
  private @Nullable Decomposition decomposition;
  private Clock clock = System::nanoTime;
  private @Nullable Set<ProofSize.Limit> proofLimits;
  private @Nullable OtherBudgets otherBudgets;
  private @Nullable Plan start;
  private @Nullable Trace trace;
  private @Nullable Consumer<Result> checkpoint;

  private Limits() {}

  public static Limits seconds(double seconds) {
    return new Limits().withSeconds(seconds);
  }

  public Limits withSeconds(double value) {
    require(value > 0, "the time limit must be above 0 seconds", value);
    return with(copy -> copy.seconds = value);
  }

  public Limits withEpsilon(double value) {
    require(value >= 0 && Double.isFinite(value), "epsilon must be 0 or more", value);
    return with(copy -> copy.epsilon = OptionalDouble.of(value));
  }

  /** Leaves ε to each algorithm's default. */
  public Limits withoutEpsilon() {
    return with(copy -> copy.epsilon = OptionalDouble.empty());
  }

  /** Stops a run once its objective is at most (1 + gap) times its bound. */
  public Limits withGap(double value) {
    require(value >= 0 && Double.isFinite(value), "the gap must be 0 or more", value);
    return with(copy -> copy.gap = value);
  }

  /**
   * Lets a program's answer, and the plan that an {@link Algorithm} returns, use up to this factor
   * times the budget. A plan that is over the budget within that factor is {@code relaxed}. The
   * factor may be infinite, but a budget of 0 stays 0.
   */
  public Limits withOverspend(double factor) {
    require(factor >= 1, "the factor on the budget must be 1 or more", factor);
    return with(copy -> copy.overspend = factor);
  }

  public double overspend() {
    return overspend;
  }

  /**
   * Internal: runs the algorithm on the caller's thread, which saves a hand-over for each run. The
   * caller must then deal with a run that never returns.
   */
  public Limits unwatched() {
    return with(copy -> copy.watched = false);
  }

  boolean watched() {
    return watched;
  }

  public Limits withSeed(long value) {
    return with(copy -> copy.seed = value);
  }

  public Limits withThreads(int value) {
    require(value >= 1, "the number of threads must be 1 or more", value);
    return with(copy -> copy.threads = value);
  }

  public Limits withBackend(Backend value) {
    return with(copy -> copy.backend = value);
  }

  /** Ends a run, with its best plan so far, once the supplier says true. */
  public Limits withCancel(BooleanSupplier value) {
    return with(copy -> copy.cancelled = value);
  }

  public Limits withListener(Listener value) {
    return with(copy -> copy.listener = value);
  }

  /**
   * Begins a run with this as its best plan, so that it returns none with a larger objective. If it
   * is not valid, or is over the budget, {@link Solver#solve} throws {@code InvalidPlanException}.
   */
  public Limits withStart(Plan value) {
    return with(copy -> copy.start = value);
  }

  public Limits withoutStart() {
    return with(copy -> copy.start = null);
  }

  /** Records each better plan and bound of a run on the trace's graph and problem. */
  public Limits withTrace(Trace value) {
    return with(copy -> copy.trace = value);
  }

  /**
   * Hands over the checked result so far while a run goes on, if it has a plan and has changed. The
   * calls come from another thread, a second or more apart, and none comes after the run's end.
   */
  public Limits withCheckpoint(Consumer<Result> value) {
    return with(copy -> copy.checkpoint = value);
  }

  /** The tree decomposition for {@code dp-btw}; with null, it finds its own. */
  public Limits withDecomposition(@Nullable Decomposition value) {
    return with(copy -> copy.decomposition = value);
  }

  public Optional<Decomposition> decomposition() {
    return Optional.ofNullable(decomposition);
  }

  public double timeLimit() {
    return seconds;
  }

  public OptionalDouble epsilon() {
    return epsilon;
  }

  public double gap() {
    return gap;
  }

  public long seed() {
    return seed;
  }

  public int threads() {
    return threads;
  }

  public Backend backend() {
    return backend;
  }

  /** A signal that turns true once the time limit has passed from now, or on a cancellation. */
  public BooleanSupplier countdown() {
    return Deadline.start(this)::expired;
  }

  public boolean cancelled() {
    return cancelled.getAsBoolean();
  }

  public Optional<Trace> trace() {
    return Optional.ofNullable(trace);
  }

  @Nullable Plan start() {
    return start;
  }

  @Nullable Consumer<Result> checkpoint() {
    return checkpoint;
  }

  /** Without what belongs to one run alone, as an algorithm may pass its limits to a subproblem. */
  Limits forAlgorithm() {
    return with(
        copy -> {
          copy.start = null;
          copy.trace = null;
          copy.checkpoint = null;
        });
  }

  Limits withClock(Clock value) {
    return with(copy -> copy.clock = value);
  }

  /** Internal: what the time limit is measured in. */
  public Clock clock() {
    return clock;
  }

  /**
   * Asks for a proof, and for the limits that it reaches to be noted here; or, with null, for none.
   */
  Limits certifying(@Nullable Set<ProofSize.Limit> reached) {
    return with(copy -> copy.proofLimits = reached);
  }

  @Nullable Set<ProofSize.Limit> proofLimits() {
    return proofLimits;
  }

  Limits withOtherBudgets(OtherBudgets value) {
    return with(copy -> copy.otherBudgets = value);
  }

  @Nullable OtherBudgets otherBudgets() {
    return otherBudgets;
  }

  Listener listener() {
    return listener;
  }

  private Limits with(Consumer<Limits> change) {
    Limits copy = new Limits();
    copy.seconds = seconds;
    copy.epsilon = epsilon;
    copy.gap = gap;
    copy.overspend = overspend;
    copy.watched = watched;
    copy.seed = seed;
    copy.threads = threads;
    copy.backend = backend;
    copy.cancelled = cancelled;
    copy.listener = listener;
    copy.decomposition = decomposition;
    copy.clock = clock;
    copy.proofLimits = proofLimits;
    copy.otherBudgets = otherBudgets;
    copy.start = start;
    copy.trace = trace;
    copy.checkpoint = checkpoint;
    change.accept(copy);
    return copy;
  }

  private static void require(boolean holds, String rule, Number value) {
    if (!holds) {
      throw new InputException(rule + ", not " + value + ".");
    }
  }
}
