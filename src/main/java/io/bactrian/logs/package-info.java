/** Logs on their way through a route: what the Log Service consumer and the Splunk producer both know. */
@NullMarked
package io.bactrian.logs;

import org.jspecify.annotations.NullMarked;
