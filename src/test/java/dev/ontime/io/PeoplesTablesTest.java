package dev.ontime.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tables as people keep them, through the command line: read right, or refused with a way out that
 * works.
 */
class PeoplesTablesTest {
  private static Cli solve(String rows, String flags) {
    String all = (flags == null ? "" : flags) + (rows.contains("achine") ? "" : " --machines 1");
    return Cli.withInput(
        rows.replace(" // ", "\n").getBytes(UTF_8),
        Cli.words("solve - --format json " + all).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          Start Date,Start Time,End Date,End Time // 3/16/26,9:00 AM,3/16/26,11:00 AM // 3/17/26,9:00 AM,3/17/26,11:00 AM # # 2 # joined from "Start Date", "Start Time"
          Start Date,Start Time,End Date,End Time // 3/16/26,,3/16/26, // 3/16/26,9:00,3/16/26,11:00 # # 1 # whole day
          Date,Weekday,From,To // 16.3.2026,Mon,22:00,2:00 // 17.3.2026,Tue,1:00,3:00 // 18.3.2026,Wed,1:00,3:00 # # 2 # next day
          Datum,Beginn,Ende // 16.3.2026,9:00,10:00 // 17.3.2026,9:00,10:00 # --column start=Beginn --column end=Ende # 2 # joined
          Date,Start,End // 16.3.2026,9:00,10:00 // 17.3.2026,9:00,10:00 # --column day= # 1 # no effect: "Date"
          Date,Start,End // 16.3.2026,9:00,10:00 // 16.3.2026,9:30,10:30 # --downtime 12:00..13:00 # 1 # no effect: "Date"
          Created,Start,End // 16.3.2026,9:00,10:00 // 17.3.2026,9:00,10:00 # # 1 # no effect: "Created"
          Tag,Start,End // Mo,9:00,11:00 // Di,9:00,11:00 // Dienstag,10:00,12:00 # --downtime "Mon 9:00..Mon 10:00" # 1 # joined
          Start,End // Mon 9:00,Mon 11:00 // Tue 9:00,Tue 11:00 # # 2 #
          Start,End // 2026-03-16 09:00,11:00 // 2026-03-17 09:00,11:00 # # 2 # joined
          Day,Start,End // Day 1,9:00,11:00 // Day 2,9:00,11:00 # # 2 # joined
          SessionDay,Start,End // 1,9:00,11:00 // 2,9:00,11:00 # # 2 # joined
          Date,Time // 2026-02-01,10:00-11:00 // 2026-02-02,10:00 - 11:00 // 2026-02-02,10:30-12:00 # # 2 # split
          Year,Month,Day,Start,End // 2026,3,5,9:00,11:00 // 2026,April,5,9:00,11:00 # # 2 # joined
          Duration,Release,Due Date,Due Time // 2h,2026-03-16 08:00,2026-03-16,9:00 // 1h,2026-03-16 08:00,2026-03-16,9:00 # # 1 # joined
          d1,t1,d2,t2 // 2026-03-16,9:00,2026-03-16,11:00 // 2026-03-17,9:00,2026-03-17,11:00 # --column start=d1+t1 --column end=t2+d2 # 2 #
          y,m,dd,a+b,c // 2026,3,5,1,1 // 2026,3,6,1,0 # --column start=y+m+dd --column duration=a+b --unit days # 2 #
          y,m,dd,we,wd // 2026,3,5,1,1 // 2026,3,6,1,0 # --column start=y+m+dd --column duration=we+wd --unit days # 1 #
          Duration,Unit,Release,Due // 2,h,8:00,9:00 // 30,min,8:00,9:00 # # 1 # joined
          Planned,Mins,End // 8:00,60,9:12 // 9:00,60,10:25 # --column start=Planned --column duration=Mins # 2 # "End" is not read as end
          Start,Duration,Ship // 8:00,60,11:00 // 8:00,60,11:00 # --column due=Ship # 2 # "Start" is not read as start
          Eligible,Start,End // 7:00,8:00,9:00 // 7:05,9:00,9:30 # # 2 # "Eligible" is not read as machines
          Agent,Required,From,Duration,Due // Kim,a crane,Leeds,1,4 # # 1 # "From" is not read as start
          Machine,Start,End // Oak,1,3 // Elm,1,3 // Oak,2,4 # --machines 3 # 3 # none of the machines given
          Machine,Start,End // Room 1,1,3 // Room 2,1,3 // room 1,2,4 // any,5,6 # # 3 # Room 1, Room 2;
          duration,due,priority // 4,4,High // 4,8,low // 4,8,Medium # --weights High=3,Medium=2,Low=1 # 5 #
          duration,due // 4,5.200 # # 1 # --decimal comma
          duration,due // 4,4 // 3, // 4,8 // 9,TBD # --downtime 8..30 --turnaround 0 # 4 # no deadline
          id,duration,due // a,4,4 // Subtotal,4, // b,4,8 // ,8, # --column id= # 3 # rows of sums
          duration,due // 4,4 // 4,8 // 8, # # 2 # rows of sums
          order,duration,due // K1,2,4 // K1,2,4 // K2,3,7 # # 3 # --alternatives
          id,start,end,weight // N,0,10,5 // N,40,50, // S,5,15,4 // E,8,16,3 // E,60,70,3 # --alternatives # 12 #
          id,machine,start,end // x,A,0,10 // x,B,0,12 // y,A,5,9 // z,B,11,20 # --alternatives # 2 #
          start|limit // 2026-03-16T08:00:00|1-02:00:00 // 2026-03-17T09:00:00|00:30:00 // 2026-03-17T10:00:00|2 days, 1:00:00 # --column duration=limit # 2 #
          duration,release,due // 1\u00a0h\u202f30\u00a0min,8:0,9:30 // 1h,8:5,9:4 # # 1 #
          start;end // 45810,375;45810,5 // 45810,4;45810,6 // 45811,375;45811,5 # --day-numbers --downtime "2025-06-03 08:00..2025-06-03 10:00" # 1 #
          3 // 4  0 5 2 //  3 0 4 3 // 2 4 7 1 # --header duration,release,due,weight # 4 # is the count
          duration,release,due // 2h,8:00,10:00 // 30 min,8:00,9:00 # --column weight=duration --unit hours # 2 #
          start,end // 2026-03-01,2026-03-11 // 2026-03-02,2026-03-04 # --column weight=duration --unit days # 10 #
          release,duration,due // 2026-03-15 23:00,2h,2026-03-16 00:00 # # 0 # --due-end-of-day
          release,duration,due // 2026-03-15 23:00,2h,2026-03-16 00:00 # --due-end-of-day # 1 #
          release,duration,due // 2025-07-15T08:00[Asia/Tokyo],5h,2025-07-15T08:00[Europe/Paris] # # 1 # zone
          """)
  void isRead(String rows, String flags, int weight, String note) {
    Cli run = solve(rows, flags);
    assertThat(run.json().getInt("onTimeWeight")).as(run.err()).isEqualTo(weight);
    assertThat(run.err()).contains(Objects.toString(note, "columns used"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          Kennung,Art,Beginn,Ende // a,D,9:00,10:00 // b,I,9:30,11:00 # among "Kennung", "Art" # --column start=Beginn --column end=Ende # 1
          Plan // Key,Original estimate,Ship by // T-1,3,9 // T-2,3,9 # (row 2) # --column "duration=Original estimate" --column "due=Ship by" # 2
          duration,due,priority // 4,4,High // 4,8,Low // 4,8,Medium # try: --weights High=3,Medium=2,Low=1 # --weights High=3,Medium=2,Low=1 # 5
          Visit,Invoiced,Start,End // 16.3.2026,1.4.2026,9:00,10:00 // 17.3.2026,1.4.2026,9:00,10:00 // 18.3.2026,2.4.2026,9:00,10:00 # row 2, column "Start": "9:00" may have its day # --column day=Visit # 3
          Date,Start,End // 16.3.2026,900,1030 // 17.3.2026,900,1030 # may have its day # --column day=Date # 2
          Date,Start,End // 46097,9:00,10:00 // 46098,9:00,10:00 # "46097" is not one day # --day-numbers # 2
          When,Start,End // 16 Mar,9:00,10:00 // 17. März 2026,9:00,10:00 # "16 Mar" is not one day # --column day= # 1
          Start Date,Start Time,Duration // 16/3,9:00,1h // 17/3,9:00,1h # "16/3" is not one day # --column day= # 1
          in_year,in_month,in_date,nights // 2015,July,1,2 // 2015,July,2,2 # "in_month": "July" # --column start=in_year+in_month+in_date --column duration=nights # 1
          Days,Start,End // MWF,9:00,10:00 // TR,9:00,10:00 # "MWF" is not one day # --column day= # 1
          start,duration,due // 1,2,9 // 1,2,9 # fixes the job # --column release=start # 2
          start,end,duration // 1,9,2 // 1,9,2 # is not the time from start to end # --column release=start --column due=end # 2
          duration,due,due // 3,9,2 # could both be due # --column due=due # 1
          id,duration,due // ,3,9 # it is empty # --column id= # 1
          duration,release,due // 3,0,9 // 3,soon,9 # row 3, column "release": "soon" # --column release= # 2
          4 0 5 2 // 3 0 4 3 # holds data # --header duration,release,due,weight # 3
          start,end // 3/4/25 9:00,3/4/25 10:00 # (row 2, column "start") # --date-order mdy # 1
          """)
  void isRefusedUntilFlagsSettleIt(String rows, String message, String flags, int weight) {
    Cli refusal = solve(rows, "");
    assertThat(refusal.exit()).isEqualTo(2);
    assertThat(refusal.err()).contains(message);
    assertThat(solve(rows, flags).json().getInt("onTimeWeight"))
        .as(refusal.err())
        .isEqualTo(weight);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          id,note,duration,due // A,"rush,5,50 // B,x,5,50 // C,pipe 3",5,50 # # remove the quotation mark
          Week,Day,Start,End // 1,Mon,9:00,10:00 // 2,Tue,9:00,10:00 # # column "Week": "1" puts rows in different periods
          Start,End,Time zone // 9:00,10:00,CET // 9:00,10:00,EST # # different time zones
          start,duration // 8:00,1-02:00:00 // 9:00,30:00 # # "30:00" could be hours or minutes
          2 // 4 5 // 3 4 // 2 // 1 1 // 2 2 # --header duration,due # looks like a count
          id,start,end,weight // N,0,10,5 // N,40,50,6 # --alternatives # "6" gives "N" another weight than row 2
          Begin at,end // 1,2 # --column start=Began # did you mean --column "start=Begin at"?
          What,Start,End // Monday,, // a,9:00,10:00 // Tuesday,, // b,9:00,10:00 # # "Monday" heads the rows below it
          BEGIN:VCALENDAR // VERSION:2.0 # # this calendar is damaged
          <html><table> # # save it as .xlsx or CSV
          """)
  void isRefusedWithAnEdit(String rows, String flags, String message) {
    Cli refusal = solve(rows, flags);
    assertThat(refusal.exit()).isEqualTo(2);
    assertThat(refusal.err()).contains(message);
  }

  @Test
  void overnightRowsGetOneNote() {
    assertThat(solve("start,end // 22:01,6:00 // 22:02,6:00", "").err())
        .containsOnlyOnce("next day");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan.csv", "plan.xlsx", "plan.json"})
  void aPlanWithThePlannersColumnsAndWeekdaysChecks(String name, @TempDir Path folder)
      throws IOException {
    Path jobs =
        Files.writeString(
            folder.resolve("jobs.csv"),
            "Order,Customer,Status,Name,Day,Start,End\n"
                + "a,=Kim,007,x,Mon,9:00,11:00\n"
                + "b,Lee,,y,Tue,9:00,11:00\n"
                + "c,Max,new,z,Tue,8:00,9:30");
    Path plan = folder.resolve(name);
    assertThat(
            Cli.run("solve", jobs, "--machines=1", "--keep-columns=all", "--output", plan).exit())
        .isZero();
    assertThat(Cli.run("check", jobs, plan, "--machines=1").out())
        .startsWith("Valid: on-time weight 2");
    assertThat(
            Cli.run("solve", jobs, "--machines=1", "--keep-columns=Customer,Status", "--format=csv")
                .out())
        .startsWith(
            "job,machine,start,end,weight,status,Customer,input Status\n"
                + "a,M1,Mon 09:00:00,Mon 11:00:00,1,on time,'=Kim,007\n");
  }
}
