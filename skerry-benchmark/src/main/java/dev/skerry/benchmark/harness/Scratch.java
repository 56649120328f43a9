package dev.skerry.benchmark.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A temporary folder, and timed processes that work in it. */
public final class Scratch implements AutoCloseable {
  /** A process that has ended, with all that it printed. */
  public record Finished(String output, double seconds) {}

  private final Path folder;

  public Scratch() throws IOException {
    folder = Files.createTempDirectory("skerry-benchmark");
  }

  /** The command that runs a class in a JVM of its own, with that much heap. */
  public static List<String> inOneGigabyte(Class<?> main) {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return List.of(java, "-Xmx1g", "-XX:+UseSerialGC", "-cp", classPath, main.getName());
  }

  public Path file(String name) {
    return folder.resolve(name);
  }

  /** Runs a command to its end, which must come with the expected status. */
  public Finished run(int expectedStatus, List<String> command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().put("OMP_NUM_THREADS", "1");
    long start = System.nanoTime();
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      int status = process.waitFor();
      double seconds = Timing.secondsSince(start);
      if (status != expectedStatus) {
        throw failure(command, status, output);
      }
      return new Finished(output, seconds);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(command.get(0) + " was interrupted");
    } finally {
      process.destroy();
    }
  }

  /** Runs a command that must succeed, and returns the high-water mark that Linux keeps for it. */
  public double peakMegabytes(List<String> command) throws IOException {
    Path log = file("output");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      double peak = Double.NaN;
      while (!process.waitFor(2, TimeUnit.MILLISECONDS)) {
        peak = highWaterMark(process).orElse(peak);
      }
      if (process.exitValue() != 0) {
        throw failure(command, process.exitValue(), Files.readString(log));
      }
      return peak;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(command.get(0) + " was interrupted");
    } finally {
      process.destroy();
    }
  }

  private static OptionalDouble highWaterMark(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6)
          .findFirst();
    } catch (IOException ended) {
      return OptionalDouble.empty();
    }
  }

  private static IOException failure(List<String> command, int status, String output) {
    return new IOException(command.get(0) + " ended with status " + status + ": " + output.strip());
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
