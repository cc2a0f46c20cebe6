package io.bactrian.sandbox.hec;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Request;
import io.bactrian.sandbox.SandboxService;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** Splunk's HTTP Event Collector on loopback. Its actions are Event, Ack and Health. */
public final class HecSandbox extends SandboxService {
    /** The token that is valid at first. It opens nothing outside the sandbox. */
    public static final String TOKEN = "00000000-5a4d-4b0c-8000-5a4db0c00001";

    private static final Pattern GUID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final String BLAMED = "invalid-event-number";

    private final Map<String, HecToken> tokens = new ConcurrentHashMap<>(Map.of(TOKEN, new HecToken()));
    private final Indexed indexed = new Indexed();
    private final Acknowledgements acks = new Acknowledgements(indexed);
    private final LoadBalancer balancer = new LoadBalancer();

    private final AtomicLong largestRequest = new AtomicLong();
    private final AtomicLong postedBytes = new AtomicLong();
    private volatile int busyAfter = Integer.MAX_VALUE;
    private volatile boolean refusingUnread;
    private volatile LongPredicate bad = sequence -> false;
    private volatile int maxContentLength = 838_860_800;
    private volatile boolean cloud;
    private volatile boolean omitEventNumber;
    private volatile boolean discarding;

    /** The collector's reply for one of its codes, for a fault to give. */
    public static Reply reply(int code) {
        return HecCode.of(code).reply(HecCode.of(code).body());
    }

    public static Reply reply(int code, int invalidEventNumber) {
        return HecCode.of(code).reply(HecCode.of(code).body().put(BLAMED, invalidEventNumber));
    }

    /** A fault's effect that takes the events as usual, and answers with a warning code such as 24. */
    public static Fault.Effect acceptWith(int code) {
        return (request, service) -> {
            ObjectNode body = (ObjectNode) Json.parse(new String(service.get().body(), UTF_8));
            return HecCode.of(code).reply(body.setAll(HecCode.of(code).body()));
        };
    }

    /** A token's settings; a token that is new becomes valid. */
    public HecToken token(String value) {
        return tokens.computeIfAbsent(value, created -> new HecToken());
    }

    /** Refuses, with code 6, the events whose {@code seq} field matches. */
    public void rejectSequences(LongPredicate sequence) {
        bad = sequence;
    }

    public void omitEventNumber(boolean omit) {
        omitEventNumber = omit;
    }

    /** Refuses a body that is larger than this, uncompressed. */
    public void maxContentLength(int limit) {
        maxContentLength = limit;
    }

    /** Judges that size by the request's header, and closes the connection with the body unread. */
    public void refuseLargeBodiesUnread(boolean on) {
        refusingUnread = on;
    }

    /** Takes this many events of a request at most. It answers a larger one with code 9 and that number. */
    public void busyAfter(int events) {
        busyAfter = events;
    }

    /** Answers as Splunk Cloud does: too large is code 6 at event 0 and not 413, and no channel is code 28. */
    public void actAsCloud(boolean on) {
        cloud = on;
    }

    /** How long a batch with an ack id takes to be indexed. It also applies to batches that are waiting. */
    public void ackDelay(Duration delay) {
        acks.delay(delay);
    }

    /** Loses the batches that are not yet indexed, and the acks that were not yet given. Ids count on. */
    public void forgetAcks() {
        acks.forget(false);
    }

    /** Like {@link #forgetAcks()}, but every channel counts its ids from 0 again, as an idle one also does. */
    public void restart() {
        acks.forget(true);
    }

    /** Puts this many new indexers behind a load balancer with sticky cookies. Earlier cookies become stale. */
    public void balanceOver(int indexers) {
        balancer.replaceIndexers(indexers);
    }

    /** Makes the load balancer set its cookie in every reply, with the time in it. */
    public void stampCookies(boolean on) {
        balancer.stampCookies(on);
    }

    /** From now on keeps no envelopes, only the counts. */
    public void countOnly() {
        indexed.stopKeeping();
    }

    /** From now on reads no events, and counts only requests. */
    public void discard() {
        discarding = true;
    }

    /** Hands over the text of each envelope as it is indexed. */
    public void onIndexed(Consumer<String> listener) {
        indexed.listen(envelope -> listener.accept(envelope.text()));
    }

    /** The indexed envelopes, in order. Their numbers keep every digit. */
    public List<JsonNode> indexed() {
        return settled().kept().stream().map(Envelope::json).toList();
    }

    /** The indexed envelopes exactly as they were posted. */
    public List<String> indexedText() {
        return settled().kept().stream().map(Envelope::text).toList();
    }

    public long indexedCount() {
        return settled().total();
    }

    /** How often the event with this number in its {@code seq} field was indexed. */
    public int copiesOf(long sequence) {
        return settled().copiesOf(sequence);
    }

    /** How many different {@code seq} numbers were indexed. */
    public long distinctCount() {
        return settled().distinct();
    }

    /** How many events repeated a {@code seq} number. */
    public long duplicateCount() {
        return settled().duplicates();
    }

    /** How many of those came after a poll had confirmed the first copy. */
    public long confirmedDuplicateCount() {
        return settled().duplicatesOfConfirmed();
    }

    /** How many events have an ack id and are not yet indexed. */
    public long pendingCount() {
        return acks.pendingEvents();
    }

    /** The channels that were given an ack id since the last restart. */
    public Set<String> channels() {
        return acks.guids();
    }

    public long largestRequest() {
        return largestRequest.get();
    }

    /** The bytes of all requests with events that were read, uncompressed. */
    public long postedBytes() {
        return postedBytes.get();
    }

    private Indexed settled() {
        acks.settle();
        return indexed;
    }

    @Override
    public Map<String, String> variables() {
        return new TreeMap<>(Map.of("SPLUNK_HEC_URL", url(), "SPLUNK_HEC_TOKEN", TOKEN));
    }

    @Override
    protected String action(Request request) {
        return switch (request.rawPath()) {
            case "/services/collector", "/services/collector/event", "/services/collector/event/1.0" -> "Event";
            case "/services/collector/ack" -> "Ack";
            case "/services/collector/health", "/services/collector/health/1.0" -> "Health";
            default -> "Unknown";
        };
    }

    @Override
    protected Reply handle(String action, Request request) {
        if (action.equals("Unknown")) {
            throw HecCode.NOT_FOUND.refusal();
        }
        if (!request.method().equals(action.equals("Health") ? "GET" : "POST")) {
            throw HecCode.WRONG_METHOD.refusal();
        }
        return balancer.pass(request, indexer -> switch (action) {
            case "Event" -> receive(request, authorize(request), indexer);
            case "Ack" -> poll(request, authorize(request), indexer);
            default -> HecCode.HEALTHY.reply(HecCode.HEALTHY.body());
        });
    }

    /** A refusal whose code is not a number comes from the web server or a proxy, as HTML. */
    @Override
    protected Reply error(Request request, Refusal refusal) {
        return refusal.code().matches("[0-9]{1,3}")
                ? Reply.json(
                        refusal.status(),
                        Json.object().put("text", refusal.getMessage()).put("code", Integer.parseInt(refusal.code())))
                : Reply.text(refusal.status(), "text/html", "<html><h1>" + refusal.getMessage() + "</h1></html>");
    }

    private HecToken authorize(Request request) {
        String header = request.header("authorization");
        if (header.isEmpty()) {
            throw (request.query("token").isEmpty() ? HecCode.TOKEN_REQUIRED : HecCode.QUERY_TOKEN).refusal();
        }
        if (!header.matches("Splunk \\S+")) {
            throw HecCode.INVALID_AUTHORIZATION.refusal();
        }
        HecToken token = tokens.get(header.substring("Splunk ".length()));
        if (token == null || !token.isEnabled()) {
            throw (token == null ? HecCode.INVALID_TOKEN : HecCode.TOKEN_DISABLED).refusal();
        }
        return token;
    }

    private Acknowledgements.Channel channel(Request request, int indexer) {
        String guid = request.headers().getOrDefault("x-splunk-request-channel", request.query("channel"));
        if (guid.isEmpty()) {
            throw (cloud ? HecCode.CLOUD_CHANNEL_MISSING : HecCode.CHANNEL_MISSING).refusal();
        }
        if (!GUID.matcher(guid).matches()) {
            throw HecCode.INVALID_CHANNEL.refusal();
        }
        return new Acknowledgements.Channel(indexer, guid);
    }

    private Reply receive(Request request, HecToken token, int indexer) {
        Acknowledgements.Channel channel = token.usesAck() ? channel(request, indexer) : null;
        if (refusingUnread && Long.parseLong("0" + request.header("content-length")) > maxContentLength) {
            return error(request, new Refusal(413, "", "Request Entity Too Large"))
                    .early();
        }
        BatchReader.Batch batch = discarding ? skip(request) : read(request, token);
        ObjectNode body = batch.code().body();
        if (!omitEventNumber) {
            batch.blamed().ifPresent(number -> body.put(BLAMED, number));
        }
        if (channel == null) {
            indexed.add(batch.taken());
        } else if (batch.code() == HecCode.SUCCESS || !batch.taken().isEmpty()) {
            body.put("ackId", acks.receive(channel, batch.taken()));
        }
        return batch.code().reply(body);
    }

    private BatchReader.Batch skip(Request request) {
        try {
            measure(request.stream().transferTo(OutputStream.nullOutputStream()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new BatchReader.Batch(List.of(), HecCode.SUCCESS, OptionalInt.empty());
    }

    private BatchReader.Batch read(Request request, HecToken token) {
        byte[] body = decoded(request);
        measure(body.length);
        if (body.length <= maxContentLength) {
            BatchReader.Batch batch = new BatchReader(body, token, bad).read();
            int most = busyAfter;
            return batch.taken().size() <= most
                    ? batch
                    : new BatchReader.Batch(batch.taken().subList(0, most), HecCode.BUSY, OptionalInt.of(most));
        }
        if (cloud) {
            return new BatchReader.Batch(List.of(), HecCode.INVALID_FORMAT, OptionalInt.of(0));
        }
        throw new Refusal(413, "", "Content-Length of " + body.length + " too large");
    }

    private void measure(long size) {
        largestRequest.accumulateAndGet(size, Math::max);
        postedBytes.addAndGet(size);
    }

    private static byte[] decoded(Request request) {
        String encoding = request.header("content-encoding");
        byte[] body = request.body();
        if (encoding.isEmpty()) {
            return body;
        }
        if (!encoding.equals("gzip")) {
            throw new Refusal(415, "", "Unsupported Media Type");
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(body))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw HecCode.INVALID_FORMAT.refusal();
        }
    }

    private Reply poll(Request request, HecToken token, int indexer) {
        if (!token.usesAck()) {
            throw HecCode.ACK_DISABLED.refusal();
        }
        Acknowledgements.Channel channel = channel(request, indexer);
        JsonNode ids = Json.tryParse(request.text())
                .map(body -> body.path("acks"))
                .filter(list -> list.isArray() && list.valueStream().allMatch(JsonNode::isIntegralNumber))
                .orElseThrow(HecCode.INVALID_FORMAT::refusal);
        ObjectNode answers = Json.object();
        ids.forEach(id -> answers.put(id.asText(), acks.poll(channel, id.longValue())));
        return Reply.json(200, Map.of("acks", answers));
    }
}
