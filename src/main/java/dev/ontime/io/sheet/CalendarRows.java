package dev.ontime.io.sheet;

import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import java.io.IOException;
import java.io.StringReader;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.fortuna.ical4j.data.CalendarBuilder;
import net.fortuna.ical4j.data.ParserException;
import net.fortuna.ical4j.model.Component;
import net.fortuna.ical4j.model.Property;
import net.fortuna.ical4j.model.component.VEvent;
import net.fortuna.ical4j.model.property.DateListProperty;
import net.fortuna.ical4j.model.property.DateProperty;
import net.fortuna.ical4j.model.property.RRule;

/** An iCalendar file, read by iCal4j, as a table with a booking for each occurrence of an event. */
final class CalendarRows {
  private static final int MAX_OCCURRENCES = 10_000;

  /** A series without an end is followed for so long after the last event begins. */
  private static final Period ENDLESS = Period.ofYears(1);

  private static final Period LONGEST = Period.ofYears(100);

  private final ReadSettings settings;
  private final List<VEvent> events;
  private final List<Row> rows = new ArrayList<>();

  /** The occurrences that events of their own replace, as series and instants. */
  private final Set<List<Object>> replaced = new HashSet<>();

  private LocalDate lastDay = LocalDate.MIN;

  private CalendarRows(List<VEvent> events, ReadSettings settings) {
    this.events = events;
    this.settings = settings;
    for (VEvent event : events) {
      time(event, Property.RECURRENCE_ID)
          .ifPresent(time -> replaced.add(List.of(text(event, Property.UID), instant(time))));
      LocalDate day = LocalDate.from(start(event));
      lastDay = day.isAfter(lastDay) ? day : lastDay;
    }
  }

  static List<Row> read(byte[] bytes, ReadSettings settings) {
    try {
      String text = TextDecoder.decode(bytes, settings).replaceAll("\\R+", "\r\n");
      return new CalendarRows(
              new CalendarBuilder().build(new StringReader(text)).getComponents(Component.VEVENT),
              settings)
          .rows();
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | ParserException | RuntimeException e) {
      throw new InvalidInputException("this calendar is damaged: " + e.getMessage(), e);
    }
  }

  private List<Row> rows() {
    rows.add(Row.of(1, List.of("id", "start", "end", "Location", "Categories")));
    events.stream()
        .filter(event -> !text(event, Property.STATUS).equalsIgnoreCase("CANCELLED"))
        .forEach(this::add);
    return rows;
  }

  private void add(VEvent event) {
    Temporal first = start(event);
    TemporalAmount length =
        time(event, Property.DTEND)
            .<TemporalAmount>map(
                end ->
                    first instanceof LocalDate day
                        ? Period.between(day, LocalDate.from(end))
                        : Duration.between(instant(first), instant(end)))
            .or(() -> Optional.ofNullable(event.getDuration()).map(each -> each.getDuration()))
            .orElse(first instanceof LocalDate ? Period.ofDays(1) : Duration.ZERO);
    List<Temporal> starts = occurrences(event, first);
    String name =
        text(event, Property.SUMMARY).isBlank()
            ? "event " + rows.size()
            : text(event, Property.SUMMARY);
    for (Temporal start : starts) {
      Row.add(
          rows,
          rows.size() + 1,
          List.of(
              starts.size() > 1 ? name + " " + LocalDate.from(start) : name,
              format(start),
              format(start.plus(length)),
              text(event, Property.LOCATION),
              text(event, Property.CATEGORIES)),
          Map.of(),
          false);
    }
  }

  private List<Temporal> occurrences(VEvent event, Temporal first) {
    if (time(event, Property.RECURRENCE_ID).isPresent()) {
      return List.of(first);
    }
    Map<Instant, Temporal> starts = new TreeMap<>(Map.of(instant(first), first));
    for (RRule<Temporal> rule : event.<RRule<Temporal>>getProperties(Property.RRULE)) {
      boolean endless = rule.getRecur().getUntil() == null && rule.getRecur().getCount() <= 0;
      Temporal until = endless ? first.with(lastDay.plus(ENDLESS)) : first.plus(LONGEST);
      List<Temporal> dates = rule.getRecur().getDates(first, first, until, MAX_OCCURRENCES + 1);
      if (dates.size() > MAX_OCCURRENCES) {
        throw new InvalidInputException(
            title(event) + " recurs more than the limit of " + MAX_OCCURRENCES + " times");
      }
      if (endless) {
        settings.warn(
            title(event) + " recurs without end, and is read up to " + LocalDate.from(until));
      }
      dates.forEach(date -> starts.put(instant(date), date));
    }
    listed(event, Property.RDATE).forEach(date -> starts.put(instant(date), date));
    listed(event, Property.EXDATE)
        .forEach(
            date ->
                starts
                    .values()
                    .removeIf(
                        start ->
                            date instanceof LocalDate
                                ? date.equals(LocalDate.from(start))
                                : instant(date).equals(instant(start))));
    starts
        .keySet()
        .removeIf(instant -> replaced.contains(List.of(text(event, Property.UID), instant)));
    return List.copyOf(starts.values());
  }

  private static Stream<Temporal> listed(VEvent event, String name) {
    return event.<DateListProperty<Temporal>>getProperties(name).stream()
        .flatMap(
            list -> {
              if (list.getValue().contains("/")) {
                throw new InvalidInputException(
                    title(event) + " recurs in periods of their own lengths; make each an event");
              }
              return list.getDates().stream();
            });
  }

  private static String title(VEvent event) {
    return "the event " + Words.quote(text(event, Property.SUMMARY));
  }

  private static Temporal start(VEvent event) {
    return time(event, Property.DTSTART)
        .orElseThrow(() -> new InvalidInputException(title(event) + " has no start"));
  }

  private static Optional<Temporal> time(VEvent event, String name) {
    return event.<DateProperty<Temporal>>getProperty(name).map(DateProperty::getDate);
  }

  private static String text(VEvent event, String name) {
    return event.<Property>getProperty(name).map(Property::getValue).orElse("");
  }

  private static Instant instant(Temporal time) {
    if (time instanceof LocalDate day) {
      return day.atStartOfDay().toInstant(ZoneOffset.UTC);
    }
    return time instanceof LocalDateTime local
        ? local.toInstant(ZoneOffset.UTC)
        : Instant.from(time);
  }

  private static String format(Temporal time) {
    return (time instanceof ZonedDateTime zoned ? zoned.toOffsetDateTime() : time).toString();
  }
}
