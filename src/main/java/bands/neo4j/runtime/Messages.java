package bands.neo4j.runtime;

import bands.graph.Permutations;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * The parts that error messages are made of: values and entities as a user would recognise them,
 * and suggestions for misspelt names.
 */
public final class Messages {
  // Longer text is cut off, so that one value does not push the remedy out of sight.
  private static final int LONGEST_VALUE = 60;
  // The properties by which a message names a node, the most telling first.
  private static final List<String> NAME_LIKE = List.of("name", "title", "id", "code", "key");

  private Messages() {}

  /** A value as a Cypher user would know it. An entity comes with its labels and its name. */
  public static String describe(@Nullable Object value) {
    if (value instanceof Node node) {
      return "node " + node.getElementId() + details(node, Messages::pattern);
    }
    if (value instanceof Relationship relationship) {
      return "relationship "
          + relationship.getElementId()
          + details(relationship, Messages::pattern);
    }
    if (value instanceof String text) {
      return "'" + shorten(text, LONGEST_VALUE) + "'";
    }
    if (value instanceof Map) {
      return "a map";
    }
    return value instanceof List || (value != null && value.getClass().isArray())
        ? "a list"
        : String.valueOf(value);
  }

  /**
   * A value as Cypher text, for a query that a message suggests. Keys of maps must be plain words.
   */
  public static String literal(@Nullable Object value) {
    if (value instanceof String text) {

      return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    } else if (value instanceof List<?> list) {
      return list.stream().map(Messages::literal).collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> entry.getKey() + ": " + literal(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return String.valueOf(value);
  }

  /** The entity's pattern after a space, or nothing if the entity is deleted. */
  private static <E extends Entity> String details(E entity, Function<E, String> pattern) {
    try {
      return Entities.read(entity, present -> " " + pattern.apply(present), "");
    } catch (IllegalStateException deletedByThisTransaction) {
      return "";
    }
  }

  private static String pattern(Relationship relationship) {
    return String.format(
        "%s-[:%s]->%s",
        pattern(relationship.getStartNode()),
        relationship.getType().name(),
        pattern(relationship.getEndNode()));
  }

  /** The node's labels, and the property that is most likely its name. */
  private static String pattern(Node node) {
    List<String> keys = stream(node.getPropertyKeys()).sorted().toList();
    String name =
        Stream.concat(
                NAME_LIKE.stream().flatMap(like -> keys.stream().filter(like::equalsIgnoreCase)),
                keys.stream().filter(key -> key.matches(".*([nN]ame|Id|_id)")))
            .findFirst()
            .map(key -> " {" + key + ": " + describe(node.getProperty(key, null)) + "}")
            .orElse("");
    String labels =
        stream(node.getLabels()).map(label -> ":" + label.name()).collect(Collectors.joining());
    return "(" + (labels + name).strip() + ")";
  }

  /** A sentence with the query that fetches the entity, with a space before it. */
  public static String howToFetch(@Nullable Entity entity) {
    return entity == null
        ? ""
        : " To see it: MATCH "
            + (entity instanceof Node ? "(x)" : "()-[x]->()")
            + " WHERE elementId(x) = '"
            + entity.getElementId()
            + "' RETURN x";
  }

  private static String shorten(String text, int longest) {
    return text.length() <= longest ? text : text.substring(0, longest) + "...";
  }

  /**
   * A sentence that suggests the nearest known name, with a space before it; empty if none is near.
   * A name is near if at most two letters, or at most a third of them, would have to change. It is
   * also near if one name contains the other and both have more than three letters.
   */
  public static String suggestion(String name, Iterable<String> known) {
    String lower = name.toLowerCase(Locale.ROOT);
    String nearest = null;
    int least = Math.max(2, name.length() / 3) + 1;
    for (String candidate : known) {
      String other = candidate.toLowerCase(Locale.ROOT);
      boolean contained =
          Math.min(lower.length(), other.length()) > 3
              && (other.contains(lower) || lower.contains(other));
      int distance =
          Math.abs(lower.length() - other.length()) < least ? editDistance(lower, other) : least;
      distance = contained ? Math.min(distance, 2) : distance;
      if (distance < least && !candidate.equals(name)) {
        least = distance;
        nearest = candidate;
      }
    }
    return nearest == null ? "" : " Did you mean " + describe(nearest) + "?";
  }

  /** The fewest letters to insert, delete or replace to turn one text into the other. */
  private static int editDistance(String first, String second) {
    int[] row = Permutations.identity(second.length() + 1);
    for (int i = 0; i < first.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < second.length(); j++) {
        int replace = diagonal + (first.charAt(i) == second.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replace, Math.min(row[j], diagonal) + 1);
      }
    }
    return row[second.length()];
  }

  /** The refusal of a label, type or property that the database has never seen. */
  public static IllegalArgumentException unknown(
      String argument, String kind, String name, String hint) {
    return new IllegalArgumentException(
        String.format(
            "%s: the database has no %s %s.%s",
            argument,
            kind,
            describe(name),
            hint.isEmpty() ? " Check its spelling and letter case." : hint));
  }

  /** Refuses the value of a configuration key unless the database knows a property of that name. */
  public static void requireProperty(Transaction transaction, String key, String name) {
    List<String> known = stream(transaction.getAllPropertyKeys()).toList();
    if (!known.contains(name)) {
      throw unknown(key, "property", name, suggestion(name, known));
    }
  }

  /** The items of one of Neo4j's iterables as a stream. */
  public static <T> Stream<T> stream(Iterable<T> items) {
    return StreamSupport.stream(items.spliterator(), false);
  }

  /** Bytes in the unit that Neo4j's settings use. */
  public static String bytes(long bytes) {
    int power = Math.min(4, (63 - Long.numberOfLeadingZeros(Math.max(1, bytes))) / 10);
    return power == 0
        ? bytes + " B"
        : String.format(
            Locale.ROOT, "%.1f %siB", bytes / Math.pow(1024, power), "KMGT".charAt(power - 1));
  }
}
