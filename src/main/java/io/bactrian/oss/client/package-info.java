/** The requests to OSS, and the threads that wait for them. Internal. */
@NullMarked
package io.bactrian.oss.client;

import org.jspecify.annotations.NullMarked;
