package dev.ontime.engine.ortools;

import com.google.ortools.Loader;
import com.google.ortools.util.Domain;
import dev.ontime.engine.run.ExternalFailureException;
import java.util.Optional;

/**
 * Loads OR-Tools on first use, which unpacks about 70 MB. Its loader swallows errors, so one real
 * call probes it.
 */
public final class NativeLibrary {
  private NativeLibrary() {}

  /** Defers the load until something asks. */
  private static final class Once {
    static final Optional<String> FAILURE = load();

    private Once() {}

    private static Optional<String> load() {
      String folder = System.getProperty("java.io.tmpdir");
      try {
        Loader.loadNativeLibraries();
        new Domain(0, 1).delete();
        return Optional.empty();
      } catch (RuntimeException | LinkageError e) {
        return Optional.of(
            "the OR-Tools native library did not load ("
                + e
                + "). It is unpacked into "
                + folder
                + ", which must exist, be writable, allow execution and have 100 MB free; choose"
                + " another folder with -Djava.io.tmpdir");
      }
    }
  }

  /** Returns why the library cannot be used, or empty if it can. */
  public static Optional<String> failure() {
    return Once.FAILURE;
  }

  /** Loads the library for a method that cannot do without it. */
  public static void require(String method) {
    if (failure().isPresent()) {
      throw new ExternalFailureException(method + " cannot run: " + failure().get(), null);
    }
  }
}
