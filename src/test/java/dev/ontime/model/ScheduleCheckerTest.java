package dev.ontime.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.support.Fixtures;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleCheckerTest {
  @ParameterizedTest
  @CsvSource({"0, 4, true", "10, 12, true", "10, 14, false", "0, 2, false"})
  void aWindowMayHaveItsOwnDuration(int start, int end, boolean valid) {
    Problem problem =
        Fixtures.json(
            "{'machines': 1, 'jobs': [{'id': 'A', 'duration': 4, 'windows': [{'due': 5},"
                + " {'release': 10, 'due': 20, 'duration': 2}]}]}");
    Schedule schedule =
        new Schedule(List.of(new Assignment("A", "M1", Rational.of(start), Rational.of(end))));
    assertThat(ScheduleChecker.check(problem, schedule).isValid()).isEqualTo(valid);
  }

  private static final Problem PROBLEM = Fixtures.model("workshop.json");

  private static Verdict check(String runs) {
    return ScheduleChecker.check(
        PROBLEM,
        new Schedule(
            Stream.of(runs.split("; "))
                .map(run -> run.split(" "))
                .map(
                    run ->
                        new Assignment(
                            run[0], run[1], Rational.parse(run[2]), Rational.parse(run[3])))
                .toList()));
  }

  @Test
  void aValidScheduleMayTouchEveryEdge() {
    assertThat(
            check(
                "Axle Mill 2 22/3; Eyelet Mill 8 10; Idler Mill 16 24; Flange Lathe 0 9; Bracket"
                    + " Lathe 9.5 13.5"))
        .isEqualTo(new Verdict(Rational.of(12.5), List.of(), List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Nobody Lathe 0 1|not in the problem",
        "Axle Drill 2 10|Drill, which is not",
        "Hub Lathe 1 8; Hub Mill 1 17/3|runs twice",
        "Bracket Mill 8 32/3|may not run on Mill",
        "Axle Mill 2 10|it ends at 7.333333333",
        "Axle Lathe 1 9|outside its window",
        "Axle Lathe 13 21|outside its window",
        "Bracket Lathe 5 9|earliest finish 10",
        "Dowel Lathe 20 25|outside its 2 windows",
        "Flange Lathe 0 9; Gear Lathe 8 18|overlaps job Flange",
        "Flange Lathe 0 9; Gear Lathe 9.25 19.25|within the turnaround",
        "Idler Mill 15 23|is down from 12 to 16",
        "Eyelet Mill 7 9|is pinned to Mill at 8"
      })
  void eachBrokenRuleIsNamed(String runs, String message) {
    assertThat(check(runs).violations()).singleElement().asString().contains(message);
  }

  @Test
  void missingRequiredJobsAreListed() {
    assertThat(check("Flange Lathe 0 9").missingRequired()).containsExactly("Bracket", "Eyelet");
  }
}
