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
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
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
  private final long centreId;
  private final LongSet neighbours = new LongOpenHashSet();
  private final List<List<Member>> byBand;
  // The first position of the rings, and the node that was met at each from there on.
  private final long first;
  private final @Nullable Node[] met;
  // Nodes at a position that another has too.
  private final Set<Node> doubles = new HashSet<>();
  private int memberCount;
  private boolean checksEveryMember;
  private boolean contradicted;

  private Rings(
      Call call, Node node, StoredNode centre, ResultProperties names, @Nullable Long maxBand) {
    this.call = call;
    this.names = names;
    this.centre = centre;
    centreId = Ids.of(node);
    int outermost = centre.ends().length - 1;
    lastBand = maxBand == null ? outermost - 1 : (int) Math.min(maxBand, outermost);
    byBand = Stream.<List<Member>>generate(ArrayList::new).limit(lastBand + 1L).toList();
    first = lastBand < 0 ? 0 : centre.starts()[lastBand];
    int positions = lastBand < 0 ? 0 : (int) Math.max(0, centre.ends()[lastBand] - first + 1);
    call.reserve((long) BYTES_PER_MEMBER * positions);
    met = new Node[positions];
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
          rings.checksEveryMember = commits.isBeingWritten(rings.centre.run());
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
            List<Member> members = new ArrayList<>(rings.memberCount);
            for (List<Member> ring : rings.byBand) {
              ring.sort(Comparator.comparingLong(Member::position));
              members.addAll(ring);
            }
            return members;
          };
        });
  }

  /** Whether every position had one node, and all agreed with the centre. */
  private boolean collect(Node node, NodeSelector nodes, RelationshipSelector ties) {
    ties.forEachNeighbour(
        node,
        neighbour -> {
          call.check();
          if (neighbours.add(neighbour) && neighbours.size() % 1024 == 0) {
            call.reserve(1024L * BYTES_PER_NEIGHBOUR);
          }
        });
    // The two nodes just outside show whether the ring really ends where the centre says.
    new PositionRange(call, names, centre.run(), first - 1, first + met.length, this::consider)
        .visit(nodes);
    return !contradicted
        && doubles.isEmpty()
        && memberCount + (centre.run().twoMode() ? 0 : 1) == met.length;
  }

  /**
   * With the anchor gone, gaps may come from deletions or from an interrupted write. Scans for
   * pending marks, and refuses the latter.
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

  private void consider(Node node, long position) {
    try {
      if (Ids.of(node) == centreId
          || (centre.run().twoMode()
              && centre.isRow()
                  == ResultProperties.ROW.equals(node.getProperty(names.side(), null)))) {
        return;
      }
      int band = centre.bandAt(position);
      // Reading a node's intervals is slow, so mostly only those at the edge of a ring are
      // compared.
      if (checksEveryMember
          || band != centre.bandAt(position - 1)
          || band != centre.bandAt(position + 1)) {
        StoredNode stored = StoredNode.read(node, names);
        contradicted |=
            stored == null || stored.position() != position || !centre.agreesWith(stored);
      }
      if (band <= lastBand && isNew(node, position)) {
        byBand.get(band).add(new Member(node, band, position, neighbours.contains(Ids.of(node))));
        memberCount++;
      }
    } catch (NotFoundException deleted) {
      // Another transaction has deleted it, so it is no member.
    }
  }

  private boolean isNew(Node node, long position) {
    int slot = (int) (position - first);
    if (slot < 0 || slot >= met.length) {
      return false;
    }
    Node earlier = met[slot];
    if (earlier == null) {
      met[slot] = node;
    }
    return earlier == null || (!earlier.equals(node) && doubles.add(node));
  }
}
