/** Reads runs, sends what a plan says, and stores how far each has come. Internal. */
@NullMarked
package io.bactrian.dataworks.work;

import org.jspecify.annotations.NullMarked;
