package bands.neo4j.projection.selector;

import bands.neighbourhood.Direction;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;

/**
 * An argument that selects relationships: '*' for all, a type or a list of types, a list of
 * relationships, or a list of pairs that Cypher has computed. At most one of the four fields is in
 * use.
 */
public record RelationshipSelector(
    boolean all, List<RelationshipType> types, List<Relationship> listed, List<GivenPair> pairs) {
  private static final List<String> PAIR_KEYS = List.of("source", "target", "weight");

  /**
   * Two nodes to treat as joined. The weight is as the user gave it, and is checked when it is
   * read.
   */
  public record GivenPair(Node source, Node target, @Nullable Object weight) {}

  /** Checks a user's argument {@code relationships}, in any of its forms. */
  public static RelationshipSelector parse(Call call, @Nullable Object value) {
    List<?> items = Arguments.items(value);
    if (Arguments.allAre(items, Relationship.class)) {
      return new RelationshipSelector(
          false,
          List.of(),
          Arguments.stored(
              call, "relationships", Arguments.as(items, Relationship.class), Ids::relationship),
          List.of());
    }
    if (Arguments.allAre(items, Map.class)
        && !items.stream().anyMatch(item -> isProjection(call, item))) {
      List<GivenPair> pairs = new ArrayList<>();
      items.forEach(item -> pairs.add(pair((Map<?, ?>) item, pairs.size())));
      return new RelationshipSelector(false, List.of(), List.of(), pairs);
    }
    return parseTypes(
        call,
        "relationships",
        value,
        "a type, a list of types, '*' for all, a list of relationships, or a list of {source,"
            + " target, weight} maps");
  }

  /** Whether the map has types for keys, as the projections of Graph Data Science do. */
  private static boolean isProjection(Call call, Object item) {
    return item instanceof Map<?, ?> map
        && PAIR_KEYS.stream().noneMatch(map::containsKey)
        && (map.values().stream().anyMatch(Map.class::isInstance)
            || Messages.stream(call.transaction().getAllRelationshipTypes())
                .anyMatch(type -> map.containsKey(type.name())));
  }

  /** Checks an argument that takes only a type, a list of types or '*'. */
  public static RelationshipSelector parseTypes(
      Call call, String argument, @Nullable Object value) {
    return parseTypes(call, argument, value, "a type, a list of types, or '*' for all");
  }

  private static RelationshipSelector parseTypes(
      Call call, String argument, @Nullable Object value, String expected) {
    if ("*".equals(value)) {
      return new RelationshipSelector(true, List.of(), List.of(), List.of());
    }
    List<?> items = Arguments.items(value);
    if (!Arguments.allNames(items)) {
      throw Arguments.refusal(
          argument,
          value,
          expected,
          NameCheck.otherSyntax(items.size() == 1 ? items.get(0) : value, false));
    }
    NameCheck names = NameCheck.types(call, argument);
    boolean all = names.meansAll(items);
    return new RelationshipSelector(
        all,
        all ? List.of() : names.require(items).stream().map(RelationshipType::withName).toList(),
        List.of(),
        List.of());
  }

  private static GivenPair pair(Map<?, ?> map, int index) {
    for (Object key : map.keySet()) {
      if (!PAIR_KEYS.contains(key)) {
        throw new IllegalArgumentException(
            String.format(
                "relationships: pair %s has the key %s. The keys are source, target and weight.%s",
                index,
                Messages.describe(key),
                Messages.suggestion(String.valueOf(key), PAIR_KEYS)));
      }
    }
    if (map.get("source") instanceof Node source && map.get("target") instanceof Node target) {
      return new GivenPair(source, target, map.get("weight"));
    }
    throw new IllegalArgumentException(
        String.format(
            "relationships: pair %s has source %s and target %s. Give a node for each.",
            index, Messages.describe(map.get("source")), Messages.describe(map.get("target"))));
  }

  /** Selects by these types, whether or not the database has them. None means all types. */
  public static RelationshipSelector ofNames(List<String> names) {
    return new RelationshipSelector(
        names.isEmpty(),
        names.stream().map(RelationshipType::withName).toList(),
        List.of(),
        List.of());
  }

  /** The types sorted by name, none for all types, or null for a list of relationships or pairs. */
  public @Nullable List<String> names() {
    return isByType() ? types.stream().map(RelationshipType::name).sorted().toList() : null;
  }

  /** Whether a map is meant as a pair or a projection, and so not as a configuration. */
  public static boolean isMeantAsRelationships(Map<?, ?> map) {
    return PAIR_KEYS.stream().anyMatch(map::containsKey)
        || map.values().stream().anyMatch(Map.class::isInstance);
  }

  /** Whether the selection is by type or '*', so that the relationships have to be looked up. */
  public boolean isByType() {
    return all || !types.isEmpty();
  }

  /** Whether the relationship has a selected type. Any passes if the selection is not by type. */
  public boolean stillSelects(Relationship relationship) {
    for (RelationshipType type : types) {
      if (relationship.isType(type)) {
        return true;
      }
    }
    return types.isEmpty();
  }

  /**
   * How many relationships of the selected types a node has. Neo4j knows this for a hub without
   * reading them. A deleted node has none.
   */
  public int degree(@Nullable Node node, Direction direction) {
    org.neo4j.graphdb.Direction along = inNeo4j(direction);
    return Entities.read(
        node,
        present ->
            all
                ? present.getDegree(along)
                : types.stream().mapToInt(type -> present.getDegree(type, along)).sum(),
        0);
  }

  /**
   * Visits a node's relationships of the selected types, for as long as the action returns true.
   *
   * @return whether the visit reached the end, as it does at once for a deleted node
   */
  public boolean expandWhile(Node node, Direction direction, Predicate<Relationship> action) {
    return !isByType()
        || Entities.read(
            node,
            present -> {
              try (ResourceIterable<Relationship> found =
                  all
                      ? present.getRelationships(inNeo4j(direction))
                      : present.getRelationships(
                          inNeo4j(direction), types.toArray(RelationshipType[]::new))) {
                return Entities.visitWhile(found.iterator(), action);
              }
            },
            true);
  }

  private static org.neo4j.graphdb.Direction inNeo4j(Direction direction) {
    return org.neo4j.graphdb.Direction.valueOf(direction.name());
  }

  /** Visits the database's relationships of the selected types while the action says to go on. */
  public boolean scan(Transaction transaction, Predicate<Relationship> action) {
    if (all) {
      try (ResourceIterable<Relationship> found = transaction.getAllRelationships()) {
        return Entities.visitWhile(found.iterator(), action);
      }
    }
    return types.stream()
        .allMatch(type -> Entities.visitWhile(transaction.findRelationships(type), action));
  }
}
