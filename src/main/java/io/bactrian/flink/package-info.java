/** Realtime Compute for Apache Flink: instances, their namespaces and their tags. */
@NullMarked
package io.bactrian.flink;

import org.jspecify.annotations.NullMarked;
