/** What is stored about orders, so that none is placed twice. Internal. */
@NullMarked
package io.bactrian.flink.state;

import org.jspecify.annotations.NullMarked;
