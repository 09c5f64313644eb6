package bands.tools.edges.rows;

import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.TwoKinds;
import bands.tools.edges.format.Unreadable;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether an edge list's sources and targets are one kind of node or two. It matters most
 * where both are numbered from 1, since user 1 is then not film 1.
 */
final class Ends {
  private static final Pattern AGENT =
      Pattern.compile(
          "user|customer|client|person|member|author|actor|student|listener|reader|reviewer|voter|order|basket|site|plot|sample|plant|doc|document");
  private static final Pattern THING =
      Pattern.compile(
          "item|movie|film|product|book|song|track|artist|album|game|anime|business|place|venue|event|group|paper|article|course|tag|species|taxon|genus|pollinator|word|term");
  // Names of roles, which nodes of one kind play.
  private static final Pattern ROLE =
      Pattern.compile(
          ".?|.*(friend|follow|parent|child|manager|boss|citing|cited|caller|callee|neighbo|partner|winner|loser|trustee|head|tail|other).*");
  private static final Pattern ID = Pattern.compile("(?i).+(id|no|nr)|rows?|col(umn)?s?");
  // One column's ids reach this many times as far as the other's.
  private static final double UNEVEN = 1.25;
  // So few names in both columns may be namesakes.
  private static final double FEW_SHARED = 0.05;
  private static final int MANY_ROWS = 50;

  private final List<Row> rows;
  private final int source;
  private final int target;
  private final String sourceName;
  private final String targetName;

  Ends(@Nullable Row names, List<Row> rows, Columns columns) {
    this.rows = rows;
    source = columns.source();
    target = columns.target();
    sourceName = names == null ? "" : names.field(source);
    targetName = names == null ? "" : names.field(target);
  }

  TwoKinds named(BitSet targets) {
    return sourceName.isEmpty() || targetName.isEmpty() || sourceName.equals(targetName)
        ? TwoKinds.unnamed(targets, null)
        : new TwoKinds(sourceName, targetName, targets, null);
  }

  /** The number of kinds, or a refusal if it is in doubt. */
  int kinds(ReadingContext reading) {
    Set<String> sources = Row.values(rows, source);
    Set<String> targets = Row.values(rows, target);
    List<String> shared = sources.stream().filter(targets::contains).sorted().toList();
    int fewer = Math.min(sources.size(), targets.size());
    boolean stated = isPair(AGENT, THING) || isPair(THING, AGENT);
    if (shared.isEmpty()) {
      // A forest has two sides by chance.
      return stated || (fewer > 1 && rows.size() >= sources.size() + targets.size()) ? 2 : 1;
    }
    boolean numbered = Columns.isNumeric(rows, source) && Columns.isNumeric(rows, target);
    boolean namesakes = shared.size() <= FEW_SHARED * fewer;
    if (stated && (numbered || namesakes)) {
      return 2;
    }
    if (!isOneNoun()
        && (numbered ? areNumberedApart(sources, targets) : namesakes && areUnlike())) {
      throw new Unreadable(
          ReadingContext.quote(shared.get(0))
              + " is both a source and a target, but the two may be different kinds of node, such"
              + " as users and films. Give -Dkinds=2 if they are, or -Dkinds=1 if it is one node.");
    }
    if (numbered) {
      reading.note(
          "An id is the same node in both columns. If they are two kinds, give -Dkinds=2.");
    }
    return 1;
  }

  /** A column's name without what marks it as an id, or as the first or second of a pair. */
  private static String noun(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}]+[ab]$|[^\\p{L}]", "")
        .replaceFirst("(?<=..)(id|no|nr|name|title)$", "");
  }

  private boolean isPair(Pattern first, Pattern second) {
    return first.matcher(noun(sourceName)).matches() && second.matcher(noun(targetName)).matches();
  }

  private boolean isOneNoun() {
    String first = noun(sourceName);
    String second = noun(targetName);
    return first.length() > 1
        && second.length() > 1
        && (first.contains(second) || second.contains(first));
  }

  private boolean areUnlike() {
    return Stream.of(sourceName, targetName)
        .noneMatch(name -> Columns.isKnownName(name) || ROLE.matcher(noun(name)).matches());
  }

  private boolean areNumberedApart(Set<String> sources, Set<String> targets) {
    boolean loops = rows.stream().anyMatch(row -> row.field(source).equals(row.field(target)));
    if ((!loops && (isOneWay() || expectedLoops() >= 3))
        || (sources.equals(targets) && isSymmetric())) {
      return false;
    }
    if (areUnlike()
        && (loops || Stream.of(sourceName, targetName).allMatch(ID.asMatchPredicate()))) {
      return true;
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

  private boolean isSymmetric() {
    Set<String> arcs =
        rows.stream()
            .map(row -> row.field(source) + " " + row.field(target))
            .collect(Collectors.toSet());
    return rows.stream()
        .allMatch(row -> arcs.contains(row.field(target) + " " + row.field(source)));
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
