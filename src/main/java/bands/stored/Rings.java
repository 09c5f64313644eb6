package bands.stored;

import bands.call.Call;
import bands.call.Ids;
import bands.read.NodeIndex;
import bands.read.NodeSelector;
import bands.read.RelationshipSelector;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;

/** Answers questions about pairs from a stored result. */
public final class Rings {
  private static final int BYTES_PER_MEMBER = 160;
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

  private final LongSet positions = new LongOpenHashSet();
  private boolean contradicted;

  private Rings(
      Call call, Node node, StoredNode centre, ResultProperties names, @Nullable Long maxBand) {
    this.call = call;
    this.names = names;
    this.centre = centre;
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
      return one == null
              || other == null
              || !one.agreesWith(other)
              || !one.isWhole(transaction, names)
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
    return Commits.readWhole(
        call,
        names,
        commits -> {
          Rings rings =
              new Rings(
                  call, node, StoredNode.require(call.transaction(), node, names), names, maxBand);
          boolean complete = rings.lastBand < 0 || rings.collect(node, nodes, ties);
          if (!complete) {
            if (!rings.centre.hasAnchor(call.transaction(), names)) {
              rings.requireNoTakeover(nodes);
            }
            commits.doubt(rings.centre.run());
          }
          // A write may have started since the first look.
          if (!rings.centre.isSameAs(StoredNode.require(call.transaction(), node, names))) {
            commits.readAgain();
          }
          return () -> {
            rings.members.sort(
                Comparator.comparingInt(Member::band).thenComparingLong(Member::position));
            return rings.members;
          };
        });
  }

  /** Whether every position had one node, and all agreed with the centre. */
  private boolean collect(Node node, NodeSelector nodes, RelationshipSelector ties) {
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
    // The two nodes just outside show whether the ring really ends where the centre says.
    PositionIndex.visit(
        call,
        nodes,
        names,
        centre.run(),
        first - 1,
        last + 1,
        candidate -> consider(candidate, first - 1, last + 1));
    return !contradicted && members.size() + (centre.run().twoMode() ? 0 : 1) == last - first + 1;
  }

  /**
   * Without an anchor, only a mark on some other node tells an interrupted write from deletions.
   */
  private void requireNoTakeover(NodeSelector nodes) {
    AtomicBoolean anyMark = new AtomicBoolean();
    NodeIndex all = NodeIndex.read(call, nodes, null);
    all.forEach(
        call,
        (node, index) ->
            anyMark.compareAndSet(
                false,
                node.getProperty(names.run(), null) instanceof String run
                    && run.endsWith(Run.PENDING)));
    if (anyMark.get()) {
      call.reserve(2 * StoredNodes.bytes(all.size()));
      StoredNodes stored = StoredNodes.read(call, all, names);
      stored
          .marked()
          .forEach(
              index -> {
                Run unfinished = Objects.requireNonNull(stored.run(index));
                if (unfinished.equals(centre.run())
                    || stored.mayTakeNodes(unfinished, centre.run(), all)) {
                  throw StoredNode.incomplete(Ids.node(call.transaction(), all.id(index)), names);
                }
              });
    }
  }

  private void consider(Node candidate, long first, long last) {
    call.check();
    try {
      if (candidate.getProperty(names.position(), null) instanceof Number position
          && position.longValue() >= first
          && position.longValue() <= last) {
        StoredNode stored = StoredNode.read(candidate, names);
        Integer band = stored == null ? null : centre.bandOf(stored);
        if (stored != null && band != null && seen.add(Ids.of(candidate))) {
          contradicted |= !centre.agreesWith(stored) || !positions.add(stored.position());
          if (band <= lastBand) {
            members.add(
                new Member(
                    candidate, band, stored.position(), neighbours.contains(Ids.of(candidate))));
          }
        }
      }
    } catch (NotFoundException deleted) {
      // Another transaction has deleted it, so it is no member.
    }
  }
}
