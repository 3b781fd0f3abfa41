package dev.ontime.io.time;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The names of the days of the week. */
public final class Weekdays {
  /**
   * English, with its abbreviations; then German, French, Spanish, Italian, Dutch and Portuguese.
   */
  private static final List<String> NAMES =
      List.of(
          "monday mon mo montag lundi lunes lunedì maandag segunda",
          "tuesday tue tues tu dienstag di mardi martes martedì dinsdag terça",
          "wednesday wed weds we mittwoch mi mercredi miércoles mercoledì woensdag quarta",
          "thursday thu thur thurs th donnerstag do jeudi jueves giovedì donderdag quinta",
          "friday fri fr freitag vendredi viernes venerdì vrijdag sexta",
          "saturday sat sa samstag samedi sábado sabato zaterdag",
          "sunday sun su sonntag so dimanche domingo domenica zondag");

  private static final Map<String, Integer> DAYS = new HashMap<>();

  static {
    for (int day = 0; day < NAMES.size(); day++) {
      for (String name : NAMES.get(day).split(" ", -1)) {
        DAYS.put(name, day);
      }
    }
  }

  private Weekdays() {}

  /** Returns the day from 0 for Monday, or -1 if the word is none. */
  public static int of(String word) {
    return DAYS.getOrDefault(word.toLowerCase(Locale.ROOT).replaceFirst("\\.$", ""), -1);
  }
}
