package dev.skerry.cli.grid;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.skerry.InvalidStudyException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The outcomes so far, one a line, each on the disk as soon as it is known. A line carries a
 * checksum, so that one torn by a kill or a full disk is passed over.
 */
final class Journal implements AutoCloseable {
  private static final String HEADER = "skerry grid journal 1";
  private static final int FIELDS = 17;

  private final Path file;
  private final FileChannel channel;
  private final Map<String, Outcome> outcomes = new HashMap<>();

  private Journal(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Opens or starts a journal, and holds it against other processes until it is closed. */
  static Journal open(Path file) throws IOException {
    Journal journal = new Journal(file, FileChannel.open(file, CREATE, READ, WRITE));
    try {
      journal.lock();
      journal.load();
      return journal;
    } catch (IOException | RuntimeException failure) {
      journal.close();
      throw failure;
    }
  }

  private void lock() throws IOException {
    boolean ours;
    try {
      ours = channel.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      ours = false;
    } catch (IOException noLocksOnThisFileSystem) {
      // As on some clusters. The checksums still keep mixed-up lines out.
      ours = true;
    }
    if (!ours) {
      throw new InvalidStudyException(
          file.toString(), "another grid is running in this folder; wait, or choose another --out");
    }
  }

  private void load() throws IOException {
    if (channel.size() == 0) {
      append(HEADER);
      return;
    }
    // Closing the reader would close the channel.
    BufferedReader lines =
        new BufferedReader(new InputStreamReader(Channels.newInputStream(channel), UTF_8));
    if (!HEADER.equals(lines.readLine())) {
      throw new InvalidStudyException(
          file.toString(),
          "this version of Skerry did not write this file; move it, or choose another --out");
    }
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      String[] checked = line.split("\t", 2);
      if (checked.length == 2 && checked[0].equals(checksum(checked[1]))) {
        String[] fields = checked[1].split("\t", -1);
        // A shorter line knows nothing of steady motions, so its design is computed again.
        if (fields.length == FIELDS) {
          outcomes.put(fields[0], decode(fields));
        }
      }
    }
  }

  @Nullable Outcome find(String key) {
    return outcomes.get(key);
  }

  void add(String key, Outcome outcome) throws IOException {
    String fields = key + "\t" + encode(outcome);
    // The line end comes first, which sets this line apart from a torn one.
    append("\n" + checksum(fields) + "\t" + fields);
  }

  private void append(String text) throws IOException {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(UTF_8));
      while (bytes.hasRemaining()) {
        channel.write(bytes, channel.size());
      }
      channel.force(false);
    } catch (IOException e) {
      throw new IOException("cannot write " + file + ": " + e.getMessage(), e);
    }
  }

  private static String encode(Outcome outcome) {
    return Stream.of(
            outcome.status(),
            outcome.referencePeak(),
            outcome.worstPeak(),
            outcome.worstPeakAt(),
            outcome.isolaWithin(),
            outcome.criticalRadius(),
            outcome.criticalChange(),
            outcome.admissibleRadius(),
            outcome.admissibleCause(),
            outcome.limitExceeded(),
            outcome.isolasSettled(),
            outcome.steadyPeak(),
            outcome.steadyPeakAt(),
            outcome.steadyMotion(),
            outcome.reason(),
            outcome.seconds())
        .map(String::valueOf)
        .collect(Collectors.joining("\t"));
  }

  private static Outcome decode(String[] fields) {
    return new Outcome(
        Outcome.Status.valueOf(fields[1]),
        Double.parseDouble(fields[2]),
        Double.parseDouble(fields[3]),
        Double.parseDouble(fields[4]),
        Double.parseDouble(fields[5]),
        Double.parseDouble(fields[6]),
        fields[7],
        Double.parseDouble(fields[8]),
        fields[9],
        Boolean.parseBoolean(fields[10]),
        Boolean.parseBoolean(fields[11]),
        Double.parseDouble(fields[12]),
        Double.parseDouble(fields[13]),
        fields[14],
        fields[15],
        Double.parseDouble(fields[16]));
  }

  private static String checksum(String text) {
    CRC32 checksum = new CRC32();
    checksum.update(text.getBytes(UTF_8));
    return Long.toHexString(checksum.getValue());
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
