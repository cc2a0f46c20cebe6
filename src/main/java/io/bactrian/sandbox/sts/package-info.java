/** The Security Token Service in the sandbox. This package is internal. */
@NullMarked
package io.bactrian.sandbox.sts;

import org.jspecify.annotations.NullMarked;
