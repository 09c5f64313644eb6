package bands.read;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value of the order property, split so that longs and nanoseconds compare exactly.
 *
 * @param kind only values of one kind can be compared
 */
record OrderValue(String kind, long whole, double rest) {
  private static final Pattern SPACE_BEFORE_TIME = Pattern.compile("^(\\d{4}-\\d\\d-\\d\\d) ");
  private static final Pattern OFFSET_WITHOUT_COLON =
      Pattern.compile("(:\\d\\d(?:\\.\\d+)?[+-]\\d\\d)(\\d\\d)$");
  private static final Pattern YEAR_AND_MONTH = Pattern.compile("\\d{4}-\\d\\d");
  private static final long SECONDS_PER_DAY = 86_400;

  /** Null if the value has no place in an order. */
  static @Nullable OrderValue of(Object value) {
    Number number = Numbers.parse(value);
    if (number != null) {
      String kind = value instanceof String ? "a number as text" : "a number";
      boolean exact = number instanceof Long;
      double rest = exact ? 0 : number.doubleValue() - (double) number.longValue();
      return Double.isNaN(rest) ? null : new OrderValue(kind, number.longValue(), rest + 0.0);
    }
    if (value instanceof TemporalAccessor temporal) {
      return of(temporal, temporal instanceof LocalDate ? "a date" : "a date and time", "");
    }
    if (value instanceof TemporalAmount duration) {
      Duration length = Duration.ZERO;
      for (TemporalUnit unit : duration.getUnits()) {
        length = length.plus(unit.getDuration().multipliedBy(duration.get(unit)));
      }
      return new OrderValue("a duration", length.getSeconds(), length.getNano());
    }
    return value instanceof String text ? ofText(Numbers.bare(text)) : null;
  }

  private static @Nullable OrderValue ofText(String text) {
    String iso =
        OFFSET_WITHOUT_COLON
            .matcher(SPACE_BEFORE_TIME.matcher(text).replaceFirst("$1T"))
            .replaceFirst("$1:$2");
    DateTimeFormatter format;
    if (iso.contains(":")) {
      format = iso.contains("T") ? DateTimeFormatter.ISO_DATE_TIME : DateTimeFormatter.ISO_TIME;
    } else if (iso.contains("W")) {
      format = DateTimeFormatter.ISO_WEEK_DATE;
    } else {
      format =
          iso.length() == "2000-001".length()
              ? DateTimeFormatter.ISO_ORDINAL_DATE
              : DateTimeFormatter.ISO_LOCAL_DATE;
    }
    try {
      // In text, a date may stand among times of the same zone-less kind, as its midnight.
      return of(
          format.parse(YEAR_AND_MONTH.matcher(iso).matches() ? iso + "-01" : iso),
          "a date",
          " as text");
    } catch (DateTimeException notIso) {
      return null;
    }
  }

  private static OrderValue of(TemporalAccessor time, String dated, String form) {
    long seconds =
        SECONDS_PER_DAY * field(time, ChronoField.EPOCH_DAY)
            + field(time, ChronoField.SECOND_OF_DAY)
            - field(time, ChronoField.OFFSET_SECONDS);
    String kind =
        (time.isSupported(ChronoField.EPOCH_DAY) ? dated : "a time")
            + (time.isSupported(ChronoField.OFFSET_SECONDS) ? " with a zone" : "")
            + form;
    return new OrderValue(kind, seconds, (double) field(time, ChronoField.NANO_OF_SECOND));
  }

  private static long field(TemporalAccessor time, ChronoField field) {
    return time.isSupported(field) ? time.getLong(field) : 0;
  }
}
