/** What the demo, the benchmark and the tests share: servers and sample graphs. */
@NullMarked
package bands.tools.support;

import org.jspecify.annotations.NullMarked;
