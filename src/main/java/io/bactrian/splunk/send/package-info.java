/** How a body's events become requests, and what each reply does to them. Internal: its types are public only for the other parts of {@code hec:}. */
@NullMarked
package io.bactrian.splunk.send;

import org.jspecify.annotations.NullMarked;
