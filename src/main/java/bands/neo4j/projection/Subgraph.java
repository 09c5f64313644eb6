package bands.neo4j.projection;

import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Pairs;
import bands.model.Model;
import bands.neo4j.runtime.Ids;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;

/** A selection read into primitive arrays. A link is a relationship, or a pair that was given. */
public final class Subgraph {
  private final Selection selection;
  private final Weighting weighting;
  private final boolean hasWeights;
  private final EdgeList links = new EdgeList();
  private final Graph graph;
  private boolean allCounts = true;

  /**
   * Reads the selection.
   *
   * @param check sees each relationship as it is read, and may refuse the call; null for none
   */
  public Subgraph(
      Selection selection, Weighting weighting, @Nullable Consumer<Relationship> check) {
    this.selection = selection;
    this.weighting = weighting;
    hasWeights = weighting.hasSource(selection.relationships());
    long[] ends = selection.ends().elements();
    if (ends != null && check == null && !hasWeights) {
      for (int i = 0, count = selection.relationshipIds().length; i < count; i++) {
        selection.call().check(i);
        links.add((int) (ends[i] >>> Integer.SIZE), (int) ends[i], 1);
      }
      selection.ends().drop();
    } else {
      selection.ends().drop();
      readRelationships(Objects.requireNonNullElse(check, relationship -> {}));
    }
    readPairs();
    graph = links.toGraph(selection.shape(), merging(), selection.call());
    checkMergedWeights();
  }

  /** The bytes that the links take while the call lasts. */
  public static long bytes(GraphSize size) {
    return size.bytes(0, 8, 8);
  }

  /** The bytes of the graph, and of what is needed only while it is built. */
  public static long buildingBytes(GraphSize size) {
    return size.graphBytes() + size.bytes(20, 12, 8);
  }

  private void readRelationships(Consumer<Relationship> check) {
    long[] ids = selection.relationshipIds();
    for (int i = 0; i < ids.length; i++) {
      selection.call().step("reading", (long) ids.length + i, 2L * ids.length);
      Relationship relationship = Ids.relationship(selection.call().transaction(), ids[i]);
      if (relationship == null || !read(relationship, check)) {
        // A deleted one keeps its number as a weightless loop, which the graph drops.
        links.add(0, 0, hasWeights ? 0 : 1);
      }
    }
  }

  private boolean read(Relationship relationship, Consumer<Relationship> check) {
    try {
      int source = selection.nodes().indexOf(Ids.ofStart(relationship));
      int end = selection.nodes().indexOf(Ids.ofEnd(relationship));
      if (!selection.nodes().isPair(source, end)) {
        return false;
      }
      check.accept(relationship);
      String property = weighting.property();
      Object weight = property == null ? null : relationship.getProperty(property, null);
      if (property != null
          && weight == null
          && Ids.relationship(selection.call().transaction(), Ids.of(relationship)) == null) {
        return false;
      }
      add(source, end, weight, () -> Weighting.Owner.of(relationship));
      return true;
    } catch (NotFoundException deleted) {
      return false;
    }
  }

  private void readPairs() {
    for (RelationshipSelector.Pair pair : selection.relationships().pairs()) {
      selection.call().check(links.size());
      if (selection.holds(pair)) {
        int source = selection.nodes().indexOf(Ids.of(pair.source()));
        int target = selection.nodes().indexOf(Ids.of(pair.target()));
        add(source, target, pair.weight(), () -> describePair(source, target));
      }
    }
  }

  private void add(
      int source, int target, @Nullable Object value, Supplier<Weighting.Owner> owner) {
    // A loop is not scored, so its weight is not needed.
    double weight = hasWeights && source != target ? weighting.weight(value, owner) : 1;
    allCounts &= Model.POISSON.holds(weight);
    links.add(source, target, weight);
  }

  private Weighting.Owner describePair(int first, int second) {
    return Weighting.Owner.ofPair(selection.node(first), selection.node(second));
  }

  private void checkMergedWeights() {
    Model model = model();
    for (int node = 0; graph.isWeighted() && node < graph.nodeCount(); node++) {
      selection.call().check(node);
      for (int e = graph.start(node); e < graph.end(node); e++) {
        if (!model.holds(graph.weight(e))) {
          Weighting.Owner pair = describePair(node, graph.neighbour(e));
          weighting.requireHeld(
              graph.weight(e),
              () -> pair,
              hasWeights ? ", or aggregation 'max'" : ", or leave aggregation out");
        }
      }
    }
  }

  public Graph graph() {
    return graph;
  }

  /** The aggregation in force; null if pairs are only joined or not. */
  public @Nullable Aggregation aggregation() {
    return weighting.aggregationInForce(hasWeights);
  }

  /** How the links of one pair become one weight. */
  public Aggregation merging() {
    return Objects.requireNonNullElse(aggregation(), Aggregation.MAX);
  }

  /** The model in force. */
  public Model model() {
    Model asked = weighting.model();
    if (asked != null) {
      return asked;
    }
    if (weighting.aggregation() == Aggregation.COUNT) {
      return Model.POISSON;
    }
    if (!hasWeights) {
      return Model.BERNOULLI;
    }
    return allCounts && Model.POISSON.holds(graph.highestWeight()) ? Model.POISSON : Model.GAUSSIAN;
  }

  public Selection selection() {
    return selection;
  }

  /** The links by rising relationship id, or in the order of the pairs. */
  public EdgeList links() {
    return links;
  }

  /**
   * For each of so many joined pairs, the first link with a weight between its two nodes.
   *
   * @param directed whether the link must start at the one end
   */
  public int[] firstLinks(
      int pairs, IntUnaryOperator oneEnd, IntUnaryOperator otherEnd, boolean directed) {
    int apart = directed ? graph.nodeCount() : 0;
    Long2IntOpenHashMap wanted = new Long2IntOpenHashMap(pairs);
    wanted.defaultReturnValue(-1);
    for (int pair = 0; pair < pairs; pair++) {
      wanted.put(Pairs.key(oneEnd.applyAsInt(pair), apart + otherEnd.applyAsInt(pair)), pair);
    }
    int[] found = new int[pairs];
    for (int link = 0; link < links.size() && !wanted.isEmpty(); link++) {
      selection.call().check(link);
      int pair =
          links.weight(link) == 0
              ? -1
              : wanted.remove(Pairs.key(links.source(link), apart + links.target(link)));
      if (pair >= 0) {
        found[pair] = link;
      }
    }
    return found;
  }

  public boolean isPairs() {
    return !selection.relationships().pairs().isEmpty();
  }

  /** Null for a pair, and for a relationship that another transaction has deleted. */
  public @Nullable Relationship relationship(int link) {
    return isPairs()
        ? null
        : Ids.relationship(selection.call().transaction(), selection.relationshipIds()[link]);
  }
}
