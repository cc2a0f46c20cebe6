/** Indexer acknowledgement. Internal: its types are public only for the other parts of {@code hec:}. */
@NullMarked
package io.bactrian.splunk.ack;

import org.jspecify.annotations.NullMarked;
