/** The commands for log rules. Internal: its types may change in any release. */
@NullMarked
package io.bactrian.cli.rules;

import org.jspecify.annotations.NullMarked;
