/** The {@code flink} commands. */
@NullMarked
package io.bactrian.cli.flink;

import org.jspecify.annotations.NullMarked;
