package dev.ontime.model;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HoursTest {
  /** Returns the open stretches of the first week, in hours from Monday. */
  private static String week(String text) {
    Problem problem =
        Problem.builder().timeAxis(TimeAxis.WEEK).hours(Hours.parse(text)).machines(1).build();
    return problem
        .openTime(problem.machines().get(0))
        .openWithin(new Period(Rational.ZERO, Rational.of(Hours.WEEK)))
        .stream()
        .map(
            open ->
                open.from().dividedBy(Rational.of(3600))
                    + "-"
                    + open.to().dividedBy(Rational.of(3600)))
        .collect(joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "24/7|0-168",
        "Mo-Fr|0-120",
        "Mo,We 8:30-12:00|8.5-12 56.5-60",
        "Su-Mo 22:00-06:00|0-6 22-30 166-168",
        "monday - Tuesday 08:00 - 09:00; Tu 10:00-11:00|8-9 34-35",
        "Mo 08:00-09:00, Mo 10:00-11:00|8-9 10-11",
        "00:00-24:00; Tu-Su off;|0-24",
        "Mo 06:00-06:00|6-30",
        "Mo-Tu 10:00-20:00; 12:00-14:00 off|10-12 14-20 34-36 38-44",
        "Mo-Tu 10:00-20:00; Tu 11:00-12:00,15:00-16:00 off, We 08:00-09:00|10-20 34-35 36-39 40-44"
            + " 56-57",
        "Su 22:00-06:00; Mo 02:00-03:00 off|0-2 3-6 166-168",
        "Mo-Tu; Mo 23:00-01:00 closed|0-23 25-48",
        "Mo 20:00-26:00|20-26"
      })
  void areRead(String text, String stretches) {
    assertThat(week(text)).isEqualTo(stretches);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Mo-Fr 8-17|at \"8-17\"",
        "Mo-Fx 08:00-17:00|at \"-fx",
        "25:00-26:00|at \"25:00-26:00\"",
        "08:00-17:60|cannot be read",
        "Mo 08:00-17:00; PH off|holidays as downtime",
        "Mo-Su off|never open",
        "' '|never open",
        "Mo 08:00-09:00 Tu|at \"tu\""
      })
  void areRefused(String text, String message) {
    assertThatThrownBy(() -> Hours.parse(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
