/** Reaching a service: credentials, addresses, TLS, proxies and errors. */
@NullMarked
package io.bactrian.cloud;

import org.jspecify.annotations.NullMarked;
