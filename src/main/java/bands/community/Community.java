package bands.community;

import java.util.List;
import java.util.OptionalLong;

/**
 * One community of one level.
 *
 * @param parentId the community that holds it at the next level; empty at the coarsest
 * @param level counted from 0, the finest
 * @param share the part of its nodes' weight that stays inside
 * @param modularity its part of its level's, at resolution 1
 * @param leaders up to three nodes with the most weight inside, the most first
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
