/**
 * Cuts an order into stretches that are communities; start at {@link Communities}. {@link
 * Membership} says how firmly a node belongs to a community of any kind. Internal: no part of the
 * Java API.
 */
@NullMarked
package bands.community.cut;

import org.jspecify.annotations.NullMarked;
