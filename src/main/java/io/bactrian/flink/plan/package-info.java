/** What to send and what a read must show, as functions of what was read. No I/O and no clock. Internal. */
@NullMarked
package io.bactrian.flink.plan;

import org.jspecify.annotations.NullMarked;
