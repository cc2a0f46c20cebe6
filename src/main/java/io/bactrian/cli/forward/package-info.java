/** The {@code forward} and {@code dead-letters} commands. */
@NullMarked
package io.bactrian.cli.forward;

import org.jspecify.annotations.NullMarked;
