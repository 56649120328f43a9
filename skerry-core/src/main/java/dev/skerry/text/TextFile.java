package dev.skerry.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skerry.InvalidStudyException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads text as people save it: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or else
 * Windows-1252, and with any line ends.
 */
public final class TextFile {
  private static final int MEGABYTE = 1 << 20;
  static final int SNIFFED_BYTES = 4096;

  /** What Cyrillic or Asian text, or a stretch of UTF-8, looks like when read as Windows-1252. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile(
          "\\uFFFD|[À-ÖØ-öø-ÿ]{4}|([¡-ÿ])(?!\\1)[¡-ÿ]{4}|[ÂÃ][¡-¿]|â€|(?:[ƒ‚†‡ˆ‰Š‹ŒŽ]\\S){2}");

  private TextFile() {}

  /**
   * The text of a file, with no byte-order mark and with {@code \n} for every line end.
   *
   * @throws InvalidStudyException if it cannot be read, is over the limit or is not text
   */
  public static String read(Path file, int limitInMegabytes) {
    if (Files.isDirectory(file)) {
      throw fault(file, "this is a folder, not a file");
    }
    long limit = Math.min((long) limitInMegabytes * MEGABYTE, Integer.MAX_VALUE - 16);
    try (InputStream stream = Files.newInputStream(file)) {
      // A pipe reports no size, so the limit is held while reading as well.
      if (Files.size(file) <= limit) {
        byte[] bytes = stream.readNBytes((int) limit + 1);
        if (bytes.length <= limit) {
          return tidy(file, decode(file, bytes));
        }
      }
      throw fault(file, "the file is larger than the limit of " + limitInMegabytes + " MB");
    } catch (IOException e) {
      throw fault(file, cause(e));
    }
  }

  /** The cause without the file's name, which is all that the JDK gives for the common ones. */
  public static String cause(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission is denied";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "a file of that name is in the way";
    }
    return String.valueOf(
        failure instanceof FileSystemException known ? known.getReason() : failure.getMessage());
  }

  static InvalidStudyException fault(Path file, String reason) {
    return new InvalidStudyException("", file.toString(), 0, 0, reason, null);
  }

  private static String decode(Path file, byte[] bytes) {
    Charset charset = charset(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    if (!charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError()) {
      return text.flip().toString();
    }
    String readable = text.flip().toString();
    if (charset.equals(UTF_8) && readable.chars().allMatch(c -> c < 128)) {
      String western = new String(bytes, Charset.forName("windows-1252"));
      Matcher odd = NOT_WESTERN.matcher(western);
      if (!odd.find()) {
        return western;
      }
      readable = western.substring(0, odd.start());
    }
    throw new InvalidStudyException(
        "",
        file.toString(),
        (int) (tidy(file, readable) + " ").lines().count(),
        0,
        "the text is damaged or in an unknown encoding; save it as UTF-8",
        null);
  }

  static Charset charset(byte[] bytes) {
    int length = Math.min(bytes.length, SNIFFED_BYTES);
    int[] zeros = new int[4];
    for (int i = 0; i < length; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    // Our files are mostly ASCII, which the wide encodings pad with zero bytes.
    boolean low = startsWith(bytes, 0xFF, 0xFE) || zeros[1] + zeros[3] > length / 4;
    boolean high = startsWith(bytes, 0xFE, 0xFF) || zeros[0] + zeros[2] > length / 4;
    if (Math.min(zeros[1], zeros[2]) > length / 8) {
      return Charset.forName(zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE");
    }
    if (low || high) {
      return low ? UTF_16LE : UTF_16BE;
    }
    return UTF_8;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  private static String tidy(Path file, String text) {
    if (text.indexOf('\0') >= 0) {
      throw fault(file, "this is not a text file");
    }
    // Joined files have byte-order marks inside, and DOS ends a file with Ctrl-Z.
    return text.replace("\uFEFF", "")
        .replace("\u001A", "")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n')
        .replace('\u0085', '\n')
        .replace('\u2028', '\n')
        .replace('\u2029', '\n');
  }
}
