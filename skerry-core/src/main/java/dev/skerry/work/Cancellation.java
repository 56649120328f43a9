package dev.skerry.work;

import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Whether a run should stop. Stages ask {@link #getAsBoolean}, and start nothing new. They get a
 * moment to sum up what they have; after that the run is {@link #overdue}, and every factorisation
 * on its threads fails at once.
 */
public final class Cancellation implements BooleanSupplier {
  private static final long GRACE_NANOS = 500_000_000;

  /** The runs that a thread works for, the innermost last. */
  private static final ThreadLocal<@Nullable Deque<Cancellation>> OF_THREAD = new ThreadLocal<>();

  private final BooleanSupplier requested;
  private volatile boolean cancelled;
  private volatile long noticed;

  public Cancellation(BooleanSupplier requested) {
    this.requested = requested;
  }

  /** Once true, it stays so. */
  @Override
  public boolean getAsBoolean() {
    if (!cancelled && requested.getAsBoolean()) {
      noticed = System.nanoTime();
      cancelled = true;
    }
    return cancelled;
  }

  /** For kernels, which know no run: whether the one that this thread works for must give up. */
  public static boolean overdue() {
    Deque<Cancellation> runs = OF_THREAD.get();
    Cancellation run = runs == null ? null : runs.peekLast();
    return run != null && run.getAsBoolean() && System.nanoTime() - run.noticed > GRACE_NANOS;
  }

  /** Makes this thread work for the run, and returns what undoes that, in any order with others. */
  Runnable bindThread() {
    Deque<Cancellation> runs =
        Objects.requireNonNullElseGet(OF_THREAD.get(), ConcurrentLinkedDeque::new);
    OF_THREAD.set(runs);
    runs.addLast(this);
    return () -> runs.remove(this);
  }
}
