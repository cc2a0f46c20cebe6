/** The collector's calls and replies. Internal: its types are public only for the other parts of {@code hec:}. */
@NullMarked
package io.bactrian.splunk.http;

import org.jspecify.annotations.NullMarked;
