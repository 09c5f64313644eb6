/**
 * Keeps a reader to one whole result. A reader fetches stored values through {@link
 * bands.neo4j.result.consistency.ConsistentRead}, and needs to know nothing of what follows.
 * Internal: no part of the Java API.
 *
 * <p>A result is in one of these states, which {@link bands.neo4j.result.consistency.ResultScan}
 * tells apart.
 *
 * <ul>
 *   <li><b>Whole.</b> Its nodes carry one run. Some of them may have been deleted, or taken by
 *       another result.
 *   <li><b>Incomplete.</b> A write in batches is under way, or was interrupted. It has put a mark
 *       on the run's anchor and on one node of each batch, and removes the marks last. One lookup
 *       of the anchor usually shows this state.
 *   <li><b>Damaged.</b> Something other than the plugin has changed its values, or copied a node
 *       with them. A result whose labels or types were renamed counts as damaged too; {@link
 *       bands.neo4j.result.Renaming} finds that.
 * </ul>
 *
 * <p>A reader of a few nodes cannot afford a scan. It refuses the faults that it meets, and two
 * passing situations need more care.
 *
 * <ul>
 *   <li><b>A torn read.</b> Neo4j makes a commit visible property by property, and readers take no
 *       locks. So a write notes what each node held before it changes the node ({@link
 *       bands.neo4j.result.consistency.OpenWrite}). When a read ends, it looks at the noted nodes
 *       that it depends on. If they still hold the noted values, it saw nothing of the commit. If
 *       not, it waits for the commit and starts again.
 *   <li><b>A run that is being replaced.</b> A write in batches first marks the old run's anchor,
 *       and later overwrites it. The rest of the old run then looks like a result with deleted
 *       nodes. A read that found all the nodes it needed is right all the same. One that missed
 *       some trusts the anchor if that is in place, and otherwise scans for marks.
 * </ul>
 *
 * <p>The anchor's id is only a shortcut. Where a deletion or a copy of the database has lost it,
 * the scan decides.
 */
@NullMarked
package bands.neo4j.result.consistency;

import org.jspecify.annotations.NullMarked;
