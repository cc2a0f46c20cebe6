/** Writes the envelopes that Splunk takes. Internal: its types may change in any release. */
@NullMarked
package io.bactrian.splunk.encode;

import org.jspecify.annotations.NullMarked;
