/** Carries an operation out. Internal. */
@NullMarked
package io.bactrian.index.work;

import org.jspecify.annotations.NullMarked;
