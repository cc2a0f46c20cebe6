/** What the sandbox's RPC-style services share: ACS3 signatures, RAM and the form of errors. */
@NullMarked
package io.bactrian.sandbox.rpc;

import org.jspecify.annotations.NullMarked;
