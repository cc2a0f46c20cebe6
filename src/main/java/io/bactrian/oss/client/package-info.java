/** The requests to OSS. Only this package uses its SDK. Internal. */
@NullMarked
package io.bactrian.oss.client;

import org.jspecify.annotations.NullMarked;
