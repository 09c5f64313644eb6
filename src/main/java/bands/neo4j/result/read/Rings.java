package bands.neo4j.result.read;

import bands.discovery.Place;
import bands.neo4j.projection.RelationshipSelector;
import bands.neo4j.result.consistency.Reading;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** The members of a node's rings. */
public final class Rings {
  private static final int BYTES_PER_MEMBER = 200;
  private static final int BYTES_PER_NEIGHBOUR = 32;

  /** A node in another node's rings. */
  public record Member(Node node, int band, long position, boolean connected) {}

  private Rings() {}

  /** The members by band and then by position. Without maxBand, the outermost band is left out. */
  public static List<Member> of(Reading reading, Node node, Scope scope, @Nullable Long maxBand) {
    Place centre = reading.begin(node, scope.nodes()).place();
    int outermost = centre.bandCount() - 1;
    int lastBand = maxBand == null ? outermost - 1 : (int) Math.min(maxBand, outermost);
    if (lastBand < 0) {
      return List.of();
    }
    reading.call().reserve((long) BYTES_PER_MEMBER * centre.within(lastBand));
    LongSet neighbours = neighbours(reading.call(), node, scope.relationships());
    long centreId = Ids.of(node);
    List<Member> members = new ArrayList<>();
    reading.range(
        centre.starts()[lastBand],
        centre.ends()[lastBand],
        !centre.isColumn(),
        (member, position) -> {
          long id = Ids.of(member);
          if (id != centreId) {
            members.add(
                new Member(member, centre.band(position), position, neighbours.contains(id)));
          }
        });
    members.sort(
        Comparator.comparingLong(member -> (long) member.band << Integer.SIZE | member.position));
    return members;
  }

  private static LongSet neighbours(Call call, Node node, RelationshipSelector ties) {
    LongSet neighbours = new LongOpenHashSet();
    ties.forEachNeighbour(
        node,
        neighbour -> {
          call.check();
          if (neighbours.add(neighbour) && neighbours.size() % 1024 == 0) {
            call.reserve(1024L * BYTES_PER_NEIGHBOUR);
          }
        });
    return neighbours;
  }
}
