package io.bactrian.splunk.ack;

import io.bactrian.splunk.http.HecReply;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** A reply, and where acknowledgement is on and the reply had an id, the promise that its events get indexed. */
public record Posted(HecReply reply, Optional<CompletableFuture<Void>> receipt) {}
