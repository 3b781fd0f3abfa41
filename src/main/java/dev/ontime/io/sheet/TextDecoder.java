package dev.ontime.io.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ontime.io.source.ReadSettings;
import dev.ontime.model.InvalidInputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the encoding of a text table, and decodes it. */
final class TextDecoder {
  private static final int REPLACEMENT = 0xFFFD;
  private static final List<Charset> MARKED =
      Stream.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")
          .map(Charset::forName)
          .toList();

  private TextDecoder() {}

  static String decode(byte[] bytes, ReadSettings settings) {
    for (Charset charset : MARKED) {
      byte[] mark = "\uFEFF".getBytes(charset);
      if (bytes.length >= mark.length
          && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
        return strictly(bytes, mark.length, charset)
            .orElseThrow(
                () -> new InvalidInputException("it is marked as " + charset + ", but is not"));
      }
    }
    Charset given = settings.encoding;
    if (given != null) {
      return strictly(bytes, 0, given)
          .orElseThrow(() -> new InvalidInputException("it is not in the encoding " + given));
    }
    if (bytes.length > 1 && (bytes[0] == 0) != (bytes[1] == 0)) {
      return new String(
          bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
    return strictly(bytes, 0, UTF_8)
        .orElseGet(
            () -> {
              refuseMixedEncodings(bytes);
              settings.notes.accept(
                  "the file is not UTF-8, and is read as Windows-1252; if names look wrong, use"
                      + " --encoding");
              return strictly(bytes, 0, Charset.forName("windows-1252"))
                  .orElseThrow(
                      () ->
                          new InvalidInputException(
                              "it is neither UTF-8 nor Windows-1252; name its encoding with"
                                  + " --encoding"));
            });
  }

  /** Reading a UTF-8 file with a few stray bytes as a code page would garble all its accents. */
  private static void refuseMixedEncodings(byte[] bytes) {
    String lenient = new String(bytes, UTF_8);
    long broken = lenient.chars().filter(c -> c == REPLACEMENT).count();
    if (lenient.chars().filter(c -> c > 0x7f).count() <= 2 * broken) {
      return;
    }
    long line =
        lenient.chars().limit(lenient.indexOf(REPLACEMENT)).filter(c -> c == '\n').count() + 1;
    throw new InvalidInputException(
        "line "
            + line
            + " is not UTF-8, though other text is; correct it, or name the encoding with"
            + " --encoding");
  }

  private static Optional<String> strictly(byte[] bytes, int offset, Charset charset) {
    try {
      return Optional.of(
          charset
              .newDecoder()
              .decode(ByteBuffer.wrap(bytes, offset, bytes.length - offset))
              .toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }
}
