package bands.community;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.OptionalLong;

/**
 * Describes one community of one level.
 *
 * @param parentId the id of the community that holds it at the next level; empty at the coarsest
 * @param sameAs the id of the finest community that has the same members; empty if that is this one
 * @param level its level, counted from 0, the finest
 * @param chosen whether that level is the one that the options shape
 * @param members its nodes, in the hierarchy's order
 * @param edgeCount the number of edges between its nodes
 * @param share the share of its nodes' strength that stays inside it
 * @param modularity what it adds to the modularity of its level, at resolution 1
 * @param leaders the up to three nodes with the most weight inside it, the heaviest first
 */
public record Community(
    long id,
    OptionalLong parentId,
    OptionalLong sameAs,
    int level,
    boolean chosen,
    IntList members,
    long edgeCount,
    double share,
    double modularity,
    List<Integer> leaders) {
  public int size() {
    return members.size();
  }
}
