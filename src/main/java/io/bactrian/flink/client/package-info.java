/** The foasconsole API: its requests, and its replies as records. Internal. */
@NullMarked
package io.bactrian.flink.client;

import org.jspecify.annotations.NullMarked;
