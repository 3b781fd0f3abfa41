package dev.ontime.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.support.Cli;
import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sample lists through the command line, each with its right result. */
class SavedListsTest {
  private static Cli solve(byte[] input, String... flags) {
    return Cli.withInput(
        input,
        Stream.concat(Stream.of("solve", "-", "--machines", "1"), Stream.of(flags)).toArray());
  }

  private static Cli solve(String input, String... flags) {
    return solve(input.getBytes(UTF_8), flags);
  }

  @Test
  void theatre() {
    Cli run =
        solve(
            Samples.THEATRE,
            "--format=json",
            "--column",
            "id=Case",
            "--column",
            "duration=Booked (min)",
            "--column",
            "start=Scheduled",
            "--column",
            "weight=Fee");
    assertThat(run.json().getInt("onTimeWeight")).isEqualTo(650);
    assertThat(run.json().getJSONArray("late")).containsExactly("C2", "C4");
    assertThat(run.out())
        .contains("\"start\": \"2025-01-13T07:00:00\", \"end\": \"2025-01-13T08:30:00\"");
    assertThat(run.err()).contains("\"Fee\" as weight", "ignored: \"Procedure\"", "month first");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"windows-1252", "UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM"})
  void orders(String encoding) {
    assertThat(solve(Samples.ORDERS.getBytes(Charset.forName(encoding)), "--format=csv").out())
        .isEqualTo(
            "job,machine,start,end,weight,status\n"
                + "Müller,M1,0,1.5,10.5,on time\n"
                + "Ørsted,M1,1.5,3,4.25,on time\n"
                + "José,,,,12,late\n");
  }

  @Test
  void talks() {
    Cli run = solve(Samples.TALKS, "--format=json");
    assertThat(run.json().getInt("onTimeWeight")).isEqualTo(3);
    assertThat(run.out()).contains("\"start\": \"13:00:00\"");
  }

  @Test
  void mixedDurationsAndNamesThatMustStayText() {
    JSONObject result = solve(Samples.MIXED_DURATIONS, "--format=json").json();
    assertThat(result.getInt("onTimeWeight")).isEqualTo(6);
    assertThat(result.getJSONArray("fitsNowhere")).containsExactly("<b>D</b>");
    assertThat(solve(Samples.MIXED_DURATIONS, "--format=csv").out()).contains("\n'=1+1,M1,");
    assertThat(solve(Samples.MIXED_DURATIONS, "--format=html").out())
        .doesNotContain("<b>")
        .contains("\\u003cb>D");
  }

  @Test
  void rooms() {
    Cli run = solve(Samples.ROOMS);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("row 3, column \"start\": \"2025-02-29\"");
    assertThat(
            solve(Samples.ROOMS.replaceAll("R2.*\n", ""), "--format=json")
                .json()
                .getJSONArray("late"))
        .isEmpty();
  }

  @Test
  void ambiguousDates() {
    Cli run = solve(Samples.AMBIGUOUS_DATES);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("ambiguous", "--date-order");
    assertThat(
            solve(Samples.AMBIGUOUS_DATES, "--date-order=dmy", "--format=json")
                .json()
                .getInt("onTimeWeight"))
        .isEqualTo(2);
  }
}
