/** Crontab expressions as Quartz triggers, on one machine or across a cluster. */
@NullMarked
package io.bactrian.schedule;

import org.jspecify.annotations.NullMarked;
