/** The sandbox command, and the demo that runs every job against the sandbox. */
@NullMarked
package io.bactrian.cli.demo;

import org.jspecify.annotations.NullMarked;
