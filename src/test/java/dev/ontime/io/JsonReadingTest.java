package dev.ontime.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ontime.Ontime;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Problem;
import dev.ontime.support.Exhaustive;
import dev.ontime.support.Fixtures;
import dev.ontime.support.TinyProblems;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonReadingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'id': 'A', 'duration': -3, 'due': 9}|input: job A, duration: -3 must not be negative
          {'id': 'A', 'duration': 3}|job A, due: missing
          {'id': 'A', 'due': 3}|job A, duration: missing
          {'duration': 3, 'due': 9}|job number 1, id: missing
          {'id': 'A', 'duration': 3, 'due': 9, 'wieght': 2}|job A, unknown key "wieght"; did you mean "weight"?
          {'id': 'A', 'duration': 3, 'deadline': 9}|did you mean "due"?
          {'id': 'A', 'duration': 3, 'due': 9, 'weight': 'heavy'}|job A, weight: expected a number, found "heavy"
          {'id': 'A', 'duration': 3, 'due': 1e400}|job A, due: expected a number of at most 18 digits, found 1e400
          {'id': 'A', 'duration': 3, 'due': 1e16}|above the limit of 10^15
          {'id': 'A', 'duration': 3, 'due': 9, 'due': 8}|the key "due" appears twice
          {'id': 'A', 'durations': {'M9': 3}, 'due': 9}|job A, durations: there is no machine "M9"
          {'id': 'A', 'duration': 3, 'due': 9, 'windows': [{'due': 4}]}|job A, due: put it inside the windows
          {'id': 'A', 'duration': 3, 'due': 9}, {'id': 'A', 'duration': 3, 'due': 9}|job A, id: used twice
          {'id': 'A', 'duration': 3, 'due': 9}, {'id': 'B', 'duration': 3, 'due': '9:00'}|job A, due: this is a plain number
          {'id': 'A', 'duration': 3, 'due': 9,}|line 1, column
          [[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]|nesting depth
          """)
  void errorsNameTheJobTheFieldAndTheValue(String jobs, String message) {
    assertThatThrownBy(() -> Fixtures.json("{'machines': 1, 'jobs': [" + jobs + "]}"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void limitsAndVersions() {
    assertThatThrownBy(() -> Fixtures.json("{'machines': 99999999999, 'jobs': []}"))
        .hasMessageContaining("limit of 10000");
    assertThatThrownBy(
            () -> Fixtures.json("{'formatVersion': 2, 'machines': 1, 'jobs': [{'colour': 1}]}"))
        .hasMessageContaining("formatVersion: 2");
  }

  @Test
  void whatIsWrittenReadsBackTheSame() {
    Fixtures.forSeeds(
        500,
        seed -> new TinyProblems(seed).any(),
        (problem, seed) -> {
          Problem again = Fixtures.read(Fixtures.toJson(problem), ReadOptions.defaults());
          assertThat(Fixtures.toJson(again)).isEqualTo(Fixtures.toJson(problem));
          assertThat(new Exhaustive(again).optimum()).isEqualTo(new Exhaustive(problem).optimum());
        });
  }

  @Test
  void realTimeInAndOut() {
    Problem problem =
        Fixtures.json(
            "{'jobs': [{'id': 'A', 'duration': '2h', 'release': '2025-03-30 00:30', 'due':"
                + " '2025-03-30'}], 'timeZone': 'Europe/Paris','machines': [{'id': 'M', 'downtime':"
                + " [{'from': '2025-03-30 00:00', 'to': '2025-03-30 01:00'}]}]}");
    for (Problem each :
        List.of(problem, Fixtures.read(Fixtures.toJson(problem), ReadOptions.defaults()))) {
      assertThat(each.timeAxis().format(Ontime.solve(each).schedule().assignments().get(0).end()))
          .isEqualTo("2025-03-30T04:00:00+02:00");
    }
  }
}
