package bands.manual;

import bands.tools.support.Cypher;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One of the plugin's procedures or functions, as Neo4j lists it.
 *
 * @param arguments each argument's name, followed by its default if it has one
 * @param columns each column's type by its name; empty for a function
 */
record Signature(
    String name, List<String> arguments, Map<String, String> columns, String description) {
  private static final Pattern FIELD = Pattern.compile("(\\w+(?: = \\S+)?) :: ([A-Z<>]+)");

  static List<Signature> all(Cypher db) {
    return Stream.of("PROCEDURES", "FUNCTIONS")
        .map(kind -> "SHOW " + kind + " YIELD * WHERE name STARTS WITH 'bands.'")
        .flatMap(query -> db.run(query).stream())
        .map(Signature::of)
        .toList();
  }

  private static Signature of(Map<String, Object> row) {
    String[] halves = row.get("signature").toString().split("\\) :: ");
    return new Signature(
        row.get("name").toString(),
        List.copyOf(fields(halves[0]).keySet()),
        fields(halves[1]),
        row.get("description").toString());
  }

  private static Map<String, String> fields(String text) {
    Map<String, String> types = new LinkedHashMap<>();
    for (Matcher field = FIELD.matcher(text); field.find(); ) {
      types.put(field.group(1), field.group(2));
    }
    return types;
  }

  /** The call as the manual writes it. Neo4j lists a default of text without its quotes. */
  String syntax() {
    return name + "(" + String.join(", ", arguments).replace("*", "'*'") + ")";
  }

  boolean takesKeys() {
    return arguments.contains("configuration = {}");
  }

  /** A query that makes the call on the graph (:A)-[:R]->(:B), with the parameter keys. */
  String query() {
    String call =
        arguments.stream()
            .map(argument -> valueFor(argument.split(" ")[0]))
            .collect(Collectors.joining(", ", name + "(", ")"));
    return "MATCH (a:A), (b:B) "
        + (columns.isEmpty()
            ? "RETURN " + call
            : "CALL " + call + " YIELD " + columns.keySet().iterator().next() + " AS c RETURN c");
  }

  private static String valueFor(String argument) {
    return switch (argument) {
      case "nodes", "relationships" -> "'*'";
      case "rowNodes" -> "'A'";
      case "columnNodes" -> "'B'";
      case "k", "maxK" -> "2";
      case "node", "sourceNodes", "a" -> "a";
      case "b" -> "b";
      case "configuration" -> "$keys";
      default -> throw new IllegalArgumentException("Add a value for the argument " + argument);
    };
  }
}
