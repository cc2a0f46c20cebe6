/** The {@code dataworks} command and its operations. */
@NullMarked
package io.bactrian.cli.dataworks;

import org.jspecify.annotations.NullMarked;
