/** OSS in the sandbox. It also takes the S3 form of its requests, as the service does. */
@NullMarked
package io.bactrian.sandbox.oss;

import org.jspecify.annotations.NullMarked;
