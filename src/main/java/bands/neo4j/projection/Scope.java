package bands.neo4j.projection;

import bands.graph.Aggregation;
import bands.neo4j.config.Configuration;
import bands.neo4j.config.ResultSettings;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.projection.selector.RelationshipSelector;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a call asks for: its nodes, its relationships and their weights. It comes from the call's
 * arguments, or from the settings of a stored result.
 *
 * @param nodes the nodes, or in a two-mode discovery the rows
 * @param columns the columns of a two-mode discovery; otherwise null
 */
public record Scope(
    NodeSelector nodes,
    @Nullable NodeSelector columns,
    RelationshipSelector relationships,
    Weighting weighting) {
  /** The scope of a reader. Even for a two-mode result, it selects both sides as one set. */
  public static Scope ofReader(
      NodeSelector nodes, RelationshipSelector relationships, Configuration keys) {
    return new Scope(nodes, null, relationships, Weighting.ofReader(keys, relationships));
  }

  /**
   * The scope that a result was made with. The settings must have {@link ResultSettings#hasScope}.
   */
  public static Scope ofDiscovery(ResultSettings settings, Weighting weighting) {
    List<String> columns = settings.columnNodes();
    return new Scope(
        NodeSelector.ofNames(Objects.requireNonNull(settings.nodes())),
        columns == null ? null : NodeSelector.ofNames(columns),
        RelationshipSelector.ofNames(Objects.requireNonNull(settings.relationships())),
        weighting);
  }

  /** The settings to store with a result that was made from this scope. */
  public ResultSettings toSettings(Configuration configuration) {
    return new ResultSettings(
        columns != null,
        nodes.names(),
        columns == null ? null : columns.names(),
        relationships.names(),
        configuration);
  }

  /** Whether a reader's scope names the same labels and types as another, and weighs them alike. */
  public boolean selectsAs(Scope other) {
    return Objects.equals(nodes.names(), other.nodes.names())
        && Objects.equals(relationships.names(), other.relationships.names())
        && weighting.equals(other.weighting);
  }

  public Scope withNodes(NodeSelector others) {
    return new Scope(others, null, relationships, weighting);
  }

  /** Whether edges have weights, as against only being there or not. */
  public boolean isWeighted() {
    return weighting.aggregation() == Aggregation.COUNT || weighting.readsWeights(relationships);
  }

  /** The aggregation that was asked for, or else the default; null if edges have no weights. */
  public @Nullable Aggregation aggregation() {
    return weighting.aggregation() == null && isWeighted()
        ? Aggregation.SUM
        : weighting.aggregation();
  }

  /**
   * How the arcs of one pair become one edge. Without weights, any number of arcs give weight 1.
   */
  public Aggregation merging() {
    return Objects.requireNonNullElse(aggregation(), Aggregation.MAX);
  }
}
