/** What to do next about a run or a release, and how to report it. No I/O and no clock. Internal. */
@NullMarked
package io.bactrian.dataworks.plan;

import org.jspecify.annotations.NullMarked;
