/** The console's flags, and the command that prints a running process's figures. */
@NullMarked
package io.bactrian.cli.watch;

import org.jspecify.annotations.NullMarked;
