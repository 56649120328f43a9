package dev.skerry.work;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The threads of one run. Results come in the order of the tasks, whatever ran them. */
public final class Workers implements AutoCloseable {
  private final @Nullable ForkJoinPool pool;
  private final BooleanSupplier cancelled;
  private final ObjDoubleConsumer<String> listener;
  private final Runnable releaseCaller;
  private volatile boolean closed;
  private final Queue<Thread> started = new ConcurrentLinkedQueue<>();

  /** With one thread, everything runs on the caller's, which must also close these workers. */
  public Workers(int threads, BooleanSupplier cancelled, ObjDoubleConsumer<String> listener) {
    Cancellation cancellation = new Cancellation(() -> closed || cancelled.getAsBoolean());
    this.cancelled = cancellation;
    this.listener = listener;
    pool =
        threads > 1
            ? new ForkJoinPool(
                Math.min(threads, 1024), own -> newThread(own, cancellation), null, false)
            : null;
    releaseCaller = cancellation.bindThread();
  }

  private Workers(Workers all, BooleanSupplier cancelled) {
    this.cancelled = cancelled;
    pool = all.pool;
    listener = all.listener;
    releaseCaller = () -> {};
  }

  private ForkJoinWorkerThread newThread(ForkJoinPool owner, Cancellation cancellation) {
    ForkJoinWorkerThread thread =
        new ForkJoinWorkerThread(owner) {
          @Override
          protected void onStart() {
            var unused = cancellation.bindThread();
          }
        };
    started.add(thread);
    return thread;
  }

  /** Whether the run should stop. */
  public boolean cancelled() {
    return cancelled.getAsBoolean();
  }

  /** Tells the listener how far a stage has come. */
  public void report(String stage, double fraction) {
    listener.accept(stage, fraction);
  }

  /** Applies a task to every item. Tasks may start tasks of their own. */
  public <T, R> List<R> map(List<T> items, Function<T, R> task) {
    List<R> results = new ArrayList<>(items.size());
    if (pool == null || items.size() < 2) {
      items.forEach(item -> results.add(task.apply(item)));
      return results;
    }
    List<ForkJoinTask<R>> jobs = new ArrayList<>(items.size());
    items.forEach(item -> jobs.add(ForkJoinTask.adapt(() -> task.apply(item))));
    if (pool.equals(ForkJoinTask.getPool())) {
      ForkJoinTask.invokeAll(jobs);
    } else {
      jobs.forEach(pool::execute);
    }
    jobs.forEach(job -> results.add(job.join()));
    return results;
  }

  /** The same, reporting progress as a stage. */
  public <T, R> List<R> map(String stage, List<T> items, Function<T, R> task) {
    AtomicInteger done = new AtomicInteger();
    report(stage, 0);
    return map(
        items,
        item -> {
          R result = task.apply(item);
          report(stage, (double) done.incrementAndGet() / items.size());
          return result;
        });
  }

  /**
   * The result of a task, unless a slow test objects to it. A spare thread starts on the task
   * meanwhile, with workers that are cancelled by an objection; so neither may change what the
   * other reads.
   */
  public <R> Optional<R> unless(BooleanSupplier objection, Function<Workers, R> task) {
    AtomicBoolean objected = new AtomicBoolean();
    Workers provisional = new Workers(this, () -> objected.get() || cancelled());
    Supplier<Optional<R>> test =
        () -> {
          objected.set(objection.getAsBoolean());
          return Optional.empty();
        };
    Supplier<Optional<R>> attempt =
        () -> objected.get() ? Optional.empty() : Optional.of(task.apply(provisional));
    Optional<R> result = map(List.of(test, attempt), Supplier::get).get(1);
    return objected.get() ? Optional.empty() : result;
  }

  /** Returns when no thread is left. */
  @Override
  public void close() {
    releaseCaller.run();
    if (pool == null) {
      return;
    }
    closed = true;
    pool.shutdownNow();
    try {
      for (Thread thread : started) {
        thread.join();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
