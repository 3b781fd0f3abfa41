package dev.ontime;

import org.jspecify.annotations.Nullable;

/**
 * A solve failed for a reason outside the problem: a plug-in or listener broke, or a native library
 * did not load.
 */
public final class OntimeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  OntimeException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
