/** What an index is, and what a write would change, as pure functions. Internal. */
@NullMarked
package io.bactrian.index.plan;

import org.jspecify.annotations.NullMarked;
