package bands.stored;

import bands.call.Call;
import bands.call.Ids;
import bands.discovery.Place;
import bands.read.NodeSelector;
import bands.read.RelationshipSelector;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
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
  private final Witness witness;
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

  private Rings(
      Call call, Node node, Commits commits, ResultProperties names, @Nullable Long maxBand) {
    this.call = call;
    this.names = names;
    centre = StoredNode.require(call.transaction(), node, names);
    centreId = Ids.of(node);
    witness = commits.witness(centre.run());
    witness.saw(centreId, centre::place);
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
      GraphDatabaseService database,
      Transaction transaction,
      Node first,
      Node second,
      ResultProperties names) {
    for (int attempt = 0; attempt < Commits.READINGS; attempt++) {
      long started = Writers.tick();
      StoredNode one = StoredNode.read(first, names);
      StoredNode other = StoredNode.read(second, names);
      if (one == null
          || other == null
          || !one.agreesWith(other)
          || !one.isWhole(transaction, names)) {
        return null;
      }
      Witness witness = new Witness(Writers.Key.of(database, names, one.run()), started);
      witness.saw(Ids.of(first), one::place);
      witness.saw(Ids.of(second), other::place);
      if (!witness.missedAWrite()) {
        return witness.sawTornNode() ? null : one.bandOf(other);
      }
    }
    return null;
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
          Rings rings = new Rings(call, node, commits, names, maxBand);
          if (rings.lastBand >= 0 && !rings.collect(node, nodes, ties)) {
            Takeover.requireNone(call, rings.centre.run(), nodes, names);
            commits.doubt(rings.centre.run());
          }
          commits.hear(rings.witness);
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

  /** Whether every position had one node. */
  private boolean collect(Node node, NodeSelector nodes, RelationshipSelector ties) {
    ties.forEachNeighbour(
        node,
        neighbour -> {
          call.check();
          if (neighbours.add(neighbour) && neighbours.size() % 1024 == 0) {
            call.reserve(1024L * BYTES_PER_NEIGHBOUR);
          }
        });
    new PositionRange(call, names, centre.run(), first, first + met.length - 1, this::consider)
        .visit(nodes);
    return doubles.isEmpty() && memberCount + (centre.run().twoMode() ? 0 : 1) == met.length;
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
      witness.saw(Ids.of(node), Place.key((int) position, centre.isRow()));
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
