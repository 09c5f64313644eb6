package bands.neo4j.projection;

import bands.graph.Aggregation;
import bands.model.Model;
import bands.neo4j.config.Configuration;
import bands.neo4j.config.Keys;
import bands.neo4j.projection.selector.RelationshipSelector;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Messages;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/**
 * What a call says about weights, and the checks of each weight against that.
 *
 * @param property the relationships' weight property
 * @param fallback stands in for a missing weight
 * @param model the model that a discovery asks for, which limits the weights; otherwise null
 * @param howToChange a sentence to append to an error whose remedy is another configuration. It is
 *     empty except in {@code bands.update}, which cannot be given other keys.
 */
public record Weighting(
    @Nullable String property,
    @Nullable Double fallback,
    @Nullable Aggregation aggregation,
    @Nullable Model model,
    String howToChange) {

  public static Weighting ofDiscovery(Configuration keys, String howToChange) {
    return new Weighting(
        keys.given(Keys.WEIGHT_PROPERTY),
        keys.given(Keys.DEFAULT_WEIGHT),
        keys.given(Keys.AGGREGATION),
        keys.given(Keys.MODEL),
        howToChange);
  }

  /**
   * Makes the weighting of a reader, which has no model.
   *
   * <p>A user may pass on the whole configuration that a discovery returned, but with relationships
   * that have no weights. The keys that need weights are then dropped instead of refused, since the
   * user did not choose them for this call.
   */
  static Weighting ofReader(Configuration keys, RelationshipSelector relationships) {
    Weighting given = ofDiscovery(keys.with(Keys.MODEL, null), "");
    return keys.wasReturnedByCall() && !given.readsWeights(relationships)
        ? new Weighting(
            null, null, given.aggregation == Aggregation.COUNT ? Aggregation.COUNT : null, null, "")
        : given;
  }

  /** Whether each arc has a weight to read. */
  boolean readsWeights(RelationshipSelector relationships) {
    List<RelationshipSelector.GivenPair> pairs = relationships.pairs();
    return property != null
        || (!pairs.isEmpty() && fallback != null)
        || pairs.stream().anyMatch(pair -> pair.weight() != null);
  }

  /**
   * Refuses keys that contradict each other or the relationships. Keys that need weights pass if
   * there is no arc at all.
   */
  void check(Call call, RelationshipSelector relationships, boolean anyArc) {
    boolean pairs = !relationships.pairs().isEmpty();
    if (property != null && pairs && !property.equals("weight")) {
      throw new IllegalArgumentException(
          "relationshipWeightProperty is "
              + Messages.describe(property)
              + ", but relationships is a list of pairs. Leave the key out, and give each pair a"
              + " weight.");
    }
    if (property != null && !pairs) {
      Messages.requireProperty(call.transaction(), Keys.WEIGHT_PROPERTY.name(), property);
    }
    boolean needsWeights =
        fallback != null || (aggregation != null && aggregation != Aggregation.COUNT);
    if (needsWeights && !readsWeights(relationships) && anyArc) {
      throw new IllegalArgumentException(
          (fallback != null ? "defaultWeight" : "aggregation")
              + " is set, but there are no weights. Set relationshipWeightProperty, or use"
              + " aggregation: 'count' to weigh a pair by its number of relationships.");
    }
  }

  /**
   * Checks one arc's weight, and converts it to a number.
   *
   * @param arc names the arc for an error
   * @param relationship null for a given pair
   */
  double weight(@Nullable Object value, Supplier<String> arc, @Nullable Relationship relationship) {
    if (value == null && fallback == null) {
      throw new IllegalArgumentException(
          "The weight "
              + (property == null ? "" : Messages.describe(property) + " ")
              + "is missing on "
              + arc.get()
              + (howToChange.isEmpty()
                  ? ". Set it, or give defaultWeight."
                  : ". Set it, or run the discovery again with defaultWeight.")
              + Messages.howToFetch(relationship));
    }
    Number number = value == null ? fallback : Numbers.parseWeight(value);
    if (number == null || !Model.GAUSSIAN.holds(number.doubleValue())) {
      throw new IllegalArgumentException(
          String.format(
              "The weight of %s is %s. Give a finite number within 1e100, or text such as '2.5'"
                  + " with a decimal point and no separators.%s",
              arc.get(),
              Messages.describe(value == null ? fallback : value),
              Messages.howToFetch(relationship)));
    }
    if (model != null && aggregation != Aggregation.COUNT && !model.holds(number.doubleValue())) {
      throw beyondModel(number.doubleValue(), arc.get(), "." + Messages.howToFetch(relationship));
    }
    return number.doubleValue();
  }

  /**
   * The error for a weight that the model cannot hold.
   *
   * @param owner names the arc or the pair that has the weight
   * @param ending follows the remedy, and must bring the full stop of its sentence
   */
  IllegalArgumentException beyondModel(double weight, String owner, String ending) {
    String limit =
        switch (Objects.requireNonNullElse(model, Model.GAUSSIAN)) {
          case BERNOULLI -> "'bernoulli' holds only 0 and 1. Use model 'poisson' or 'gaussian'";
          case POISSON -> "'poisson' holds only whole numbers from 0 to 2^53. Use model 'gaussian'";
          case GAUSSIAN -> "'gaussian' holds only numbers within 1e100. Scale the weights down";
          case DEGREE_CORRECTED ->
              "'degreeCorrected' holds only numbers from 0 to 1e100. Use model 'gaussian'";
        };
    return new IllegalArgumentException(
        "The weight of " + owner + " is " + weight + ", but model " + limit + ending + howToChange);
  }
}
