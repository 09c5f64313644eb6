package bands.tools.support;

import java.util.List;
import java.util.Map;

/** Something that runs Cypher, each statement in a transaction of its own. */
@FunctionalInterface
public interface Cypher {
  List<Map<String, Object>> run(String query, Map<String, Object> parameters);

  default List<Map<String, Object>> run(String query) {
    return run(query, Map.of());
  }

  /** The only row of a query. */
  default Map<String, Object> row(String query, Map<String, Object> parameters) {
    List<Map<String, Object>> rows = run(query, parameters);
    if (rows.size() != 1) {
      throw new IllegalStateException("Expected one row but got " + rows.size() + " from " + query);
    }
    return rows.get(0);
  }

  default Map<String, Object> row(String query) {
    return row(query, Map.of());
  }

  /** The only value of a query. */
  default Object value(String query) {
    return row(query).values().iterator().next();
  }

  /** The only value of a query, which is a number. */
  default double number(String query) {
    return ((Number) value(query)).doubleValue();
  }
}
