package bands.neo4j.projection.selector;

import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * The argument {@code sourceNodes} of {@code bands.around}: a node, a list of nodes, or a list of
 * {@code {node, weight}} maps.
 *
 * @param weights has each node once, in the order given. A node that was given several times has
 *     the highest of its weights.
 */
public record WeightedSources(Map<Node, Double> weights) {
  private static final String ARGUMENT = "sourceNodes";
  private static final List<String> KEYS = List.of("node", "weight");

  /** Checks a user's argument. */
  public static WeightedSources parse(Call call, @Nullable Object value) {
    List<?> items = Arguments.items(value);
    if (items.isEmpty()
        || !items.stream().allMatch(item -> item instanceof Node || item instanceof Map)) {
      throw Arguments.refusal(
          ARGUMENT,
          value,
          "a node, a list of nodes, or a list of {node, weight} maps",
          " Find them with MATCH before the call.");
    }
    Map<Node, Double> weights = new LinkedHashMap<>();
    for (Object item : items) {
      Map<?, ?> map = item instanceof Map<?, ?> given ? given : Map.of("node", item);
      Node node = node(map);
      weights.merge(node, weight(node, map), Math::max);
    }
    Arguments.stored(call, ARGUMENT, List.copyOf(weights.keySet()), Ids::node);
    return new WeightedSources(weights);
  }

  private static Node node(Map<?, ?> map) {
    for (Object key : map.keySet()) {
      if (!KEYS.contains(key)) {
        throw new IllegalArgumentException(
            String.format(
                "%s holds a map with the key %s. The keys are node and weight.%s",
                ARGUMENT, Messages.describe(key), Messages.suggestion(String.valueOf(key), KEYS)));
      }
    }
    if (map.get("node") instanceof Node node) {
      return node;
    }
    throw new IllegalArgumentException(
        String.format(
            "%s holds a map whose node is %s. Give a node, as in {node: p, weight: 2}.",
            ARGUMENT, Messages.describe(map.get("node"))));
  }

  private static double weight(Node node, Map<?, ?> map) {
    Object value = map.containsKey("weight") ? map.get("weight") : (Object) 1;
    if (value instanceof Number number
        && number.doubleValue() > 0
        && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    throw new IllegalArgumentException(
        String.format(
            "%s gives %s the weight %s. Give a finite number above 0, or leave that node out.",
            ARGUMENT, Messages.describe(node), Messages.describe(value)));
  }

  public List<Node> nodes() {
    return List.copyOf(weights.keySet());
  }
}
