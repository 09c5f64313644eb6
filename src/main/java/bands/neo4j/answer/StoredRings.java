package bands.neo4j.answer;

import bands.discovery.Place;
import bands.neo4j.config.Keys;
import bands.neo4j.config.LongCalls;
import bands.neo4j.projection.NeighbourhoodReader;
import bands.neo4j.projection.Scope;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.Run;
import bands.neo4j.result.consistency.ConsistentRead;
import bands.neo4j.result.read.ReaderArguments;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * Answers {@code bands.rings}: it reads a node's stored intervals, and finds the nodes whose
 * positions lie in them.
 */
public final class StoredRings {
  // This covers a member, its node, its row and its entries in the read's maps.
  private static final int BYTES_PER_MEMBER = 200;
  // This covers a neighbour's id in a hash set while that grows.
  private static final int BYTES_PER_NEIGHBOUR = 32;

  /** A node in another node's rings. */
  public record Member(Node node, int band, long position, boolean connected) {}

  private StoredRings() {}

  /**
   * The members by band and then by position. Unless {@code maxBand} is given, the outermost band
   * is left out.
   */
  public static List<Member> of(Call call, Node node, ReaderArguments arguments) {
    Scope given = arguments.isShort() ? null : arguments.longScope(call);
    return ConsistentRead.retryIfTorn(
        call,
        arguments.names(),
        read ->
            of(
                read,
                node,
                given != null ? given : ownScope(read, node, arguments),
                arguments.keys().given(Keys.MAX_BAND)));
  }

  private static Scope ownScope(ConsistentRead read, Node node, ReaderArguments arguments) {
    Run run = read.runOn(node);
    if (run == null) {
      throw Refusal.absent(node, read.names());
    }
    return arguments.shortScope(read.call(), run, node, LongCalls::rings);
  }

  private static List<Member> of(
      ConsistentRead read, Node node, Scope scope, @Nullable Integer maxBand) {
    Place centre = read.begin(node, scope.nodes()).place();
    int outermost = centre.bandCount() - 1;
    int lastBand = maxBand == null ? outermost - 1 : Math.min(maxBand, outermost);
    if (lastBand < 0) {
      return List.of();
    }
    read.call().reserve((long) BYTES_PER_MEMBER * centre.within(lastBand));
    LongSet neighbours = neighbours(read.call(), node, scope);
    List<Member> members = new ArrayList<>();
    read.range(
        centre.starts()[lastBand],
        centre.ends()[lastBand],
        !centre.isColumn(),
        (member, position) -> {
          if (!member.equals(node)) {
            members.add(
                new Member(
                    member, centre.band(position), position, neighbours.contains(Ids.of(member))));
          }
        });
    members.sort(Comparator.comparingInt(Member::band).thenComparingLong(Member::position));
    return members;
  }

  private static LongSet neighbours(Call call, Node node, Scope scope) {
    LongSet neighbours = new LongOpenHashSet();
    new NeighbourhoodReader(call, scope)
        .forEachNeighbour(
            node,
            neighbour -> {
              call.check();
              if (neighbours.add(neighbour)) {
                call.reserveForItem(neighbours.size(), BYTES_PER_NEIGHBOUR);
              }
            });
    return neighbours;
  }
}
