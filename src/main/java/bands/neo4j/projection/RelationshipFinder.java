package bands.neo4j.projection;

import bands.graph.EdgeList;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;

/** Lists the selected relationships among the selected nodes, at a cost in proportion to them. */
final class RelationshipFinder {
  private static final int SAMPLES = 200;
  // A scan passes this many relationships in the time that expanding from a node takes for one.
  private static final int SCAN_SPEED = 4;
  // Below this, expanding takes a few milliseconds whatever the rest of the database holds.
  private static final long ALWAYS_EXPAND = 10_000;

  private final Call call;
  private final NodeIndex nodes;
  private final RelationshipSelector selector;
  private final IdList found;
  // The two node numbers of each relationship, for as long as the ids come in order.
  private final IdList ends;
  private long lastId = -1;
  private long visited;

  /**
   * The ids, and perhaps their ends, which save a second look at each relationship.
   *
   * @param ends each has the start's number in its high half and the end's in its low half
   */
  record Found(IdList ids, IdList ends) {}

  private RelationshipFinder(
      Call call, NodeIndex nodes, RelationshipSelector selector, boolean storing) {
    this.call = call;
    this.nodes = nodes;
    this.selector = selector;
    found = new IdList(call, "relationships", EdgeList.MAX_EDGES, storing);
    ends = new IdList(call, "relationships", EdgeList.MAX_EDGES, storing);
  }

  static Found find(Call call, NodeIndex nodes, RelationshipSelector selector, boolean storing) {
    RelationshipFinder finder = new RelationshipFinder(call, nodes, selector, storing);
    selector.listed().forEach(finder::consider);
    if (selector.isByType() && !finder.scan()) {
      finder.expand();
    }
    return new Found(finder.found, finder.ends);
  }

  /** Scans by type. Gives false once that has cost as much as expanding from the nodes would. */
  private boolean scan() {
    long expansion = expansionCost();
    return expansion > ALWAYS_EXPAND
        && selector.scan(
            call.transaction(),
            relationship -> {
              call.step("reading", visited, 2 * expansion);
              consider(relationship);
              return ++visited < SCAN_SPEED * expansion;
            });
  }

  private long expansionCost() {
    int samples = Math.min(SAMPLES, nodes.size());
    long degrees = 0;
    for (int i = 0; i < samples; i++) {
      Node node = Ids.node(call.transaction(), nodes.id((int) ((long) i * nodes.size() / samples)));
      degrees += unlessDeleted(node, present -> selector.degree(present, Direction.OUTGOING));
    }
    return samples == 0 ? 0 : (long) (nodes.size() * (2 + (double) degrees / samples));
  }

  private void expand() {
    found.clear();
    ends.clear();
    for (int node = 0; node < nodes.size(); node++) {
      call.step("reading", node, 2L * nodes.size());
      unlessDeleted(
          Ids.node(call.transaction(), nodes.id(node)),
          present -> {
            selector.expand(present, Direction.OUTGOING, this::consider);
            return 0;
          });
    }
  }

  private static int unlessDeleted(@Nullable Node node, ToIntFunction<Node> read) {
    try {
      return node == null ? 0 : read.applyAsInt(node);
    } catch (NotFoundException deleted) {
      return 0;
    }
  }

  private void consider(Relationship relationship) {
    call.check();
    try {
      int start = nodes.indexOf(Ids.ofStart(relationship));
      int end = nodes.indexOf(Ids.ofEnd(relationship));
      if (nodes.isPair(start, end)) {
        long id = Ids.of(relationship);
        if (id <= lastId && ends.elements() != null) {
          ends.drop();
        }
        lastId = id;
        found.add(id);
        ends.add((long) start << Integer.SIZE | end);
      }
    } catch (NotFoundException deleted) {
      // Another transaction has deleted it, so it is no longer part of the graph.
    }
  }
}
