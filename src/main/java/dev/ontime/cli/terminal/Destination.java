package dev.ontime.cli.terminal;

import static java.util.Objects.requireNonNull;

import dev.ontime.model.InvalidInputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Standard output, or a file that is replaced in one step and only when its new content is whole.
 */
public final class Destination {
  /** Something that writes bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private Destination() {}

  /** Refuses, before any work is done, a file that is an input or cannot be written. */
  public static void check(@Nullable Path file, List<Path> inputs) throws IOException {
    if (file == null || isStream(file)) {
      return;
    }
    for (Path input : inputs) {
      if (file.toAbsolutePath().normalize().equals(input.toAbsolutePath().normalize())
          || (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input))) {
        throw new InvalidInputException(
            file
                + ": this command already uses that file, and will not write over it; choose"
                + " another name");
      }
    }
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(file + ": this is a folder, not a file");
    }
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new InvalidInputException(
          file + ": its folder does not exist, or cannot be written to");
    }
  }

  private static boolean isStream(Path file) {
    return file.toString().equals("-")
        || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
  }

  public static void write(@Nullable Path file, Terminal terminal, Content content)
      throws IOException {
    terminal.clearProgress();
    try {
      if (file == null || file.toString().equals("-")) {
        content.writeTo(terminal.out);
      } else if (isStream(file)) {
        writeAndClose(Files.newOutputStream(file), content);
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file, content);
      }
    } catch (IOException e) {
      throw new IOException(
          "cannot write " + (file == null ? "to standard output" : file) + ": " + e.getMessage(),
          e);
    }
  }

  private static void replace(Path file, Content content) throws IOException {
    Path draft =
        file.resolveSibling(
            ".ontime-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".tmp");
    try {
      writeAndClose(Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW), content);
      if (Files.exists(file)
          && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void writeAndClose(OutputStream stream, Content content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(stream, 1 << 16)) {
      content.writeTo(out);
    }
  }
}
