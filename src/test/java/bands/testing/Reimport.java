package bands.testing;

import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import bands.tools.support.Embedded;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * Does to a graph what an export and import does to its ids. Neo4j decides which ids it hands out,
 * so the labelled nodes' contents move among the ids that there are. Nodes without labels are spare
 * ids.
 */
public final class Reimport {
  private Reimport() {}

  /** Puts the graph, shuffled, on the ids from the one of this rank on. */
  public static void from(Embedded db, int rank, long seed) {
    try (Transaction transaction = db.database().beginTx()) {
      List<Node> all =
          transaction.getAllNodes().stream().sorted(Comparator.comparingLong(Ids::of)).toList();
      List<Node> used = all.stream().filter(node -> node.getLabels().iterator().hasNext()).toList();
      List<Node> targets = new ArrayList<>(all.subList(rank, rank + used.size()));
      Collections.shuffle(targets, new Random(seed));
      Map<Node, Node> moves = new HashMap<>();
      IntStream.range(0, used.size()).forEach(i -> moves.put(used.get(i), targets.get(i)));
      for (Relationship old : transaction.getAllRelationships().stream().toList()) {
        Relationship copy =
            moves
                .get(old.getStartNode())
                .createRelationshipTo(moves.get(old.getEndNode()), old.getType());
        old.getAllProperties().forEach(copy::setProperty);
        old.delete();
      }
      List<Runnable> fillings = used.stream().map(node -> empty(node, moves.get(node))).toList();
      fillings.forEach(Runnable::run);
      transaction.commit();
    }
  }

  /** Empties a node, and gives what fills another with its contents. */
  private static Runnable empty(Node node, Node target) {
    List<Label> labels = Messages.stream(node.getLabels()).toList();
    Map<String, Object> values = node.getAllProperties();
    labels.forEach(node::removeLabel);
    values.keySet().forEach(node::removeProperty);
    return () -> {
      labels.forEach(target::addLabel);
      values.forEach(target::setProperty);
    };
  }
}
