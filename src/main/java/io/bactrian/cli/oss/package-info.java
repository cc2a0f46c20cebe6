/** The {@code oss} commands. */
@NullMarked
package io.bactrian.cli.oss;

import org.jspecify.annotations.NullMarked;
