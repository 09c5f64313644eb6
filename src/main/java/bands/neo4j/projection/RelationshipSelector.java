package bands.neo4j.projection;

import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;

/**
 * An argument that selects relationships: a type, a list of types, '*', a list of relationships, or
 * a list of pairs that Cypher has computed.
 */
public final class RelationshipSelector {
  private static final List<String> PAIR_KEYS = List.of("source", "target", "weight");

  /** Two nodes to treat as joined. */
  record Pair(Node source, Node target, @Nullable Object weight) {}

  private final boolean all;
  private final List<RelationshipType> types;
  private final List<Relationship> listed;
  private final List<Pair> pairs;

  private RelationshipSelector(
      boolean all, List<RelationshipType> types, List<Relationship> listed, List<Pair> pairs) {
    this.all = all;
    this.types = types;
    this.listed = listed;
    this.pairs = pairs;
  }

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
      List<Pair> pairs = new ArrayList<>();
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

  /** Takes only a type, a list of types or '*'. */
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
          Names.otherSyntax(items.size() == 1 ? items.get(0) : value, false));
    }
    Names names = Names.types(call, argument);
    boolean all = names.meansAll(items);
    return new RelationshipSelector(
        all,
        all ? List.of() : names.require(items).stream().map(RelationshipType::withName).toList(),
        List.of(),
        List.of());
  }

  private static Pair pair(Map<?, ?> map, int index) {
    for (Object key : map.keySet()) {
      if (!PAIR_KEYS.contains(key)) {
        throw new IllegalArgumentException(
            "relationships: pair "
                + index
                + " has the key "
                + Messages.describe(key)
                + ". The keys are source, target and weight."
                + Messages.suggestion(String.valueOf(key), PAIR_KEYS));
      }
    }
    if (map.get("source") instanceof Node source && map.get("target") instanceof Node target) {
      return new Pair(source, target, map.get("weight"));
    }
    throw new IllegalArgumentException(
        "relationships: pair "
            + index
            + " has source "
            + Messages.describe(map.get("source"))
            + " and target "
            + Messages.describe(map.get("target"))
            + ". Give a node for each.");
  }

  /** Selects by these types, whether or not the database has them. None means all types. */
  public static RelationshipSelector ofNames(List<String> names) {
    return new RelationshipSelector(
        names.isEmpty(),
        names.stream().map(RelationshipType::withName).toList(),
        List.of(),
        List.of());
  }

  /** The types in order, none for all types, or null for a list of relationships or pairs. */
  public @Nullable List<String> names() {
    return isByType() ? types.stream().map(RelationshipType::name).sorted().toList() : null;
  }

  /** Whether a map is meant as a pair or a projection, and so not as a configuration. */
  public static boolean isMeantAsRelationships(Map<?, ?> map) {
    return PAIR_KEYS.stream().anyMatch(map::containsKey)
        || map.values().stream().anyMatch(Map.class::isInstance);
  }

  List<Pair> pairs() {
    return pairs;
  }

  List<Relationship> listed() {
    return listed;
  }

  /** Whether the relationships have to be looked up. */
  boolean isByType() {
    return all || !types.isEmpty();
  }

  public boolean stillSelects(Relationship relationship) {
    for (RelationshipType type : types) {
      if (relationship.isType(type)) {
        return true;
      }
    }
    return types.isEmpty();
  }

  int degree(Node node, Direction direction) {
    return all
        ? node.getDegree(direction)
        : types.stream().mapToInt(type -> node.getDegree(type, direction)).sum();
  }

  /** Visits a node's relationships of the selected types. */
  void expand(Node node, Direction direction, Consumer<Relationship> action) {
    expandWhile(
        node,
        direction,
        relationship -> {
          action.accept(relationship);
          return true;
        });
  }

  /** Visits them while the action says to go on, and tells whether it came to the end. */
  boolean expandWhile(Node node, Direction direction, Predicate<Relationship> action) {
    if (!isByType()) {
      return true;
    }
    try (ResourceIterable<Relationship> found =
        all
            ? node.getRelationships(direction)
            : node.getRelationships(direction, types.toArray(RelationshipType[]::new))) {
      return Cursors.visitWhile(found.iterator(), action);
    }
  }

  /** Visits the id of each node that a selected relationship or a given pair joins to this one. */
  public void forEachNeighbour(Node node, LongConsumer action) {
    long id = Ids.of(node);
    Consumer<Relationship> otherEnd = tie -> otherEnd(id, Ids.ofStart(tie), Ids.ofEnd(tie), action);
    expand(node, Direction.BOTH, otherEnd);
    listed.forEach(otherEnd);
    pairs.forEach(pair -> otherEnd(id, Ids.of(pair.source()), Ids.of(pair.target()), action));
  }

  private static void otherEnd(long id, long start, long end, LongConsumer action) {
    if (start == id || end == id) {
      action.accept(start == id ? end : start);
    }
  }

  /** Visits the database's relationships of the selected types while the action says to go on. */
  boolean scan(Transaction transaction, Predicate<Relationship> action) {
    if (all) {
      try (ResourceIterable<Relationship> found = transaction.getAllRelationships()) {
        return Cursors.visitWhile(found.iterator(), action);
      }
    }
    return types.stream()
        .allMatch(type -> Cursors.visitWhile(transaction.findRelationships(type), action));
  }
}
