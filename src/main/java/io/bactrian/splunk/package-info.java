/** The {@code hec:} producer, which sends events to Splunk's HTTP Event Collector, and its dead letters. */
@NullMarked
package io.bactrian.splunk;

import org.jspecify.annotations.NullMarked;
