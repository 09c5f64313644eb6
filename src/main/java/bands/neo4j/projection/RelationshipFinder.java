package bands.neo4j.projection;

import bands.graph.EdgeList;
import bands.neighbourhood.Direction;
import bands.neo4j.projection.selector.RelationshipSelector;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import org.neo4j.graphdb.Relationship;

/**
 * Lists the selected relationships among the selected nodes, at a cost in proportion to their
 * number.
 *
 * <p>There are two ways to find them. Scanning all relationships of the types is quicker if the
 * nodes are most of the database. Expanding from each node is quicker if they are a small part. So
 * it scans until that has cost as much as expanding would, and only then expands.
 */
final class RelationshipFinder {
  // The degrees of so many nodes give the estimate of what expanding costs.
  private static final int SAMPLES = 200;
  // A scan passes this many relationships in the time that expanding from a node takes for one.
  private static final int SCAN_SPEED = 4;
  // Below this cost, expanding takes a few milliseconds whatever the rest of the database holds.
  private static final long ALWAYS_EXPAND = 10_000;

  private final Call call;
  private final NodeIndex nodes;
  private final RelationshipSelector selector;
  private final IdList ids;
  private final IdList ends;
  private long lastId = -1;
  private long scanned;

  /** Finds the relationships. Unless it keeps their ids, it only counts them. */
  RelationshipFinder(Call call, NodeIndex nodes, RelationshipSelector selector, boolean keepsIds) {
    this.call = call;
    this.nodes = nodes;
    this.selector = selector;
    ids = new IdList(call, "relationships", EdgeList.MAX_EDGES, keepsIds);
    ends = new IdList(call, "relationships", EdgeList.MAX_EDGES, keepsIds);
    selector.listed().forEach(this::consider);
    if (selector.isByType() && !scan()) {
      expand();
    }
  }

  IdList ids() {
    return ids;
  }

  /**
   * For each relationship, its start's node number in the high half of a long and its end's in the
   * low half. They save a second look at each relationship. They are dropped unless the ids came in
   * rising order.
   */
  IdList ends() {
    return ends;
  }

  /**
   * Scans all relationships of the types. It returns false if expanding is cheaper, which may show
   * at once or only part of the way through.
   */
  private boolean scan() {
    long expansion = expansionCost();
    return expansion > ALWAYS_EXPAND
        && selector.scan(
            call.transaction(),
            relationship -> {
              call.step("reading", scanned, 2 * expansion);
              consider(relationship);
              return ++scanned < SCAN_SPEED * expansion;
            });
  }

  /**
   * Estimates the cost of expanding from every node, counted in relationships read. Looking a node
   * up costs as much as two of those.
   */
  private long expansionCost() {
    int samples = Math.min(SAMPLES, nodes.size());
    long degrees = 0;
    for (int i = 0; i < samples; i++) {
      degrees +=
          selector.degree(
              call.node(nodes.id((int) ((long) i * nodes.size() / samples))), Direction.OUTGOING);
    }
    return samples == 0 ? 0 : (long) (nodes.size() * (2 + (double) degrees / samples));
  }

  private void expand() {
    ids.clear();
    ends.clear();
    nodes.forEach(
        call,
        (node, index) -> {
          call.step("reading", index, 2L * nodes.size());
          selector.expandWhile(
              node,
              Direction.OUTGOING,
              relationship -> {
                consider(relationship);
                return true;
              });
        });
  }

  private void consider(Relationship relationship) {
    call.check();
    Arc arc = Arc.of(relationship);
    int start = arc == null ? NodeIndex.ABSENT : nodes.indexOf(arc.start());
    int end = arc == null ? NodeIndex.ABSENT : nodes.indexOf(arc.end());
    if (nodes.isPair(start, end)) {
      long id = Ids.of(relationship);
      if (id <= lastId && ends.elements() != null) {
        ends.drop();
      }
      lastId = id;
      ids.add(id);
      ends.add((long) start << Integer.SIZE | end);
    }
  }
}
