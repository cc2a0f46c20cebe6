/** The commands for writing, checking and running routes. */
@NullMarked
package io.bactrian.cli.desk;

import org.jspecify.annotations.NullMarked;
