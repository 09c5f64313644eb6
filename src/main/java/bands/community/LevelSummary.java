package bands.community;

import bands.community.search.ModularityGraph;
import bands.graph.Graph;
import bands.graph.Groups;
import bands.graph.Partition;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Computes the figures of a {@link Community} for all parts of a level, in time linear in the
 * edges.
 */
final class LevelSummary {
  /** This many leaders are enough to recognise a community by. */
  private static final int LEADERS = 3;

  private final ModularityGraph graph;
  private final Groups members;

  /** For each node, the weight of its edges that stay in its community. */
  private final double[] insideByNode;

  /** For each community, the sum of that weight over its nodes, which counts each edge twice. */
  private final double[] insideByPart;

  /** For each community, the number of edges between its nodes, counted from both ends. */
  private final int[] entriesByPart;

  /** For each community, the total strength of its nodes. */
  private final double[] strengths;

  LevelSummary(ModularityGraph graph, Partition parts) {
    this.graph = graph;
    members = Groups.of(parts.labels(), parts.count(), graph.monitor());
    insideByNode = new double[graph.nodeCount()];
    entriesByPart = new int[parts.count()];
    Graph edges = graph.edges();
    for (int node = 0; node < insideByNode.length; node++) {
      graph.monitor().check(node);
      insideByNode[node] = graph.weightInside(node, parts);
      for (int e = edges.start(node); e < edges.end(node); e++) {
        entriesByPart[parts.part(node)] += parts.together(node, edges.neighbour(e));
      }
    }
    insideByPart = parts.sums(insideByNode);
    strengths = parts.sums(graph.strengths());
  }

  int firstMember(int part) {
    return members.member(members.start(part));
  }

  int size(int part) {
    return members.size(part);
  }

  IntStream members(int part) {
    return Arrays.stream(members.members(part));
  }

  int edgeCount(int part) {
    return entriesByPart[part] / 2;
  }

  double share(int part) {
    return insideByPart[part] / strengths[part];
  }

  double modularity(int part) {
    double expected = strengths[part] / graph.totalStrength();
    return insideByPart[part] / graph.totalStrength() - expected * expected;
  }

  /**
   * Lists the nodes with the most weight inside. Of two equal ones, the earlier in the order leads.
   */
  IntStream leaders(int part) {
    int[] nodes = members.members(part);
    IntArrays.mergeSort(nodes, (a, b) -> Double.compare(insideByNode[b], insideByNode[a]));
    return Arrays.stream(nodes).limit(LEADERS);
  }
}
