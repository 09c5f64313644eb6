package bands.neo4j.runtime;

import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.ResourceIterator;

/**
 * Reads nodes and relationships that another transaction may delete at any moment.
 *
 * <p>Neo4j's reads take no locks, so any read of an entity can throw {@link NotFoundException},
 * even just after a successful lookup. This is the only class that catches it. Each method treats a
 * null entity as a deleted one, so it can be given what {@link Ids#node} returns.
 */
public final class Entities {
  private Entities() {}

  /** The result of the read, or null if the entity is deleted. */
  public static <E, T> @Nullable T readOrNull(@Nullable E entity, Function<E, @Nullable T> read) {
    try {
      return entity == null ? null : read.apply(entity);
    } catch (NotFoundException deleted) {
      return null;
    }
  }

  /** The result of the read, or the given value if the entity is deleted. */
  public static <E, T> T read(@Nullable E entity, Function<E, T> read, T ifDeleted) {
    return Objects.requireNonNullElse(readOrNull(entity, read), ifDeleted);
  }

  /** Whether the entity still exists and passes the test. */
  public static <E extends Entity> boolean test(@Nullable E entity, Predicate<E> test) {
    return read(entity, test::test, false);
  }

  /** Runs the action on the entity. Returns false if the entity turned out to be deleted. */
  public static <E extends Entity> boolean ifPresent(@Nullable E entity, Consumer<E> action) {
    return test(
        entity,
        present -> {
          action.accept(present);
          return true;
        });
  }

  /** A property's value, or null if the entity lacks it or is deleted. */
  public static @Nullable Object property(@Nullable Entity entity, String key) {
    return readOrNull(entity, present -> present.getProperty(key, null));
  }

  /** Those of the properties that the entity has. A deleted entity has none. */
  public static Map<String, Object> properties(@Nullable Entity entity, String... keys) {
    return read(entity, present -> present.getProperties(keys), Map.of());
  }

  /**
   * Visits entities for as long as the action returns true, and closes the iterator. An entity that
   * is deleted during its visit is skipped, and the visit goes on with the next.
   *
   * @return whether the visit reached the end
   */
  public static <E extends Entity> boolean visitWhile(
      ResourceIterator<E> entities, Predicate<E> action) {
    Function<E, Boolean> goOn = action::test;
    try (entities) {
      while (entities.hasNext()) {
        if (!read(entities.next(), goOn, true)) {
          return false;
        }
      }
      return true;
    }
  }
}
