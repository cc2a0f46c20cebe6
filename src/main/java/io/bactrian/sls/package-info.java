/** The {@code aliyun-sls:} consumer, which reads a logstore as a member of a consumer group. */
@NullMarked
package io.bactrian.sls;

import org.jspecify.annotations.NullMarked;
