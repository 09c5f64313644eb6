package bands.neo4j.projection;

import bands.graph.EdgeList;
import bands.graph.GraphSize;
import bands.graph.Shape;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/**
 * The nodes and relationships that a scope finds in the database. It holds their ids, so that a
 * call can work out its memory before it reads them into a {@link Subgraph}, and can later write to
 * them.
 */
public final class Selection {
  private final Call call;
  private final Scope scope;
  private final NodeIndex nodes;
  private final RelationshipFinder found;
  // This is null if the relationships were only counted, or if their ids did not fit in memory.
  private final long @Nullable [] relationshipIds;

  /**
   * Finds the scope's relationships among nodes that are listed already.
   *
   * @param keepsIds false to only count the relationships
   */
  public Selection(Call call, Scope scope, NodeIndex nodes, boolean keepsIds) {
    this.call = call;
    this.scope = scope;
    this.nodes = nodes;
    // A user's list can hold a relationship twice, which only sorting its ids shows.
    found =
        new RelationshipFinder(
            call, nodes, scope.relationships(), keepsIds || !scope.relationships().isByType());
    relationshipIds = found.ids().toSortedSet();
  }

  /** Lists the scope's nodes, and finds the relationships among them. */
  public static Selection of(Call call, Scope scope, boolean keepsIds) {
    call.progress("reading", 0);
    return new Selection(
        call, scope, NodeIndex.read(call, scope.nodes(), scope.columns()), keepsIds);
  }

  public Call call() {
    return call;
  }

  public Scope scope() {
    return scope;
  }

  public NodeIndex nodes() {
    return nodes;
  }

  public Shape shape() {
    return nodes.shape();
  }

  /** The number of relationships. Given pairs are not among them. */
  public long relationshipCount() {
    return found.ids().count();
  }

  /** The number of relationships or given pairs among the nodes. */
  public long arcCount() {
    return relationshipCount() + givenPairs().count();
  }

  /**
   * Refuses weight keys that do not suit the selection, and gives the size that its graph has at
   * most.
   */
  public GraphSize checkedSize() {
    scope.weighting().check(call, scope.relationships(), arcCount() > 0);
    return new GraphSize(nodes.size(), arcCount(), scope.isWeighted());
  }

  Stream<Arc> givenPairs() {
    return scope.relationships().pairs().stream().map(Arc::of).filter(nodes::joins);
  }

  /** See {@link RelationshipFinder#ends}. */
  IdList ends() {
    return found.ends();
  }

  /** A random sample of up to a few hundred of the nodes. */
  public Stream<Node> sampleNodes() {
    IdSample sample = new IdSample();
    for (int index = 0; index < nodes.size(); index++) {
      sample.offer(nodes.id(index));
    }
    return sample.ids().mapToObj(call::node).filter(Objects::nonNull);
  }

  /** A random sample of up to a few hundred of the relationships. */
  public Stream<Relationship> sampleRelationships() {
    return found
        .ids()
        .sample()
        .mapToObj(id -> Ids.relationship(call.transaction(), id))
        .filter(Objects::nonNull);
  }

  /**
   * The bytes that the relationships' ids would take, if the selection has not kept them; otherwise
   * 0.
   */
  public long unlistedBytes() {
    return relationshipIds == null ? Long.BYTES * relationshipCount() : 0;
  }

  /** The ids in rising order. It refuses the call if they did not fit in memory. */
  public long[] relationshipIds() {
    if (relationshipIds == null) {
      // A list takes about three times its size while it grows.
      throw call.memory().refusal(3 * unlistedBytes(), Call.SELECT_LESS);
    }
    return relationshipIds;
  }

  /**
   * Reads the two nodes of each relationship, in the order of {@link #relationshipIds}. One that
   * has been deleted meanwhile keeps its place in the list as a loop.
   */
  public EdgeList readArcs() {
    EdgeList arcs = new EdgeList();
    for (long id : relationshipIds()) {
      call.check(arcs.size());
      Arc arc = Arc.of(Ids.relationship(call.transaction(), id));
      if (arc != null && nodes.joins(arc)) {
        arcs.add(nodes.indexOf(arc.start()), nodes.indexOf(arc.end()), 1);
      } else {
        arcs.add(0, 0, 1);
      }
    }
    return arcs;
  }

  /** Whether the node with this number still exists, and still has a label that selects it. */
  public boolean stillSelects(int index, @Nullable Node node) {
    NodeSelector columns = scope.columns();
    return (columns == null || index < shape().rows() ? scope.nodes() : columns).hasLabelOf(node);
  }

  /** The node with this number; null if another transaction has deleted it. */
  public @Nullable Node node(int index) {
    return call.node(nodes.id(index));
  }

  /**
   * Makes a row for each node that still exists, from the node and its number, in some order.
   *
   * @param nodeAt gives the number of the node at each place of the order
   */
  public <T> Stream<T> rowsInOrder(IntUnaryOperator nodeAt, BiFunction<Node, Integer, T> row) {
    return IntStream.range(0, nodes.size())
        .map(nodeAt)
        .boxed()
        .flatMap(index -> Stream.ofNullable(node(index)).map(node -> row.apply(node, index)));
  }

  /** Visits the nodes that still exist, with their numbers. */
  public void forEachNode(ObjIntConsumer<Node> action) {
    nodes.forEach(call, action);
  }
}
