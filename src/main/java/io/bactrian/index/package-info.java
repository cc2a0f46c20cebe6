/** Log Service indexes kept as files: plan, apply, back up, restore and watch for drift. */
@NullMarked
package io.bactrian.index;

import org.jspecify.annotations.NullMarked;
