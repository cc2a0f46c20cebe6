/** Reads a range of time once, without a consumer group. Internal. */
@NullMarked
package io.bactrian.sls.backfill;

import org.jspecify.annotations.NullMarked;
