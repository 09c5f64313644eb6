package bands.stored;

import bands.call.Call;
import bands.call.Ids;
import bands.call.Messages;
import bands.discovery.Banding;
import bands.graph.Shape;
import bands.read.NodeIndex;
import bands.read.NodeSelector;
import bands.read.RelationshipSelector;
import bands.read.Selection;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.neo4j.graphdb.Node;

/**
 * A stored result, read back for the selected nodes.
 *
 * @param selection those nodes, in the result's own mode, with the relationships among them
 */
public record StoredResult(Selection selection, Banding banding) {

  /** Refuses unless all the nodes belong to one whole result. */
  public static StoredResult read(
      Call call,
      NodeSelector selector,
      RelationshipSelector relationships,
      ResultProperties names) {
    NodeIndex listed = NodeIndex.read(call, selector, null);
    if (listed.size() == 0) {
      throw new IllegalStateException(
          "nodes selects no node, so there is no stored result. Run bands.discover on some nodes"
              + " first.");
    }
    Node firstNode = existing(call, listed.id(0));
    StoredNode first = StoredNode.require(call.transaction(), firstNode, names);
    int corners = first.ends().length - 1;
    call.reserve((48L + 8L * corners) * listed.size());
    // Rows fill the arrays from the front, and columns from the back.
    long[] ids = new long[listed.size()];
    int[] positions = new int[ids.length];
    int[][] ends = new int[corners][ids.length];
    int rows = 0;
    for (int i = 0; i < ids.length; i++) {
      call.step("reading", i, ids.length);
      Node node = existing(call, listed.id(i));
      StoredNode stored = ofSameRun(node, names, firstNode, first);
      int index = stored.isRow() ? rows++ : ids.length - 1 - (i - rows);
      ids[index] = listed.id(i);
      positions[index] = (int) stored.position();
      for (int band = 0; band < corners; band++) {
        ends[band][index] = (int) stored.ends()[band];
      }
    }
    if (first.run().twoMode() && (rows == 0 || rows == ids.length)) {
      throw new IllegalArgumentException(
          "nodes holds only one side of a result of bands.corners. Select both sides, as in ['Row',"
              + " 'Column'].");
    }
    Shape shape = first.run().twoMode() ? Shape.twoMode(rows, ids.length - rows) : listed.shape();
    return new StoredResult(
        new Selection(
            call, new NodeIndex(call, ids, shape), selector, selector, relationships, true),
        Banding.restore(shape, positions, ends));
  }

  private static Node existing(Call call, long id) {
    Node node = Ids.node(call.transaction(), id);
    if (node == null) {
      throw new IllegalStateException(
          "A selected node was deleted while the result was being read. Run the call again.");
    }
    return node;
  }

  private static StoredNode ofSameRun(
      Node node, ResultProperties names, Node firstNode, StoredNode first) {
    StoredNode stored = StoredNode.read(node, names);
    if (stored == null
        || stored.run().pending()
        || (stored.run().equals(first.run()) && stored.ends().length != first.ends().length)) {
      throw StoredNode.refusal(node, names);
    }
    if (!stored.run().equals(first.run())) {
      throw new IllegalStateException(
          "The results on "
              + Messages.describe(firstNode)
              + " and "
              + Messages.describe(node)
              + " come from different runs. Run bands.discover on all of these nodes, or select the"
              + " nodes of one run.");
    }
    return stored;
  }

  /** Each node's value of a property, as text; empty where it has none. */
  public IntFunction<String> captions(String property) {
    Messages.requireProperty(selection.call().transaction(), "captionProperty", property);
    return index -> {
      Node node = selection.node(index);
      Object value = node == null ? "" : node.getProperty(property, "");
      String text = Arrays.deepToString(new Object[] {value});
      return text.substring(1, text.length() - 1);
    };
  }
}
