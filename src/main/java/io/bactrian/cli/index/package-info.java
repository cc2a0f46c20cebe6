/** The {@code sls} commands, which keep Log Service indexes as files. */
@NullMarked
package io.bactrian.cli.index;

import org.jspecify.annotations.NullMarked;
