/** Reads, sends what a plan says, and reads it back. Internal. */
@NullMarked
package io.bactrian.flink.work;

import org.jspecify.annotations.NullMarked;
