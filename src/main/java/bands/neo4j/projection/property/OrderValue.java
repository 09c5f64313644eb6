package bands.neo4j.projection.property;

import bands.neo4j.projection.Numbers;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalUnit;
import java.util.Comparator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value of the order property in a form that can be compared. It is split in two parts, because
 * one double could not hold a long, or a time with its nanoseconds, exactly.
 *
 * @param type in words for an error; only values of one type can be compared
 * @param whole the whole part of a number, or the seconds of a time
 * @param rest the fraction, or the nanoseconds; for a number that came as text, its nearest double
 * @param digits a number that came as text, which decides between two with the same nearest double
 */
record OrderValue(String type, long whole, double rest, @Nullable BigDecimal digits) {
  /** Values of one type, from the lowest. */
  static final Comparator<OrderValue> RISING =
      Comparator.comparingLong(OrderValue::whole)
          .thenComparingDouble(OrderValue::rest)
          .thenComparing(OrderValue::digits, Comparator.nullsFirst(Comparator.naturalOrder()));

  /** The bytes of a value with its digits, and of its slot in an array. */
  static final int BYTES = 128;

  /** The type of four digits as text, which are a number among numbers, and a year among dates. */
  static final String YEAR_OR_NUMBER = "a year or a number as text";

  static final String NUMBER_TEXT = "a number as text";
  static final String DATE_TEXT = "a date as text";

  private static final Pattern YEAR = Pattern.compile("\\d{4}");
  private static final long SECONDS_PER_DAY = 86_400;

  /** Converts a property's value, or returns null if it cannot be ordered. */
  static @Nullable OrderValue of(Object value) {
    Number number = Numbers.parse(value);
    if (number != null && value instanceof String text) {
      return ofDigits(Numbers.bare(text), number.doubleValue());
    }
    if (number != null) {
      // Adding 0.0 below turns -0.0 into 0.0, so that the two compare as equal.
      double rest = number instanceof Long ? 0 : number.doubleValue() - (double) number.longValue();
      return Double.isNaN(rest)
          ? null
          : new OrderValue("a number", number.longValue(), rest + 0.0, null);
    }
    if (value instanceof TemporalAccessor temporal) {
      return of(temporal, temporal instanceof LocalDate ? "a date" : "a date and time", "");
    }
    if (value instanceof TemporalAmount duration) {
      Duration length = Duration.ZERO;
      for (TemporalUnit unit : duration.getUnits()) {
        length = length.plus(unit.getDuration().multipliedBy(duration.get(unit)));
      }
      return new OrderValue("a duration", length.getSeconds(), length.getNano(), null);
    }
    // In text, a date may stand among times without a zone, as its midnight.
    TemporalAccessor time =
        value instanceof String text ? DateText.parse(Numbers.bare(text)) : null;
    return time == null ? null : of(time, "a date", " as text");
  }

  private static @Nullable OrderValue ofDigits(String text, double nearest) {
    try {
      return new OrderValue(
          YEAR.matcher(text).matches() ? YEAR_OR_NUMBER : NUMBER_TEXT,
          0,
          nearest + 0.0,
          new BigDecimal(text));
    } catch (NumberFormatException exponentTooLarge) {
      return null;
    }
  }

  /**
   * Returns this value as it is meant among values of the given type. Among dates, four digits
   * stand for the first day of that year.
   */
  OrderValue among(String otherType) {
    return type.equals(YEAR_OR_NUMBER) && otherType.equals(DATE_TEXT)
        ? of(LocalDate.of((int) rest, 1, 1), "a date", " as text")
        : this;
  }

  private static OrderValue of(TemporalAccessor time, String typeWithDate, String suffix) {
    long seconds =
        SECONDS_PER_DAY * field(time, ChronoField.EPOCH_DAY)
            + field(time, ChronoField.SECOND_OF_DAY)
            - field(time, ChronoField.OFFSET_SECONDS);
    String type =
        (time.isSupported(ChronoField.EPOCH_DAY) ? typeWithDate : "a time")
            + (time.isSupported(ChronoField.OFFSET_SECONDS) ? " with a zone" : "")
            + suffix;
    return new OrderValue(
        type.intern(), seconds, (double) field(time, ChronoField.NANO_OF_SECOND), null);
  }

  private static long field(TemporalAccessor time, ChronoField field) {
    return time.isSupported(field) ? time.getLong(field) : 0;
  }
}
