/** The local cloud: each service on a loopback port, over its real wire protocol. */
@NullMarked
package io.bactrian.sandbox;

import org.jspecify.annotations.NullMarked;
