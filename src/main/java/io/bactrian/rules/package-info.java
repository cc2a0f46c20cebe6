/** The {@code log-rules:} step, which drops, masks and routes logs on their way to Splunk. */
@NullMarked
package io.bactrian.rules;

import org.jspecify.annotations.NullMarked;
