package dev.ontime.io.source;

import dev.ontime.model.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.GZIPInputStream;

/** The bytes of an input, unpacked and kept within the size limits. */
public final class Source {
  public static final long MAX_BYTES = 1L << 30;
  static final long MAX_TABLE_BYTES = 1L << 28;

  private static final int SNIFFED_BYTES = 4096;

  /** Something to do with a source. */
  @FunctionalInterface
  public interface Reading<T> {
    T from(Source source) throws IOException;
  }

  @FunctionalInterface
  private interface Opener {
    InputStream open() throws IOException;
  }

  private final String name;
  private final Opener raw;
  private final byte[] head;
  private final boolean packed;

  private Source(String name, Opener raw) throws IOException {
    this.name = name.toLowerCase(Locale.ROOT);
    this.raw = raw;
    try (InputStream in = raw.open()) {
      packed = in.read() == 0x1f && in.read() == 0x8b;
    }
    try (InputStream in = open(MAX_BYTES)) {
      head = in.readNBytes(SNIFFED_BYTES);
    }
  }

  public static <T> T read(Path file, Reading<T> reading) {
    return named(
        file.toString(),
        () -> {
          if (Files.isDirectory(file)) {
            throw new InvalidInputException("this is a folder, not a file");
          }
          if (!Files.isRegularFile(file)) {
            // A pipe can be opened only once.
            try (InputStream in = Files.newInputStream(file)) {
              return reading.from(buffered(in, file.toString()));
            }
          }
          if (Files.size(file) > MAX_BYTES) {
            throw tooLarge(MAX_BYTES);
          }
          return reading.from(new Source(file.toString(), () -> Files.newInputStream(file)));
        });
  }

  public static <T> T read(InputStream stream, String name, Reading<T> reading) {
    return named(name, () -> reading.from(buffered(stream, name)));
  }

  private static Source buffered(InputStream stream, String name) throws IOException {
    byte[] bytes = limited(stream, MAX_BYTES).readAllBytes();
    return new Source(name, () -> new ByteArrayInputStream(bytes));
  }

  @FunctionalInterface
  private interface Attempt<T> {
    T get() throws IOException;
  }

  private static <T> T named(String name, Attempt<T> attempt) {
    try {
      return attempt.get();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(name + ": " + e.getMessage(), e);
    } catch (NoSuchFileException e) {
      throw new InvalidInputException(name + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new InvalidInputException(name + ": no permission to read it", e);
    } catch (IOException e) {
      throw new InvalidInputException(
          name + ": cannot be read: " + Objects.toString(e.getMessage(), "it ends too soon"), e);
    }
  }

  public InputStream open(long limit) throws IOException {
    return limited(packed ? new GZIPInputStream(raw.open(), 1 << 16) : raw.open(), limit);
  }

  /** Returns the stream, made to refuse more than so many bytes. */
  public static InputStream limited(InputStream in, long limit) {
    return new FilterInputStream(in) {
      private long count;

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        count += Math.max(0, read);
        if (count > limit) {
          throw tooLarge(limit);
        }
        return read;
      }
    };
  }

  public static InvalidInputException tooLarge(long limit) {
    return new InvalidInputException(
        "its content is larger than the limit of " + (limit >> 20) + " MB");
  }

  /**
   * Returns a table's bytes. They are counted first, so that a packed bomb is refused before it
   * takes any memory.
   */
  public byte[] tableBytes() throws IOException {
    try (InputStream counted = open(MAX_TABLE_BYTES);
        InputStream in = open(MAX_TABLE_BYTES)) {
      return in.readNBytes((int) counted.transferTo(OutputStream.nullOutputStream()));
    }
  }

  public boolean isJson() {
    if (isWorkbook()) {
      return false;
    }
    if (name.endsWith(".json") || name.endsWith(".json.gz")) {
      return true;
    }
    // Skips white space, byte-order marks and the zero bytes of UTF-16.
    for (byte b : head) {
      if (b > ' ') {
        return b == '{';
      }
    }
    return false;
  }

  public boolean isWorkbook() {
    return head.length > 3 && head[0] == 'P' && head[1] == 'K' && head[2] < ' ' && head[3] < '\t';
  }

  public boolean isCalendar() {
    return start().startsWith("BEGIN:VCALENDAR");
  }

  private String start() {
    return new String(head, StandardCharsets.ISO_8859_1)
        .replace("\0", "")
        .replaceFirst("^[^!-~]*", "")
        .toUpperCase(Locale.ROOT);
  }

  /** Throws if the file is of a known kind that is not read, and says what to save it as. */
  public void refuseOtherFormats() {
    if (head.length > 1 && head[0] == (byte) 0xD0 && head[1] == (byte) 0xCF) {
      throw new InvalidInputException(
          "this is an old .xls or a password-protected workbook; save it as .xlsx or CSV");
    }
    if (start().matches("(?s)<(\\?XML|!DOCTYPE|HTML|TABLE|META).*")) {
      throw new InvalidInputException(
          "this is XML or a web page; open it in a spreadsheet, and save it as .xlsx or CSV");
    }
  }
}
