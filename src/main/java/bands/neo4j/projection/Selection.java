package bands.neo4j.projection;

import bands.graph.Shape;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/** The nodes and relationships of a call, listed but not yet read. */
public final class Selection {
  private final Call call;
  private final NodeIndex nodes;
  private final RelationshipSelector relationships;
  private final NodeSelector rows;
  private final NodeSelector columns;
  private final long @Nullable [] relationshipIds;
  private final long relationshipCount;
  private final long[] relationshipSample;
  private final IdList ends;

  public Selection(
      Call call,
      NodeIndex nodes,
      NodeSelector rows,
      NodeSelector columns,
      RelationshipSelector relationships,
      boolean storing) {
    this.call = call;
    this.nodes = nodes;
    this.rows = rows;
    this.columns = columns;
    this.relationships = relationships;
    RelationshipFinder.Found lists =
        RelationshipFinder.find(call, nodes, relationships, storing || !relationships.isByType());
    IdList found = lists.ids();
    ends = lists.ends();
    relationshipIds = found.toSortedSet();
    relationshipCount = found.count();
    relationshipSample = found.sample();
  }

  /**
   * Lists the selection.
   *
   * @param columns the second side of a two-mode selection, else null
   * @param storing false to only count the relationships
   */
  public static Selection of(
      Call call,
      NodeSelector nodes,
      @Nullable NodeSelector columns,
      RelationshipSelector relationships,
      boolean storing) {
    call.progress("reading", 0);
    return new Selection(
        call,
        NodeIndex.read(call, nodes, columns),
        nodes,
        Objects.requireNonNullElse(columns, nodes),
        relationships,
        storing);
  }

  public Call call() {
    return call;
  }

  public NodeIndex nodes() {
    return nodes;
  }

  public RelationshipSelector relationships() {
    return relationships;
  }

  public Shape shape() {
    return nodes.shape();
  }

  /** The relationships that can be written to. */
  public long relationshipCount() {
    return relationshipCount;
  }

  /** The relationships or the given pairs among the nodes. */
  public long linkCount() {
    return relationshipCount + relationships.pairs().stream().filter(this::holds).count();
  }

  boolean holds(RelationshipSelector.Pair pair) {
    return nodes.isPair(nodes.indexOf(Ids.of(pair.source())), nodes.indexOf(Ids.of(pair.target())));
  }

  /** The ends of the relationships, as {@link RelationshipFinder.Found} has them. */
  IdList ends() {
    return ends;
  }

  /** Up to a few hundred of the nodes, at random. */
  public Stream<Node> sampleNodes() {
    IdSample sample = new IdSample();
    for (int index = 0; index < nodes.size(); index++) {
      sample.offer(nodes.id(index), index);
    }
    return Arrays.stream(sample.ids(nodes.size()))
        .mapToObj(id -> Ids.node(call.transaction(), id))
        .filter(Objects::nonNull);
  }

  /** Up to a few hundred of the relationships, at random. */
  public Stream<Relationship> sampleRelationships() {
    return Arrays.stream(relationshipSample)
        .mapToObj(id -> Ids.relationship(call.transaction(), id))
        .filter(Objects::nonNull);
  }

  /** The bytes that the call holds already. */
  public long reservedBytes() {
    return call.memory().reserved();
  }

  /** The bytes of the list of relationships, if they are not among those held. */
  public long unlistedBytes() {
    return relationshipIds == null ? Long.BYTES * relationshipCount : 0;
  }

  public long[] relationshipIds() {
    if (relationshipIds == null) {
      // A list takes about three times its size while it grows.
      throw call.memory().refusal(3 * unlistedBytes(), Call.SELECT_LESS);
    }
    return relationshipIds;
  }

  public boolean stillSelects(int index, Node node) {
    return (index < shape().rows() ? rows : columns).stillSelects(node);
  }

  /**
   * The id of the first node in an order that other transactions have left in the selection; else
   * 0.
   */
  public long firstRemainingId(IntUnaryOperator order) {
    for (int rank = 0; rank < nodes.size(); rank++) {
      int index = order.applyAsInt(rank);
      Node node = node(index);
      if (node != null && (index < shape().rows() ? rows : columns).hasLabelOf(node)) {
        return nodes.id(index);
      }
    }
    return 0;
  }

  /** What selected the nodes, or in a two-mode selection the rows. */
  public NodeSelector rows() {
    return rows;
  }

  /** The same as the rows in a one-mode selection. */
  public NodeSelector columns() {
    return columns;
  }

  /** Null if another transaction has deleted the node. */
  public @Nullable Node node(int index) {
    return Ids.node(call.transaction(), nodes.id(index));
  }

  /** Visits the nodes that still exist, with their numbers. */
  public void forEachNode(ObjIntConsumer<Node> action) {
    nodes.forEach(call, action);
  }
}
