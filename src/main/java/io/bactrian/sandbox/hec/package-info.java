/** Splunk's HTTP Event Collector. */
@NullMarked
package io.bactrian.sandbox.hec;

import org.jspecify.annotations.NullMarked;
