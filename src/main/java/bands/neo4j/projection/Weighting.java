package bands.neo4j.projection;

import bands.graph.Aggregation;
import bands.model.Model;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Messages;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/**
 * What the user asked for about weights.
 *
 * @param property the relationships' weight property
 * @param fallback stands in for a missing weight
 */
public record Weighting(
    @Nullable String property,
    @Nullable Double fallback,
    @Nullable Aggregation aggregation,
    @Nullable Model model) {

  /** Whether the relationships or pairs carry weights. */
  boolean hasSource(RelationshipSelector relationships) {
    List<RelationshipSelector.Pair> pairs = relationships.pairs();
    return property != null
        || (!pairs.isEmpty() && fallback != null)
        || pairs.stream().anyMatch(pair -> pair.weight() != null);
  }

  /** The aggregation that was asked for or is the default; null if pairs are only joined or not. */
  @Nullable Aggregation aggregationInForce(boolean hasWeights) {
    return aggregation == null && hasWeights ? Aggregation.SUM : aggregation;
  }

  /** Whether pairs have weights, as against being joined or not. */
  public boolean isWeighted(Selection selection) {
    return aggregation == Aggregation.COUNT || hasSource(selection.relationships());
  }

  /** Without the keys that need weights, if these relationships have none. */
  public Weighting unlessWeightless(RelationshipSelector relationships) {
    return hasSource(relationships)
        ? this
        : new Weighting(null, null, aggregation == Aggregation.COUNT ? aggregation : null, model);
  }

  /** Refuses keys that contradict each other or the selection. */
  public void check(Selection selection) {
    check(selection.call(), selection.relationships(), selection.linkCount() > 0);
  }

  void check(Call call, RelationshipSelector relationships, boolean anyLink) {
    boolean pairs = !relationships.pairs().isEmpty();
    if (property != null && pairs && !property.equals("weight")) {
      throw new IllegalArgumentException(
          "relationshipWeightProperty is "
              + Messages.describe(property)
              + ", but relationships is a list of pairs. Leave the key out, and give each pair a"
              + " weight.");
    }
    if (property != null && !pairs) {
      Messages.requireProperty(call.transaction(), "relationshipWeightProperty", property);
    }
    boolean needsSource =
        fallback != null || (aggregation != null && aggregation != Aggregation.COUNT);
    if (needsSource && !hasSource(relationships) && anyLink) {
      throw new IllegalArgumentException(
          (fallback != null ? "defaultWeight" : "aggregation")
              + " is set, but there are no weights. Set relationshipWeightProperty, or use"
              + " aggregation: 'count' to weigh a pair by its number of relationships.");
    }
  }

  /** What carries a weight, as an error names it. The query to fetch it may be empty. */
  record Owner(String name, String howToFetch) {
    static Owner of(Relationship relationship) {
      return new Owner(Messages.describe(relationship), Messages.howToFetch(relationship));
    }

    static Owner ofPair(@Nullable Node first, @Nullable Node second) {
      return new Owner(
          "the pair of " + Messages.describe(first) + " and " + Messages.describe(second), "");
    }
  }

  /** The weight of one relationship or pair. The owner is only asked for in an error. */
  double weight(@Nullable Object value, Supplier<Owner> owner) {
    if (value == null && fallback == null) {
      throw new IllegalArgumentException(
          "The weight "
              + (property == null ? "" : Messages.describe(property) + " ")
              + "is missing on "
              + owner.get().name()
              + ". Set it, or give defaultWeight."
              + owner.get().howToFetch());
    }
    Number number = value == null ? fallback : Numbers.parseWeight(value);
    if (number == null || !Model.GAUSSIAN.holds(number.doubleValue())) {
      throw new IllegalArgumentException(
          "The weight of "
              + owner.get().name()
              + " is "
              + Messages.describe(value == null ? fallback : value)
              + ". Give a finite number within 1e100, or text such as '2.5' with a decimal point"
              + " and no separators."
              + owner.get().howToFetch());
    }
    if (aggregation != Aggregation.COUNT) {
      requireHeld(number.doubleValue(), owner, "");
    }
    return number.doubleValue();
  }

  void requireHeld(double weight, Supplier<Owner> owner, String otherRemedy) {
    Model limit = Objects.requireNonNullElse(model, Model.GAUSSIAN);
    if (!limit.holds(weight)) {
      String holds =
          switch (limit) {
            case BERNOULLI -> "'bernoulli' holds only 0 and 1. Use model 'poisson' or 'gaussian'";
            case POISSON ->
                "'poisson' holds only whole numbers from 0 to 2^53. Use model 'gaussian'";
            case GAUSSIAN -> "'gaussian' holds only numbers within 1e100. Scale the weights down";
            case DEGREE_CORRECTED ->
                "'degreeCorrected' holds only numbers from 0 to 1e100. Use model 'gaussian'";
          };
      throw new IllegalArgumentException(
          "The weight of "
              + owner.get().name()
              + " is "
              + weight
              + ", but model "
              + holds
              + otherRemedy
              + "."
              + owner.get().howToFetch());
    }
  }
}
