package dev.ontime.model;

/**
 * A problem, file or request that ontime cannot accept. The message names the place and the value.
 */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates the error with a message for the user. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates the error with a message for the user, and what caused it. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
