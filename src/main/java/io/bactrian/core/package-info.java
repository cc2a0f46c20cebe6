/** What every other package needs: failures, JSON, names, durations and secrets. */
@NullMarked
package io.bactrian.core;

import org.jspecify.annotations.NullMarked;
