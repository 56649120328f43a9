package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Faults.damaged;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Numbers from a stream, so that no size that a file announces is allocated on trust. */
final class Bytes {
  private final InputStream stream;
  private final ByteBuffer buffer;
  private long passed;

  Bytes(InputStream stream, ByteOrder order) {
    this.stream = stream;
    buffer = ByteBuffer.allocate(8192).limit(0).order(order);
  }

  /** For numbers that are in memory. */
  Bytes(ByteBuffer whole) {
    stream = InputStream.nullInputStream();
    buffer = whole;
  }

  void order(ByteOrder order) {
    buffer.order(order);
  }

  long position() {
    return passed + buffer.position();
  }

  boolean atEnd() {
    return !has(1);
  }

  private boolean has(int count) {
    if (buffer.remaining() < count && buffer.hasArray()) {
      passed += buffer.position();
      buffer.compact();
      try {
        buffer
            .limit(
                buffer.position()
                    + stream.readNBytes(buffer.array(), buffer.position(), buffer.remaining()))
            .rewind();
      } catch (IOException e) {
        throw damaged();
      }
    }
    return buffer.remaining() >= count;
  }

  private ByteBuffer next(int count) {
    if (count < 0 || !has(count)) {
      throw damaged();
    }
    return buffer;
  }

  /** A signed integer of 1, 2, 4 or 8 bytes. */
  long integer(int size) {
    ByteBuffer at = next(size);
    return size == 1
        ? at.get()
        : size == 2 ? at.getShort() : size == 4 ? at.getInt() : at.getLong();
  }

  double real(int size) {
    return size == Float.BYTES ? next(size).getFloat() : next(size).getDouble();
  }

  /** A number whose kind is f for a real, u for unsigned, or i for a signed integer. */
  double number(char kind, int size) {
    double value = kind == 'f' ? real(size) : integer(size);
    return kind == 'u' && value < 0 ? value + Math.scalb(1.0, Byte.SIZE * size) : value;
  }

  /** A short text, with a character for each byte. */
  String text(int length) {
    int start = next(length).position();
    buffer.position(start + length);
    return new String(buffer.array(), start, length, StandardCharsets.ISO_8859_1);
  }

  void skip(long count) {
    if (count < 0) {
      throw damaged();
    }
    for (long left = count; left > 0; ) {
      int step = (int) Math.min(left, next(1).remaining());
      buffer.position(buffer.position() + step);
      left -= step;
    }
  }
}
