package bands.neo4j.result.read;

import bands.graph.Aggregation;
import bands.neo4j.config.Configuration;
import bands.neo4j.config.Key;
import bands.neo4j.config.Keys;
import bands.neo4j.config.LongCalls;
import bands.neo4j.config.ResultSettings;
import bands.neo4j.projection.Scope;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.projection.selector.RelationshipSelector;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.result.consistency.ConsistentRead;
import bands.neo4j.runtime.Call;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * The arguments of a call on a stored result, and the scope that they mean.
 *
 * <p>The long form names its nodes and relationships, and uses only what it is given. In the short
 * form the nodes only serve to find the result, whose settings supply the scope. Weight keys that
 * the call gives win over the stored ones.
 *
 * @param relationships null in the short form
 */
public record ReaderArguments(
    @Nullable Object nodes, @Nullable Object relationships, Configuration keys) {
  private static final List<Key<?>> WEIGHT_KEYS =
      List.of(Keys.WEIGHT_PROPERTY, Keys.DEFAULT_WEIGHT, Keys.AGGREGATION);

  /**
   * Checks the arguments of a call that takes nodes, relationships and a configuration. The short
   * form leaves out the second, or gives the configuration in its place.
   */
  public static ReaderArguments of(
      @Nullable Object nodes,
      @Nullable Object relationships,
      @Nullable Map<String, Object> configuration,
      List<Key<?>> ownKeys) {
    boolean shifted = isConfiguration(relationships);
    return new ReaderArguments(
        nodes,
        shifted ? null : relationships,
        Configuration.ofReader(
            shifted
                ? Configuration.mapAmong("relationships", relationships, configuration)
                : configuration,
            ownKeys));
  }

  /**
   * Checks the arguments of a call about one node, whose relationships are among its keys. The
   * short form leaves out the nodes, or gives the configuration in their place.
   */
  public static ReaderArguments aroundNode(
      @Nullable Object nodes, @Nullable Map<String, Object> configuration, List<Key<?>> ownKeys) {
    boolean isShort = nodes == null || isConfiguration(nodes);
    Configuration keys =
        Configuration.ofReader(
            isShort ? Configuration.mapAmong("nodes", nodes, configuration) : configuration,
            ownKeys);
    return new ReaderArguments(nodes, isShort ? null : keys.get(Keys.RELATIONSHIP_TYPES), keys);
  }

  /**
   * Checks the arguments that follow the sources of {@code bands.around}. The short form leaves out
   * both the nodes and the relationships, or gives the configuration in their place.
   */
  public static ReaderArguments afterSources(
      @Nullable Object nodes,
      @Nullable Object relationships,
      @Nullable Map<String, Object> configuration,
      List<Key<?>> ownKeys) {
    if (isConfiguration(nodes) && relationships == null) {
      return aroundNode(nodes, configuration, ownKeys);
    }
    ReaderArguments arguments = of(nodes, relationships, configuration, ownKeys);
    if ((nodes == null) != arguments.isShort()) {
      throw new IllegalArgumentException(
          "Give both nodes and relationships, as in bands.around(source, 'Person', 'KNOWS'), where"
              + " '*' selects all. Or leave out both, to use those of the result on the sources.");
    }
    return arguments;
  }

  private static boolean isConfiguration(@Nullable Object argument) {
    return argument instanceof Map<?, ?> map && !RelationshipSelector.isMeantAsRelationships(map);
  }

  public ResultProperties names() {
    return ResultProperties.of(keys);
  }

  public boolean isShort() {
    return relationships == null;
  }

  public NodeSelector selectNodes(Call call) {
    return NodeSelector.parse(call, "nodes", nodes);
  }

  /**
   * The scope of either form. A short form also fixes the read to the result that it finds.
   *
   * @param find picks the result among those on the nodes
   */
  public Scope scope(ConsistentRead read, Function<ResultFinder, ResultFinder.Found> find) {
    if (!isShort()) {
      return longScope(read.call());
    }
    ResultFinder.Found found = find.apply(new ResultFinder(read, selectNodes(read.call())));
    Scope scope = shortScope(read.call(), found.run(), found.node());
    read.begin(found.node(), scope.nodes());
    return scope;
  }

  public Scope longScope(Call call) {
    return Scope.ofReader(
        selectNodes(call),
        relationshipsInKeys(call).orElseGet(() -> RelationshipSelector.parse(call, relationships)),
        keys);
  }

  /**
   * The scope that a run's settings give, for a call with the arguments nodes, relationships and
   * configuration.
   */
  public Scope shortScope(Call call, Run run, Node holder) {
    return shortScope(call, run, holder, calls -> calls.reader(call.name()));
  }

  /**
   * The scope that a run's settings give.
   *
   * @param holder a node that holds the run
   * @param instead picks the long form that an error offers if the settings do not say what to
   *     select
   */
  public Scope shortScope(Call call, Run run, Node holder, Function<LongCalls, String> instead) {
    return scopeOf(call, run.requireCurrentScope(call, names(), holder, instead));
  }

  /** The scope that some settings give, together with this call's keys. */
  public Scope scopeOf(Call call, ResultSettings settings) {
    Configuration stored = settings.configuration();
    // A stored count of relationships would ignore the weights that this call asks for.
    if (stored.given(Keys.AGGREGATION) == Aggregation.COUNT && keys.has(Keys.WEIGHT_PROPERTY)) {
      stored = stored.with(Keys.AGGREGATION, null);
    }
    return Scope.ofReader(
        NodeSelector.ofNames(settings.labels().orElseThrow()),
        relationshipsInKeys(call)
            .orElseGet(
                () ->
                    RelationshipSelector.ofNames(Objects.requireNonNull(settings.relationships()))),
        stored.withKeysOf(keys, WEIGHT_KEYS));
  }

  /** The relationships that the keys select, in a call that takes such keys. */
  private Optional<RelationshipSelector> relationshipsInKeys(Call call) {
    Object listed = keys.given(Keys.RELATIONSHIPS);
    Object types = keys.given(Keys.RELATIONSHIP_TYPES);
    if (listed != null && types != null) {
      throw new IllegalArgumentException(
          "The configuration has both relationships and relationshipTypes. Keep one of them.");
    }
    return listed != null
        ? Optional.of(RelationshipSelector.parse(call, listed))
        : Optional.ofNullable(types)
            .map(
                given ->
                    RelationshipSelector.parseTypes(call, Keys.RELATIONSHIP_TYPES.name(), given));
  }
}
