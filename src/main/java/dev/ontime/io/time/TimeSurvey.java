package dev.ontime.io.time;

import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;
import dev.ontime.model.TimeAxis;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Looks at every time in a file before any is read, to settle once what kind they are and whether
 * days come first.
 */
public final class TimeSurvey {
  private final ReadSettings settings;
  private int numbers;
  private int clocks;
  private int dates;

  /** The weekdays seen before clock times, as bits. */
  private int weekdays;

  private boolean anyClockInDate;
  private @Nullable ZoneOffset offset;
  private @Nullable String dayFirst;
  private @Nullable String monthFirst;
  private @Nullable String eitherWay;

  public TimeSurvey(ReadSettings settings) {
    this.settings = settings;
  }

  /** Takes note of a value: a {@link Rational}, or text. */
  public void see(Object value) {
    see(value, value instanceof String text ? Moment.parse(text) : null, () -> "");
  }

  /** The same for a value that has been parsed, with words that say where it stands. */
  public void see(Object value, @Nullable Moment moment, Supplier<String> place) {
    if (value instanceof Rational) {
      numbers++;
    } else if (moment != null && !moment.hasDate()) {
      clocks++;
      weekdays |= moment.weekday() < 0 ? 0 : 1 << moment.weekday();
    } else if (moment != null) {
      dates++;
      anyClockInDate |= moment.clock() != null;
      if (offset == null) {
        offset = moment.offset();
      }
      if (!moment.orderOpen() || moment.first() == moment.second()) {
        return;
      }
      if (moment.first() > 12 && moment.second() <= 12) {
        dayFirst = dayFirst != null ? dayFirst : Words.quote(value) + place.get();
      } else if (moment.second() > 12 && moment.first() <= 12) {
        monthFirst = monthFirst != null ? monthFirst : Words.quote(value) + place.get();
      } else if (moment.first() <= 12) {
        eitherWay = eitherWay != null ? eitherWay : Words.quote(value) + place.get();
      }
    }
  }

  /** Returns the axis of most of the values, so that the odd ones out are the ones reported. */
  public TimeAxis axis() {
    if (numbers >= Math.max(clocks, dates) + (clocks + dates > 0 ? 1 : 0)) {
      return TimeAxis.NUMBERS;
    }
    if (clocks > dates) {
      return Integer.bitCount(weekdays) > 1 ? TimeAxis.WEEK : TimeAxis.CLOCK;
    }
    ZoneId zone = settings.zone != null ? settings.zone : offset;
    return zone == null ? TimeAxis.LOCAL : TimeAxis.in(zone);
  }

  boolean knowsDateOrder() {
    return settings.dayFirst != null || dayFirst != null || monthFirst != null;
  }

  boolean hasOnlyWholeDays() {
    return dates >= clocks && !anyClockInDate;
  }

  /** Returns whether the day comes before the month, or throws if the file leaves that open. */
  boolean isDayFirst() {
    if (settings.dayFirst != null) {
      return settings.dayFirst;
    }
    if (dayFirst != null && monthFirst != null) {
      throw new InvalidInputException(
          dayFirst
              + " puts the day first but "
              + monthFirst
              + " puts the month first; correct one, or use --date-order dmy or mdy to list the"
              + " rows that differ");
    }
    if (dayFirst == null && monthFirst == null && eitherWay != null) {
      throw new InvalidInputException(
          "day and month are ambiguous in "
              + eitherWay
              + ", and no other date settles it; use --date-order dmy or --date-order mdy");
    }
    if (dayFirst != null) {
      settings.notes.accept("dates are read day first, because of " + dayFirst);
    }
    if (monthFirst != null) {
      settings.notes.accept("dates are read month first, because of " + monthFirst);
    }
    return dayFirst != null;
  }
}
