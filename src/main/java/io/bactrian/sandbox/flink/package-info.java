/** The sandbox's Realtime Compute for Apache Flink. */
@NullMarked
package io.bactrian.sandbox.flink;

import org.jspecify.annotations.NullMarked;
