package dev.ontime.cli;

import dev.ontime.cli.terminal.Terminal;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.ParentCommand;

/** What every command has: the terminal, and an exit code. */
abstract class BaseCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  /** Does the command's job and returns its exit code. */
  abstract int run(Terminal terminal) throws IOException;

  @Override
  public final Integer call() throws IOException {
    try {
      return run(main.terminal);
    } finally {
      main.terminal.clearProgress();
    }
  }
}
