package bands.stored;

import bands.call.Call;
import bands.call.Ids;
import bands.call.Messages;
import bands.read.NodeSelector;
import bands.read.RelationshipSelector;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.IndexDefinition;
import org.neo4j.graphdb.schema.IndexType;
import org.neo4j.graphdb.schema.Schema;

/** Answers questions about pairs from a stored result. */
public final class Rings {
  private static final int BYTES_PER_MEMBER = 128;
  private static final int BYTES_PER_NEIGHBOUR = 32;

  /** A node in another node's rings. */
  public record Member(Node node, int band, long position, boolean connected) {}

  private final Call call;
  private final ResultProperties names;
  private final StoredNode centre;
  private final int lastBand;
  // The centre counts as seen, since it is no member of its own rings.
  private final LongSet seen = new LongOpenHashSet();
  private final LongSet neighbours = new LongOpenHashSet();
  private final List<Member> members = new ArrayList<>();

  private Rings(Call call, Node node, ResultProperties names, @Nullable Long maxBand) {
    this.call = call;
    this.names = names;
    centre = StoredNode.require(call.transaction(), node, names);
    int outermost = centre.ends().length - 1;
    lastBand = maxBand == null ? outermost - 1 : (int) Math.min(maxBand, outermost);
    seen.add(Ids.of(node));
  }

  /**
   * The band of a pair; null unless both are in one whole result, and on two sides if it has two.
   */
  public static @Nullable Integer between(
      Transaction transaction, Node first, Node second, ResultProperties names) {
    try {
      StoredNode one = StoredNode.read(first, names);
      StoredNode other = StoredNode.read(second, names);
      return one == null || other == null || !one.isWhole(transaction, names)
          ? null
          : one.bandOf(other);
    } catch (NotFoundException deleted) {
      return null;
    }
  }

  /** The members by band and then by position. Without maxBand, the outermost band is left out. */
  public static List<Member> of(
      Call call,
      Node node,
      NodeSelector nodes,
      RelationshipSelector ties,
      ResultProperties names,
      @Nullable Long maxBand) {
    Rings rings = new Rings(call, node, names, maxBand);
    if (rings.lastBand >= 0) {
      rings.collect(node, nodes, ties);
    }
    // A write may have started since the first look.
    if (!StoredNode.require(call.transaction(), node, names).run().equals(rings.centre.run())) {
      throw StoredNode.refusal(node, names);
    }
    rings.members.sort(Comparator.comparingInt(Member::band).thenComparingLong(Member::position));
    return rings.members;
  }

  private void collect(Node node, NodeSelector nodes, RelationshipSelector ties) {
    long first = centre.starts()[lastBand];
    long last = centre.ends()[lastBand];
    call.reserve(BYTES_PER_MEMBER * Math.max(0, last - first + 1));
    ties.forEachNeighbour(
        node,
        neighbour -> {
          call.check();
          if (neighbours.add(neighbour) && neighbours.size() % 1024 == 0) {
            call.reserve(1024L * BYTES_PER_NEIGHBOUR);
          }
        });
    if (nodes.labels().isEmpty() || !nodes.labels().stream().allMatch(this::isIndexed)) {
      nodes.forEach(call.transaction(), candidate -> consider(candidate, first, last));
    } else {
      seek(nodes, first, last);
    }
    boolean hasGaps = members.size() + (centre.run().twoMode() ? 0 : 1) <= last - first;
    if (hasGaps && !centre.hasAnchor(call.transaction(), names)) {
      nodes.forEach(call.transaction(), this::requireNoMark);
    }
  }

  /**
   * Without an anchor, only a mark on some other node tells an interrupted write from deletions.
   */
  private void requireNoMark(Node node) {
    call.check();
    Run run = Run.parse(node.getProperty(names.run(), null));
    if (run != null && run.pending()) {
      throw StoredNode.refusal(node, names);
    }
  }

  private void seek(NodeSelector nodes, long first, long last) {
    for (Label label : nodes.labels()) {
      for (long position = first; position <= last; position++) {
        call.check();
        try (ResourceIterator<Node> found =
            call.transaction().findNodes(label, names.position(), position)) {
          found.forEachRemaining(candidate -> consider(candidate, first, last));
        }
      }
    }
  }

  private boolean isIndexed(Label label) {
    Schema schema = call.transaction().schema();
    for (IndexDefinition index : schema.getIndexes(label)) {
      if (index.getIndexType() == IndexType.RANGE
          && Messages.stream(index.getPropertyKeys()).toList().equals(List.of(names.position()))
          && schema.getIndexState(index) == Schema.IndexState.ONLINE) {
        return true;
      }
    }
    return false;
  }

  private void consider(Node candidate, long first, long last) {
    call.check();
    try {
      if (candidate.getProperty(names.position(), null) instanceof Number position
          && position.longValue() >= first
          && position.longValue() <= last) {
        StoredNode stored = StoredNode.read(candidate, names);
        Integer band = stored == null ? null : centre.bandOf(stored);
        if (band != null && seen.add(Ids.of(candidate))) {
          members.add(
              new Member(
                  candidate, band, position.longValue(), neighbours.contains(Ids.of(candidate))));
        }
      }
    } catch (NotFoundException deleted) {
      // Another transaction has deleted it, so it is no member.
    }
  }
}
