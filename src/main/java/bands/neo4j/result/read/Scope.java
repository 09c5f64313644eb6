package bands.neo4j.result.read;

import bands.neo4j.projection.NodeSelector;
import bands.neo4j.projection.RelationshipSelector;
import bands.neo4j.projection.Weighting;

/** What a reader looks at, once its arguments and the result's settings are resolved. */
public record Scope(NodeSelector nodes, RelationshipSelector relationships, Weighting weighting) {}
