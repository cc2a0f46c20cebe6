/** What a sync keeps from run to run. Internal. */
@NullMarked
package io.bactrian.oss.state;

import org.jspecify.annotations.NullMarked;
