package dev.ontime.io;

import dev.ontime.io.schedule.ScheduleReader;
import dev.ontime.io.source.Source;
import dev.ontime.model.LateRun;
import dev.ontime.model.Problem;
import dev.ontime.model.Schedule;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * A schedule read from a file, with what the file claims about it.
 *
 * @param schedule the jobs that it runs
 * @param falseClaims one sentence for each stated weight, bound or status that contradicts the
 *     schedule
 * @param lateSchedule where it places the jobs that are left out, if it does
 */
public record SavedSchedule(
    Schedule schedule, List<String> falseClaims, List<LateRun> lateSchedule) {
  /** Copies the lists. */
  public SavedSchedule {
    falseClaims = List.copyOf(falseClaims);
    lateSchedule = List.copyOf(lateSchedule);
  }

  /** Creates one that places no late job. */
  public SavedSchedule(Schedule schedule, List<String> falseClaims) {
    this(schedule, falseClaims, List.of());
  }

  /**
   * Reads a JSON result, or a table with the columns job, machine, start and perhaps end. Times are
   * in the problem's form. Unknown keys and columns are ignored, and nothing is verified but the
   * claims.
   */
  public static SavedSchedule read(Path file, Problem problem) {
    return Source.read(file, source -> of(new ScheduleReader(problem, source)));
  }

  /** Reads the same from a stream, and leaves it open. The name is used in messages. */
  public static SavedSchedule read(InputStream stream, String name, Problem problem) {
    return Source.read(stream, name, source -> of(new ScheduleReader(problem, source)));
  }

  private static SavedSchedule of(ScheduleReader reader) throws IOException {
    return new SavedSchedule(reader.read(), reader.falseClaims(), reader.lateSchedule());
  }
}
