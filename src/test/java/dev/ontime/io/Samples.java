package dev.ontime.io;

/** Small job lists in the forms that people save, shared by the tests of the readers. */
final class Samples {
  static final String THEATRE =
      """
      Case,Procedure,Booked (min),Scheduled,Fee\r
      C1,"Repair, left hand",90,1/13/25 7:00,300\r
      C2,Biopsy,60,1/13/25 7:30,200\r
      C3,"Removal, small",60,1/13/25 8:30,250\r
      C4,Scope,45,1/13/25 8:15,400\r
      C5,Graft,120,1/14/25 7:00,100\r
      """;
  static final String ORDERS =
      """
      Auftragsliste März;;;;\r
      ;;;;\r
      ID;Duration;Release;Due;Weight\r
      Müller;1,5;0;3;10,5\r
      José;2;0,5;2,5;12\r
      Ørsted;1,5;1;3;4,25\r
      ;;;;\r
      """;
  static final String TALKS =
      """
      id,start,end
      opening,09:00:00,10:30:00
      maps,10:00,10:20
      tables,10:20,10:40
      plots,10:30 AM,11:00 AM
      closing,1:00 PM,2:00 PM
      """;
  static final String MIXED_DURATIONS =
      """
      id,duration,release,due,weight
      A,1h30m,2025-06-02 08:00,2025-06-02 10:00,5
      B,45 min,2025-06-02T08:00:00,2025-06-02 09:00,3
      =1+1,0:30,2025-06-02 09:30,2025-06-02 10:00,1
      <b>D</b>,2h,2025-06-02 09:00,2025-06-02 10:00,9
      """;
  static final String ROOMS =
      """
      id,start,end,weight
      R1,2025-02-26,2025-02-28,180.50
      R2,2025-02-29,2025-03-02,210
      R3,2025-03-01,2025-03-01,0
      """;
  static final String AMBIGUOUS_DATES =
      """
      id,start,end
      K1,03/04/2025 09:00,03/04/2025 10:00
      K2,04/03/2025 09:00,05/03/2025 10:00
      """;

  private Samples() {}
}
