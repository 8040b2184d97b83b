package echelon.internal.sales;

import echelon.internal.io.Names;
import java.time.LocalDate;

/**
 * The time that one figure of demand covers. Periods are numbered consecutively; weeks start on
 * Monday.
 */
public enum Period {
  DAY(0),
  WEEK(0),
  MONTH(1),
  QUARTER(3),
  YEAR(12);

  /** Day 0, 1 January 1970, was a Thursday. */
  private static final int THURSDAY = 3;

  private final int months;

  Period(int months) {
    this.months = months;
  }

  /** From 0 for Monday. */
  public static int weekday(int day) {
    return Math.floorMod(day + THURSDAY, 7);
  }

  /** The period that holds a day. */
  int of(int day) {
    if (months == 0) {
      return this == DAY ? day : Math.floorDiv(day + THURSDAY, 7);
    }
    LocalDate date = LocalDate.ofEpochDay(day);
    return (12 * date.getYear() + date.getMonthValue() - 1) / months;
  }

  public int firstDay(int period) {
    if (months == 0) {
      return this == DAY ? period : 7 * period - THURSDAY;
    }
    return (int) LocalDate.of(0, 1, 1).plusMonths((long) period * months).toEpochDay();
  }

  /** How many make a year. Days make 52 whole weeks, so that a year ago was the same weekday. */
  public int perYear() {
    return months > 0 ? 12 / months : this == DAY ? 364 : 52;
  }

  public String noun() {
    return Names.of(this);
  }

  /** Such as "1,200 days". */
  public String count(long periods) {
    return Names.count(periods, noun());
  }
}
