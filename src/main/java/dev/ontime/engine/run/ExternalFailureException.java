package dev.ontime.engine.run;

import org.jspecify.annotations.Nullable;

/**
 * Something outside ontime failed: a native library did not load, or a user's plug-in or callback
 * broke.
 */
public final class ExternalFailureException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  /** Creates the error with a message for the user, and what was thrown, if anything. */
  public ExternalFailureException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
