package bands.neo4j.projection;

import java.util.function.Predicate;
import org.neo4j.graphdb.ResourceIterator;

/** Loops over Neo4j's iterators, which must be closed if they are left early. */
final class Cursors {
  private Cursors() {}

  /** Visits items while the action says to go on, and tells whether it came to the end. */
  static <T> boolean visitWhile(ResourceIterator<T> items, Predicate<T> action) {
    try (items) {
      while (items.hasNext()) {
        if (!action.test(items.next())) {
          return false;
        }
      }
      return true;
    }
  }
}
