package dev.ontime.engine.run;

/** A native library that a method needs could not be loaded. */
public final class UnavailableException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  /** Creates the error with a message for the user. */
  public UnavailableException(String message) {
    super(message);
  }
}
