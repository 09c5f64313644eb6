package bands.community;

import java.util.List;
import java.util.OptionalLong;

/**
 * Describes one community of one level.
 *
 * @param parentId the id of the community that holds it at the next level; empty at the coarsest
 * @param level its level, counted from 0, the finest
 * @param chosen whether that level is the one that the options shape
 * @param size its number of nodes
 * @param share the share of its nodes' strength that stays inside it
 * @param modularity what it adds to the modularity of its level, at resolution 1
 * @param leaders the up to three nodes with the most weight inside it, the heaviest first
 */
public record Community(
    long id,
    OptionalLong parentId,
    int level,
    boolean chosen,
    int size,
    double share,
    double modularity,
    List<Integer> leaders) {}
