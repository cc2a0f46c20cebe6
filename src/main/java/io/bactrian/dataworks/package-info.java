/** The {@code aliyun-dataworks} component: deployments that drive themselves, resume, and are read back. */
@NullMarked
package io.bactrian.dataworks;

import org.jspecify.annotations.NullMarked;
