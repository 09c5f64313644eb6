package bands.tools.edges.rows;

import bands.tools.edges.format.Choice;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises a list of contacts, whose rows have a time and then two nodes. */
final class Contacts {
  private static final Pattern TIME_NAME =
      Pattern.compile(
          "(?i)t|ts|(unix|date)?[ _]?time([ _]?(stamp|step))?|date|day|year|step|frame");
  private static final Pattern DATE_OR_CLOCK =
      Pattern.compile(
          "(\\d{4}[-/]\\d\\d?[-/]\\d\\d?|\\d\\d?[./]\\d\\d?[./]\\d{4}|\\d\\d?:\\d\\d(:\\d\\d)?)([T"
              + " ].*)?");
  // With fewer rows, weights and ids may look like people and times by chance.
  private static final int CONVINCING = 20;

  private Contacts() {}

  /** Whether the first column is a time. Where -Dcolumns is given, a doubt counts as yes. */
  static boolean startWithTime(Header table, ReadingContext reading) {
    List<Row> rows = table.rows();
    if (table.width() < 3) {
      return false;
    }
    Row names = table.names();
    boolean named = !Columns.isNumeric(rows, 2);
    double alike = overlap(rows, 1, 2);
    if ((names != null && TIME_NAME.matcher(names.field(0)).matches())
        || rows.stream().allMatch(row -> DATE_OR_CLOCK.matcher(row.field(0)).matches())) {
      return named || alike > 0;
    }
    if (names != null
        || alike == 0
        || !Columns.isNumeric(rows, 0)
        || rows.stream().anyMatch(row -> row.field(1).equals(row.field(2)) && !named)) {
      return false;
    }
    return named ? beforeNames(rows, reading) : beforeIds(rows, alike, reading);
  }

  /** A number before two names is a weight, unless it rises while pairs come again. */
  private static boolean beforeNames(List<Row> rows, ReadingContext reading) {
    boolean repeats =
        rows.stream().map(row -> List.of(row.field(1), row.field(2))).distinct().count()
            < rows.size();
    return repeats
        && rises(rows)
        && !Columns.countsRows(rows)
        && (Columns.holdsTimes(rows, 0)
            || ask(rows, new Choice("columns", "2,3,1", "it is a weight"), reading));
  }

  /** Columns 2 and 3 share their ids, and column 1 does not. */
  private static boolean beforeIds(List<Row> rows, double alike, ReadingContext reading) {
    boolean many = rows.size() >= CONVINCING && alike >= 0.5;
    boolean apart =
        many ? 4 * overlap(rows, 0, 1) < alike : alike >= 0.25 && overlap(rows, 0, 1) == 0;
    if (apart && many && rises(rows)) {
      return true;
    }
    // No weight is always above the id of the target.
    boolean sortedPairs =
        many && rows.stream().allMatch(row -> Row.id(row.field(1)) < Row.id(row.field(2)));
    return (apart || sortedPairs)
        && ask(rows, new Choice("columns", "1,2,3", "it is the source"), reading);
  }

  private static boolean ask(List<Row> rows, Choice otherwise, ReadingContext reading) {
    if (reading.option("columns").isEmpty()) {
      throw new Unreadable(
          rows.get(0).line(),
          rows.get(0).quoted() + " may be a time and two nodes.",
          List.of(new Choice("columns", "2,3", "the first number is a time"), otherwise));
    }
    return true;
  }

  /** Whether the first column has whole numbers that never fall, and are not all the same. */
  private static boolean rises(List<Row> rows) {
    long[] times = rows.stream().mapToLong(row -> Row.id(row.field(0))).toArray();
    return times[0] >= 0
        && times[0] < times[times.length - 1]
        && IntStream.range(1, times.length).allMatch(i -> times[i - 1] <= times[i]);
  }

  /** The share of two columns' values that both have. */
  private static double overlap(List<Row> rows, int first, int second) {
    Set<String> firsts = Row.values(rows, first);
    Set<String> seconds = Row.values(rows, second);
    long both = firsts.stream().filter(seconds::contains).count();
    return (double) both / (firsts.size() + seconds.size() - both);
  }
}
