package dev.skerry.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void aProvisionalTaskCountsOnlyWithoutAnObjection(int threads) {
    try (Workers workers = workers(threads, new AtomicBoolean())) {
      assertThat(workers.unless(() -> false, own -> "done")).contains("done");
      assertThat(workers.unless(() -> true, own -> "done")).isEmpty();
    }
  }

  @Test
  void oneThreadDoesNoWorkInVain() {
    AtomicBoolean started = new AtomicBoolean();
    try (Workers workers = workers(1, new AtomicBoolean())) {
      workers.unless(() -> true, own -> started.getAndSet(true));
    }
    assertThat(started).isFalse();
  }

  @Test
  void anObjectionStopsTheTaskThatHasBegunButNotTheRun() {
    CompletableFuture<Boolean> begun = new CompletableFuture<>();
    try (Workers workers = workers(2, new AtomicBoolean())) {
      Optional<String> result =
          workers.unless(
              begun::join,
              own -> {
                begun.complete(true);
                while (!own.cancelled()) {
                  Thread.onSpinWait();
                }
                return "cut short";
              });
      assertThat(result).isEmpty();
      assertThat(workers.cancelled()).isFalse();
    }
  }

  @Test
  void workersThatWereProvisionalStopWithTheRun() {
    AtomicBoolean stop = new AtomicBoolean();
    try (Workers workers = workers(2, stop)) {
      Workers kept = workers.unless(() -> false, own -> own).orElseThrow();
      assertThat(kept.cancelled()).isFalse();
      stop.set(true);
      assertThat(kept.cancelled()).isTrue();
    }
  }

  private static Workers workers(int threads, AtomicBoolean stop) {
    return new Workers(threads, stop::get, (stage, fraction) -> {});
  }
}
