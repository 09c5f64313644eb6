package bands.neo4j.projection.property;

import java.time.DateTimeException;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times from text that starts with the year, which leaves no doubt about day and
 * month.
 */
final class DateText {
  /**
   * These turn what databases, spreadsheets and logs print into ISO 8601, and are applied in this
   * order. They unify the separators, fill in a missing month or day, pad single digits, put a T
   * before the time, and give the zone a standard form.
   */
  private static final List<Rewrite> REWRITES =
      List.of(
          new Rewrite("^(\\d{4})([-/.])(\\d\\d?)\\2(\\d\\d?)(?!\\d)", "$1-$3-$4"),
          new Rewrite("^(\\d{4})[-/](\\d\\d?)$", "$1-$2-01"),
          new Rewrite("^(\\d{4})$", "$1-01-01"),
          new Rewrite("^(\\d{4}-)(\\d-)", "$10$2"),
          new Rewrite("^(\\d{4}-\\d\\d-)(\\d)(?!\\d)", "$10$2"),
          new Rewrite("^(\\d{4}-\\d\\d-\\d\\d) +", "$1T"),
          new Rewrite("(^|T)(\\d:)", "$10$2"),
          new Rewrite(" ?(UTC|GMT)$", "Z"),
          new Rewrite("(:\\d\\d(?:\\.\\d+)?) ?([+-]\\d\\d):?(\\d\\d)$", "$1$2:$3"),
          new Rewrite("(:\\d\\d(?:\\.\\d+)?) ?([+-]\\d\\d)$", "$1$2:00"));

  private record Rewrite(Pattern pattern, String replacement) {
    Rewrite(String regex, String replacement) {
      this(Pattern.compile(regex), replacement);
    }
  }

  private DateText() {}

  /** Parses the text, or returns null if it is not a date or a time. */
  static @Nullable TemporalAccessor parse(String text) {
    String iso = text;
    for (Rewrite rewrite : REWRITES) {
      iso = rewrite.pattern.matcher(iso).replaceFirst(rewrite.replacement);
    }
    try {
      return format(iso).parse(iso);
    } catch (DateTimeException notIso) {
      return null;
    }
  }

  private static DateTimeFormatter format(String iso) {
    if (iso.contains(":")) {
      return iso.contains("T") ? DateTimeFormatter.ISO_DATE_TIME : DateTimeFormatter.ISO_TIME;
    }
    if (iso.contains("W")) {
      return DateTimeFormatter.ISO_WEEK_DATE;
    }
    return iso.length() == "2000-001".length()
        ? DateTimeFormatter.ISO_ORDINAL_DATE
        : DateTimeFormatter.ISO_LOCAL_DATE;
  }
}
