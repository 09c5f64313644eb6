/**
 * Keeps a reader to one whole result. Internal. {@link bands.neo4j.result.consistency.Reading} is
 * the only door: a reader fetches stored values through it, and needs to know nothing of what
 * follows.
 *
 * <p>A result is in one of these states.
 *
 * <ul>
 *   <li><b>Whole.</b> Its nodes carry one run. Some may have been deleted, or taken by another
 *       result.
 *   <li><b>Torn</b>, for a moment. Neo4j makes a commit visible property by property, and readers
 *       take no locks. So a write notes what each node held, before it changes the node ({@link
 *       bands.neo4j.result.consistency.OpenWrite}). At its end, a reading looks at the noted nodes
 *       that it depends on. If they still hold those values, it saw nothing of the commit. If not,
 *       it waits for the commit and starts again.
 *   <li><b>Incomplete.</b> A write in batches is under way, or was interrupted. It has put a
 *       pending mark on the run's anchor and on one node of each batch, and removes the marks last.
 *       One lookup of the anchor usually shows this state.
 *   <li><b>Being replaced.</b> Such a write first marks the old run's anchor, and later overwrites
 *       it. The rest of the old run then looks like a result with deleted nodes. A reading that met
 *       all the nodes it needed is right all the same. One that missed some trusts the anchor if
 *       that is in place, and otherwise scans for marks ({@code Census}).
 *   <li><b>Damaged.</b> Something else has changed its values. Readers refuse it where they meet
 *       that.
 * </ul>
 *
 * <p>The anchor's id is only a shortcut. Where a deletion or a copy has lost it, the scan decides.
 */
@NullMarked
package bands.neo4j.result.consistency;

import org.jspecify.annotations.NullMarked;
