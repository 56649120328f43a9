package dev.skerry.cli.terminal;

import dev.skerry.RunOptions;
import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One line that is redrawn in place, and wiped at the end. It draws nothing into a file or pipe.
 */
public final class ProgressBar implements RunOptions.Progress, AutoCloseable {
  private static final long MILLIS_BETWEEN_REDRAWS = 200;

  private final long start = System.nanoTime();
  private final PrintWriter err;
  private final @Nullable Consumer<Headway> display;
  private Headway headway = Headway.START;
  private @Nullable Timer clock;
  private boolean closed;
  private String drawn = "";

  public ProgressBar(PrintWriter err, boolean visible) {
    this.err = err;
    display = visible ? now -> draw(now.line()) : null;
  }

  /** A bar that another program draws. */
  public ProgressBar(PrintWriter err, Consumer<Headway> display) {
    this.err = err;
    this.display = display;
  }

  /** The launcher says whether stderr is a terminal, which Java cannot ask. */
  @SuppressWarnings("SystemConsoleNull") // only a fallback, and right on the long-term releases
  static boolean onTerminal() {
    String told = System.getProperty("skerry.terminal");
    return told == null ? System.console() != null : Boolean.parseBoolean(told);
  }

  @Override
  public synchronized void update(String stage, double fraction) {
    if (display == null || closed) {
      return;
    }
    headway = headway.after(stage, fraction, seconds());
    if (clock == null) {
      // A stage can be silent for minutes, and the time must run on.
      clock = new Timer("progress", true);
      TimerTask tick =
          new TimerTask() {
            @Override
            public void run() {
              redraw();
            }
          };
      clock.schedule(tick, MILLIS_BETWEEN_REDRAWS, MILLIS_BETWEEN_REDRAWS);
      redraw();
    }
  }

  /** Prints a line above the bar. */
  public synchronized void say(String message) {
    wipe();
    err.println(message);
  }

  private double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  private synchronized void redraw() {
    if (display != null && !closed) {
      display.accept(headway.at(seconds()));
    }
  }

  private void draw(String line) {
    err.print("\r" + line + " ".repeat(Math.max(0, drawn.length() - line.length())));
    err.flush();
    drawn = line;
  }

  private void wipe() {
    if (!drawn.isEmpty()) {
      draw("");
      draw("");
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (clock != null) {
      clock.cancel();
    }
    wipe();
  }
}
