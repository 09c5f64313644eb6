package bands.neo4j.job;

import bands.neo4j.config.Configuration;
import bands.neo4j.config.LongCalls;
import bands.neo4j.config.ResultSettings;
import bands.neo4j.projection.Subgraph;
import bands.neo4j.result.StoredNodes;
import bands.neo4j.runtime.Messages;
import java.util.List;
import java.util.Optional;

/**
 * Compares a discovery's selection with the result that its nodes hold, so that a mishap does not
 * replace a good result in silence.
 */
record ResultInPlace(Subgraph subgraph, StoredNodes held, String writeProperty) {
  private ResultSettings selected() {
    return subgraph.selection().scope().toSettings(Configuration.EMPTY);
  }

  /** Refuses to replace several bands by the single one that a graph without edges gets. */
  void requireEdges() {
    if (subgraph.graph().edgeCount() > 0 || !held.holdsSeveralBands()) {
      return;
    }
    List<String> types = selected().relationships();
    throw new IllegalStateException(
        String.format(
            "No selected relationship%s joins two selected nodes%s, so one band would replace the"
                + " result with writeProperty %s that they hold. Nothing was changed. Check the"
                + " labels and types, and if the relationships are being reloaded, wait for that."
                + " Run bands.clear first to replace the result on purpose: CALL %s",
            types == null || types.isEmpty() ? "" : " of " + Messages.literal(types),
            subgraph.selection().scope().isWeighted() ? " with a weight other than 0" : "",
            Messages.describe(writeProperty),
            new LongCalls(selected().withRelationships(List.of()), writeProperty)
                .reader("bands.clear")));
  }

  /**
   * The warning for nodes that the result had and its labels no longer select. A node that is
   * hidden from the user looks just like a deleted one, so the call cannot refuse.
   */
  Optional<String> missingNodesWarning() {
    int missing = held.missingNodes();
    Optional<List<String>> labels = selected().labels();
    return missing == 0
            || labels.isEmpty()
            || !labels.equals(held.runs().iterator().next().labels())
        ? Optional.empty()
        : Optional.of(
            missing
                + " of the stored result's nodes are missing. If they were deleted or have lost"
                + " their label, all is well. If they are hidden from this user, they keep their"
                + " old values, and a user who sees them all must run bands.update.");
  }
}
