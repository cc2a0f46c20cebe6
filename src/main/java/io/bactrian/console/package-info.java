/** One port for watching a process: Hawtio behind a login, health, and Prometheus metrics. */
@NullMarked
package io.bactrian.console;

import org.jspecify.annotations.NullMarked;
