package bands.stored.reader;

import bands.read.NodeSelector;
import bands.read.RelationshipSelector;
import bands.read.Weighting;

/** What a reader looks at, once its arguments and the result's settings are resolved. */
public record Scope(NodeSelector nodes, RelationshipSelector relationships, Weighting weighting) {}
