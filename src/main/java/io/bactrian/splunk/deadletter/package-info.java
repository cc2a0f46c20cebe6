/** The events that Splunk refused: their files, and sending them again. Internal: its types are public only for the other parts of {@code hec:}. */
@NullMarked
package io.bactrian.splunk.deadletter;

import org.jspecify.annotations.NullMarked;
