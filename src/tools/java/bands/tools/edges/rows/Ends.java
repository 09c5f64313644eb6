package bands.tools.edges.rows;

import bands.tools.edges.format.Choice;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.TwoKinds;
import bands.tools.edges.format.Unreadable;
import java.util.BitSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells whether an edge list's sources and targets are one kind of node or two. It matters most
 * where both are numbered from 1, since user 1 is then not film 1.
 */
final class Ends {
  // One column's ids reach this many times as far as the other's.
  private static final double UNEVEN = 1.25;
  private static final int MANY_ROWS = 50;

  private final Header table;
  private final List<Row> rows;
  private final int source;
  private final int target;

  Ends(Header table, Columns columns) {
    this.table = table;
    rows = table.rows();
    source = columns.source();
    target = columns.target();
  }

  TwoKinds named(BitSet targets) {
    String first = ColumnNames.idSpace(table.name(source)).orElse(table.name(source));
    String second = ColumnNames.idSpace(table.name(target)).orElse(table.name(target));
    return first.isEmpty() || second.isEmpty() || first.equals(second)
        ? TwoKinds.unnamed(targets, null)
        : new TwoKinds(first, second, targets, null);
  }

  /** The number of kinds, or a refusal if it is in doubt. */
  int kinds(ReadingContext reading) {
    String first = table.name(source);
    String second = table.name(target);
    if (!ColumnNames.idSpace(first).equals(ColumnNames.idSpace(second))) {
      return 2;
    }
    Set<String> sources = Row.values(rows, source);
    Set<String> targets = Row.values(rows, target);
    Optional<String> shared = sources.stream().filter(targets::contains).min(String::compareTo);
    boolean knownAsTwo = ColumnNames.areTwoKinds(first, second);
    // Columns without names count as a pair.
    boolean pair = !knownAsTwo && ColumnNames.areOneKind(first, second);
    if (shared.isEmpty()) {
      // A forest has two sides by chance.
      boolean dense =
          Math.min(sources.size(), targets.size()) > 1
              && rows.size() >= sources.size() + targets.size();
      return !pair || dense ? 2 : 1;
    }
    boolean numbered = Columns.isNumeric(rows, source) && Columns.isNumeric(rows, target);
    // Two kinds share numbers readily, but share most of their names only if they are one kind.
    if (!pair && (numbered || !Columns.shareMost(rows, source, target))) {
      if (knownAsTwo) {
        return 2;
      }
      throw ask(shared.get());
    }
    if (numbered) {
      if (table.names() == null && areNumberedApart(sources, targets)) {
        throw ask(shared.get());
      }
      reading.note(
          "An id is the same node in both columns. If they are two kinds, give -Dkinds=2.");
    }
    return 1;
  }

  private Unreadable ask(String shared) {
    return new Unreadable(
        ReadingContext.quote(shared)
            + " is both a source and a target, but "
            + table.label(source)
            + " and "
            + table.label(target)
            + " may be different kinds of node, such as users and films.",
        List.of(
            new Choice("kinds", "2", "they are two kinds of node"),
            new Choice("kinds", "1", "they are one kind of node")));
  }

  /** Whether each column of a list without a header seems to be numbered on its own. */
  private boolean areNumberedApart(Set<String> sources, Set<String> targets) {
    boolean loops = rows.stream().anyMatch(row -> row.field(source).equals(row.field(target)));
    if (!loops && (isOneWay() || expectedLoops() >= 3)) {
      return false;
    }
    LongSummaryStatistics first = sources.stream().mapToLong(Row::id).summaryStatistics();
    LongSummaryStatistics second = targets.stream().mapToLong(Row::id).summaryStatistics();
    long gapless = Stream.of(first, second).filter(Ends::isGapless).count();
    boolean uneven =
        Math.max(first.getMax(), second.getMax())
            >= UNEVEN * Math.min(first.getMax(), second.getMax());
    return loops
        ? (gapless > 0 && uneven) || (gapless == 2 && first.getMax() != second.getMax())
        : gapless == 2 && uneven && rows.size() >= MANY_ROWS;
  }

  private static boolean isGapless(LongSummaryStatistics ids) {
    return (ids.getMin() == 0 || ids.getMin() == 1)
        && ids.getMax() - ids.getMin() + 1 == ids.getCount();
  }

  /** Whether each pair is written with its lower id first, or each with it last. */
  private boolean isOneWay() {
    return rows.size() >= MANY_ROWS / 5
        && rows.stream()
                .map(row -> Row.id(row.field(source)) < Row.id(row.field(target)))
                .distinct()
                .count()
            == 1;
  }

  /** The rows with the same id twice that chance would give two kinds. */
  private double expectedLoops() {
    Map<String, Long> uses =
        rows.stream()
            .collect(Collectors.groupingBy(row -> row.field(source), Collectors.counting()));
    return rows.stream().mapToDouble(row -> uses.getOrDefault(row.field(target), 0L)).sum()
        / rows.size();
  }
}
