/** Runs rules on the bytes of logs. Internal: its types may change in any release. */
@NullMarked
package io.bactrian.rules.engine;

import org.jspecify.annotations.NullMarked;
