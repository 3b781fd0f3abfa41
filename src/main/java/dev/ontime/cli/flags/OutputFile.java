package dev.ontime.cli.flags;

import dev.ontime.cli.terminal.Destination;
import dev.ontime.cli.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that sends a command's output to a file. */
public final class OutputFile {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to this file instead of standard output.")
  private @Nullable Path file;

  /** Returns the file, if one is given. */
  public Optional<Path> path() {
    return Optional.ofNullable(file);
  }

  /** Returns whether a file is given whose name has this ending, in any case. */
  public boolean endsWith(String ending) {
    return file != null && file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }

  /** Refuses, before any work is done, a file that is an input or cannot be written. */
  public void check(List<Path> inputs) throws IOException {
    Destination.check(file, inputs);
  }

  /** Writes to the file, or else to standard output. */
  public void write(Terminal terminal, Destination.Content content) throws IOException {
    Destination.write(file, terminal, content);
  }
}
