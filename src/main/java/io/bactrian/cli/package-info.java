/** The commands. Each parses its flags, sends to an endpoint, and prints the result. */
@NullMarked
package io.bactrian.cli;

import org.jspecify.annotations.NullMarked;
