package bands.neo4j.projection;

import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Pairs;
import bands.model.Model;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Ids;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/**
 * A selection, read into memory: its arcs as they were found, and the graph that they merge into.
 * Nodes have the numbers of the selection's {@link NodeIndex}.
 */
public final class Subgraph {
  private final Selection selection;
  private final Call call;
  private final Weighting weighting;
  private final boolean readsWeights;
  private final EdgeList arcs = new EdgeList();
  private final Graph graph;
  private boolean allWeightsAreCounts = true;

  /**
   * Reads the selection.
   *
   * @param inspect sees each relationship as it is read, and may refuse the call; null if nothing
   *     needs to
   */
  public Subgraph(Selection selection, @Nullable Consumer<Relationship> inspect) {
    this.selection = selection;
    call = selection.call();
    weighting = selection.scope().weighting();
    readsWeights = weighting.readsWeights(selection.scope().relationships());
    readRelationships(inspect);
    selection
        .givenPairs()
        .forEach(
            pair -> {
              call.check(arcs.size());
              add(pair, null);
            });
    graph = arcs.toGraph(selection.shape(), selection.scope().merging(), call);
    checkMergedWeights();
  }

  /**
   * Reads a scope's graph among some of its nodes, after reserving the memory for it.
   *
   * @param workBytes gives the memory that the reader will take beside a graph of some size
   */
  public static Subgraph ofReader(
      Call call, Scope scope, NodeIndex nodes, ToLongFunction<GraphSize> workBytes) {
    Selection selection = new Selection(call, scope, nodes, true);
    GraphSize size = selection.checkedSize();
    call.reserve(
        selection.unlistedBytes()
            + bytes(size)
            + buildingBytes(size)
            + workBytes.applyAsLong(size));
    return new Subgraph(selection, null);
  }

  /** The bytes of the list of arcs, which lasts as long as the call. */
  public static long bytes(GraphSize size) {
    return size.perEdge(2 * Integer.BYTES) + size.perWeight(Double.BYTES);
  }

  /** The bytes of the graph, and of the arrays that exist only while it is built. */
  public static long buildingBytes(GraphSize size) {
    long arcsByRow = size.perNode(Integer.BYTES) + size.perEdge(2 * Integer.BYTES);
    long upperTriangle =
        size.perNode(4 * Integer.BYTES)
            + size.perEdge(Integer.BYTES)
            + size.perWeight(Double.BYTES);
    return size.graphBytes() + arcsByRow + upperTriangle;
  }

  private void readRelationships(@Nullable Consumer<Relationship> inspect) {
    // If only the ends are needed, the selection may have noted them, and no relationship is read
    // again.
    long[] ends = inspect == null && !readsWeights ? selection.ends().elements() : null;
    long[] ids = selection.relationshipIds();
    selection.ends().drop();
    for (int i = 0; i < ids.length; i++) {
      call.step("reading", (long) ids.length + i, 2L * ids.length);
      if (ends != null) {
        arcs.add((int) (ends[i] >>> Integer.SIZE), (int) ends[i], 1);
      } else if (!add(Arc.of(Ids.relationship(call.transaction(), ids[i])), inspect)) {
        // A deleted relationship keeps its number in the list as a loop, which the graph drops.
        arcs.add(0, 0, readsWeights ? 0 : 1);
      }
    }
  }

  /**
   * Adds the arc to the list. It returns false if the relationship is deleted, or if its id now
   * belongs to one that does not join two selected nodes.
   */
  private boolean add(@Nullable Arc arc, @Nullable Consumer<Relationship> inspect) {
    if (arc == null) {
      return false;
    }
    int start = selection.nodes().indexOf(arc.start());
    int end = selection.nodes().indexOf(arc.end());
    if (!selection.nodes().isPair(start, end)
        || (inspect != null && !Entities.ifPresent(arc.relationship(), inspect))) {
      return false;
    }
    // A loop is not scored, so its weight is not needed.
    double weight = readsWeights && start != end ? arc.weight(call, weighting) : 1;
    if (Double.isNaN(weight)) {
      return false;
    }
    allWeightsAreCounts &= Model.POISSON.holds(weight);
    arcs.add(start, end, weight);
    return true;
  }

  /**
   * Refuses an edge whose weight the model does not allow. Each arc was checked already, but
   * allowed weights can add up to one that is not.
   */
  private void checkMergedWeights() {
    Model model = model();
    for (int node = 0; graph.isWeighted() && node < graph.nodeCount(); node++) {
      call.check(node);
      for (int edge = graph.start(node); edge < graph.end(node); edge++) {
        if (!model.holds(graph.weight(edge))) {
          Arc pair =
              new Arc(
                  selection.nodes().id(node),
                  selection.nodes().id(graph.neighbour(edge)),
                  null,
                  null);
          throw weighting.beyondModel(
              graph.weight(edge),
              pair.describe(call),
              readsWeights ? ", or aggregation 'max'." : ", or leave aggregation out.");
        }
      }
    }
  }

  public Graph graph() {
    return graph;
  }

  /** The model that was asked for, or else the one that suits the weights. */
  public Model model() {
    Model asked = weighting.model();
    if (asked != null) {
      return asked;
    }
    if (weighting.aggregation() == Aggregation.COUNT) {
      return Model.POISSON;
    }
    if (!readsWeights) {
      return Model.BERNOULLI;
    }
    return allWeightsAreCounts && Model.POISSON.holds(graph.highestWeight())
        ? Model.POISSON
        : Model.GAUSSIAN;
  }

  public Selection selection() {
    return selection;
  }

  /** The arcs, by rising relationship id or in the order of the given pairs. */
  public EdgeList arcs() {
    return arcs;
  }

  /**
   * Finds an arc to stand for each of some edges: the first one between its two nodes whose weight
   * is not 0.
   *
   * @param oneEnd gives a node of each edge, for the edges from 0 up to the count
   * @param directed whether the arc must start at that node
   */
  public int[] firstArcs(
      int count, IntUnaryOperator oneEnd, IntUnaryOperator otherEnd, boolean directed) {
    // A pair's key ignores the order of its nodes. Raising the end's number keeps the direction.
    int raise = directed ? graph.nodeCount() : 0;
    Long2IntOpenHashMap wanted = new Long2IntOpenHashMap(count);
    wanted.defaultReturnValue(-1);
    for (int edge = 0; edge < count; edge++) {
      wanted.put(Pairs.key(oneEnd.applyAsInt(edge), raise + otherEnd.applyAsInt(edge)), edge);
    }
    int[] found = new int[count];
    for (int arc = 0; arc < arcs.size() && !wanted.isEmpty(); arc++) {
      call.check(arc);
      int edge =
          arcs.weight(arc) == 0
              ? -1
              : wanted.remove(Pairs.key(arcs.source(arc), raise + arcs.target(arc)));
      if (edge >= 0) {
        found[edge] = arc;
      }
    }
    return found;
  }

  public boolean hasGivenPairs() {
    return !selection.scope().relationships().pairs().isEmpty();
  }

  /** An arc's relationship; null for a given pair, and if another transaction has deleted it. */
  public @Nullable Relationship relationship(int arc) {
    return hasGivenPairs()
        ? null
        : Ids.relationship(call.transaction(), selection.relationshipIds()[arc]);
  }
}
