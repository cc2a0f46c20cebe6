/** Setting Camel up: configuration, logging, and the loading and checking of routes. */
@NullMarked
package io.bactrian.runtime;

import org.jspecify.annotations.NullMarked;
