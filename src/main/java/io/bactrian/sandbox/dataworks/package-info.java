/** DataWorks in the sandbox: workspaces whose pipeline runs move only as the service lets them. */
@NullMarked
package io.bactrian.sandbox.dataworks;

import org.jspecify.annotations.NullMarked;
