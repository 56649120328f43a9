package dev.skerry.cli.terminal;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * While open, takes the first Ctrl-C as a request to stop early; a second one quits.
 *
 * <p>A shutdown hook could not tell Ctrl-C from a kill, which must leave earlier results alone. So
 * this uses {@code sun.misc.Signal}, by reflection because javac warns of it without remedy.
 */
public final class Interrupt implements AutoCloseable {
  private static final int KILLED_BY_SIGINT = 130;

  private final AtomicBoolean happened = new AtomicBoolean();
  private final @Nullable Object previous;

  public Interrupt(Runnable notice) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.invoke(happened, arguments);
          }
          if (happened.getAndSet(true)) {
            Runtime.getRuntime().halt(KILLED_BY_SIGINT);
          }
          notice.run();
          return null;
        };
    previous = install(handler);
  }

  public boolean happened() {
    return happened.get();
  }

  /** Returns the handler that was replaced; null if this JVM keeps Ctrl-C to itself. */
  private static @Nullable Object install(Object handler) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> type = Class.forName("sun.misc.SignalHandler");
      Object typed =
          handler instanceof InvocationHandler ours
              ? Proxy.newProxyInstance(
                  Interrupt.class.getClassLoader(), new Class<?>[] {type}, ours)
              : handler;
      return signal
          .getMethod("handle", signal, type)
          .invoke(null, signal.getConstructor(String.class).newInstance("INT"), typed);
    } catch (ReflectiveOperationException unsupported) {
      return null;
    }
  }

  @Override
  public void close() {
    if (previous != null) {
      install(previous);
    }
  }
}
