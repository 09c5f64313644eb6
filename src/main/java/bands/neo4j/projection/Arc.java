package bands.neo4j.projection;

import bands.neo4j.projection.selector.RelationshipSelector;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/**
 * A relationship or a given pair, with the ids of its two nodes. All code that builds a graph reads
 * both through this record, so they are treated alike.
 *
 * <p>Another transaction may delete a relationship at any moment. Such an arc is left out, and
 * nothing else is affected: {@link #of(Relationship)} gives null, or {@link #weight} gives NaN.
 *
 * @param relationship null for a given pair
 * @param givenWeight the weight of a given pair, as the user wrote it
 */
record Arc(
    long start, long end, @Nullable Relationship relationship, @Nullable Object givenWeight) {
  /** Reads the relationship's ends, or returns null if it is deleted. */
  static @Nullable Arc of(@Nullable Relationship relationship) {
    return Entities.readOrNull(
        relationship, present -> new Arc(Ids.ofStart(present), Ids.ofEnd(present), present, null));
  }

  static Arc of(RelationshipSelector.GivenPair pair) {
    return new Arc(Ids.of(pair.source()), Ids.of(pair.target()), null, pair.weight());
  }

  /** The node at the other end from the given one. */
  long otherEnd(long node) {
    return start == node ? end : start;
  }

  /** The arc's checked weight; NaN if the relationship is deleted. */
  double weight(Call call, Weighting weighting) {
    String property = weighting.property();
    Object value =
        relationship == null || property == null
            ? givenWeight
            : Entities.property(relationship, property);
    // A relationship that is being deleted loses its properties, which must not count as a missing
    // weight.
    if (value == null
        && relationship != null
        && Ids.relationship(call.transaction(), Ids.of(relationship)) == null) {
      return Double.NaN;
    }
    return weighting.weight(value, () -> describe(call), relationship);
  }

  /** The arc as an error names it. */
  String describe(Call call) {
    return relationship != null
        ? Messages.describe(relationship)
        : "the pair of "
            + Messages.describe(call.node(start))
            + " and "
            + Messages.describe(call.node(end));
  }
}
