/**
 * How much an edge is to be expected, and the two rankings that follow from that: suggestions and
 * surprises. Start at {@link bands.affinity.Affinity}. Internal: no part of the Java API.
 *
 * <p>This is the definition of the affinity of x and y. It leaves out their own edge. Below, w is
 * an edge's weight, s a node's strength, d its degree, u the mean weight of the edges of x and y, n
 * the number of nodes and k that of bands. The distance of two nodes is that of their positions.
 *
 * <pre>
 * term              factor  definition
 * common neighbours 1       Σ w(x,z) w(z,y) / s(z)
 * alike             0.2     max(0, √(B(x,y) B(y,x)) − u)
 * rings             0.1     Σ w(y,z) Q(x,z) + Σ w(x,z) Q(y,z)
 * near              0.025   u / (1 + distance of x and y)
 * low degree        2       u / (n (1 + d(x) d(y)))
 * </pre>
 *
 * <p>B(x,y) sums w(x,z) / (1 + distance of z and y) over the 16 neighbours z of x that are nearest
 * to y on each side. Q(x,z) is the chance that one more edge of x goes to z. If p is the share of
 * x's weight in the ring that holds z, it is (p d(x) + 1/k) / (d(x) + 1), divided by the size of
 * that ring plus one. A node without a position has only the terms that need none.
 *
 * <p>For the votes, a voter b shares h(b) = Σ √(w(x,a) w(b,a)) / d(a)^¼ with x, summed over their
 * common choices a. The share of a group's votes that goes to y is V = Σ h(b)² w(b,y) / s(b),
 * divided by Σ h(b)². The panel is the 100 voters with the highest h(b)² / s(b), among the 1,000
 * with the highest h(b). Then votes(x,y) = s(x) / d(y)^0.3 × (0.9 V of the panel + 0.1 V of all
 * voters). If x has v &gt; 100 voters, all terms but the common neighbours are multiplied by (100 /
 * v)².
 *
 * <pre>
 * pair                    score
 * of one kind             the five terms
 * of two kinds            the five terms + 3 votes(x,y)
 * of a two-mode result    0.1 (s(x) Q(x,y) + s(y) Q(y,x)) + 3 votes(x,y)
 * an arc from x to y      ¼ i U + ½ Σ w(x→z) w(z→y) / s(z) + 3 votes(x,y) + 3 r² w(y→x)
 * </pre>
 *
 * <p>Between two kinds, x is the node at which a larger share of its arcs starts. For an arc, the
 * choices are outgoing arcs, and U is the score without direction or votes. The share of y's arcs
 * that come in is i = (in(y) + ½) / (in(y) + out(y) + 1). The share of arcs that are returned is r
 * = (m(x) + m(y) + ½) / (in(x) + out(y) + 3), where m counts a node's mutual arcs.
 *
 * <p>The pair's own edge still counts in three choices: whether the two are of two kinds, which of
 * them is x, and which 1,000 voters the panel is picked from. A hub has more than 1,000 neighbours.
 * As a common neighbour it counts √(w(x,z) w(z,y)) / 1,000. The factors and powers were fitted on
 * hidden and added edges of fourteen public graphs.
 */
@NullMarked
package bands.affinity;

import org.jspecify.annotations.NullMarked;
