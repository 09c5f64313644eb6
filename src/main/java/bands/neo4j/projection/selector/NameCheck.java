package bands.neo4j.projection.selector;

import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Messages;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/**
 * Checks that the database knows the labels or relationship types of an argument. If it does not,
 * this guesses what the user meant, such as a Cypher pattern or a list of ids, and says what to
 * write instead.
 */
final class NameCheck {
  private static final Pattern ELEMENT_ID = Pattern.compile("\\d+:[0-9a-f-]{36}:\\d+");
  // What a Cypher pattern has around a name: brackets, arrows, a variable, a colon and backticks.
  private static final Pattern DECORATION =
      Pattern.compile("^[\\s(\\[<-]*(\\w*:)?|[\\s)\\]>-]*$|`");

  private final Transaction transaction;
  private final String argument;
  private final boolean labels;
  private final List<String> known;

  private NameCheck(Call call, String argument, boolean labels) {
    transaction = call.transaction();
    this.argument = argument;
    this.labels = labels;
    known = all(labels);
  }

  static NameCheck labels(Call call, String argument) {
    return new NameCheck(call, argument, true);
  }

  static NameCheck types(Call call, String argument) {
    return new NameCheck(call, argument, false);
  }

  private List<String> all(boolean ofLabels) {
    return ofLabels
        ? Messages.stream(transaction.getAllLabels()).map(Label::name).toList()
        : Messages.stream(transaction.getAllRelationshipTypes())
            .map(RelationshipType::name)
            .toList();
  }

  /** Whether the list holds '*', and the database has nothing of that very name. */
  boolean meansAll(List<?> items) {
    return items.stream().anyMatch("*"::equals) && !known.contains("*");
  }

  /** The distinct names, or a refusal of the first that the database has never seen. */
  List<String> require(List<?> items) {
    List<String> names = Arguments.as(items, String.class).stream().distinct().toList();
    for (String name : names) {
      if (!known.contains(name)) {
        throw Messages.unknown(argument, labels ? "label" : "relationship type", name, hint(name));
      }
    }
    return names;
  }

  /**
   * A sentence on what the unknown name may have meant, with a space before it; empty if nothing
   * comes to mind.
   */
  private String hint(String name) {
    if (ELEMENT_ID.matcher(name).matches()) {
      return idHint(labels, "elementId");
    }
    if (all(!labels).contains(name) && known.stream().noneMatch(name::equalsIgnoreCase)) {
      return " That is a "
          + (labels ? "relationship type" : "label")
          + ", so check the order of the arguments.";
    }
    List<String> all = knownParts(name, "[:&]");
    if (labels && all.size() > 1) {
      return " For the nodes that have all of these labels, pass COLLECT { MATCH (n:"
          + String.join(":", all)
          + ") RETURN n }.";
    }
    List<String> any = knownParts(name, "[|,;]");
    if (any.size() > 1) {
      return any.stream()
          .map(Messages::describe)
          .collect(Collectors.joining(", ", " For several, give a list: [", "]."));
    }
    if (any.size() == 1) {
      return " Give the bare name: " + Messages.describe(any.get(0)) + ".";
    }
    // Suggesting a near miss for one of several names would drop the others.
    return name.matches(".*[|,;].*")
        ? " For several, give a list such as ['A', 'B'], and check the spelling of each."
        : Messages.suggestion(bare(name), known);
  }

  /** The names between the separators, if the database has all of them; else none. */
  private List<String> knownParts(String name, String separators) {
    List<String> parts =
        Pattern.compile(separators)
            .splitAsStream(name)
            .map(NameCheck::bare)
            .filter(part -> !part.isEmpty())
            .toList();
    return known.containsAll(parts) ? parts : List.of();
  }

  /** The name without what a Cypher pattern has around it. */
  private static String bare(String name) {
    return DECORATION.matcher(name).replaceAll("");
  }

  /** What to write in the place of a list of ids or a map; empty for any other value. */
  static String otherSyntax(@Nullable Object value, boolean labels) {
    if (value instanceof Map<?, ?> map && !map.isEmpty()) {
      return map.keySet().stream()
              .map(Messages::describe)
              .sorted()
              .collect(
                  Collectors.joining(
                      ", ", " In the place of a projection map, give its names: [", "]."))
          + (labels
              ? ""
              : " Direction is ignored, and relationshipWeightProperty in the configuration names"
                  + " the weights.");
    }
    List<?> items = Arguments.items(value);
    return !items.isEmpty() && Arguments.allAre(items, Number.class) ? idHint(labels, "id") : "";
  }

  private static String idHint(boolean nodes, String function) {
    return String.format(
        " In the place of ids, pass COLLECT { MATCH %s WHERE %s(x) IN $ids RETURN x }.",
        nodes ? "(x)" : "()-[x]->()", function);
  }
}
