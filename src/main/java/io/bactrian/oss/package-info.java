/** Uploads a folder to OSS: a sorted walk of the folder, joined with the bucket's listing and with our ledger. */
@NullMarked
package io.bactrian.oss;

import org.jspecify.annotations.NullMarked;
