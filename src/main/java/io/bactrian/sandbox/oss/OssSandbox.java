package io.bactrian.sandbox.oss;

import io.bactrian.core.Backoff;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Request;
import io.bactrian.sandbox.SandboxService;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** OSS for one account. One port serves every region: a request is in the region that it was signed for. */
public final class OssSandbox extends SandboxService {
    public static final String REGION = "cn-hangzhou";
    /** The bucket that {@link #seed} makes. */
    public static final String BUCKET = "demo-bucket";

    private final NavigableMap<String, SandboxBucket> buckets = new ConcurrentSkipListMap<>();
    private final Map<String, String> bucketsByDomain = new ConcurrentHashMap<>();
    private final Set<String> foreignBuckets = ConcurrentHashMap.newKeySet();
    private final Signatures signatures = new Signatures();
    private final AtomicLong requestIds = new AtomicLong();
    private volatile Predicate<String> granted = ramAction -> true;
    private volatile Predicate<String> deniedKeys = key -> false;
    private volatile Duration latency = Duration.ZERO;

    public OssSandbox seed() {
        createBucket(BUCKET, REGION).withVersioning();
        return this;
    }

    public SandboxBucket createBucket(String name, String region) {
        return buckets.computeIfAbsent(name, unused -> new SandboxBucket(name, region, "private"));
    }

    public Optional<SandboxBucket> bucket(String name) {
        return Optional.ofNullable(buckets.get(name));
    }

    /** Takes a name, as another account's bucket does. */
    public void reserveName(String bucket) {
        foreignBuckets.add(bucket);
    }

    public void bindDomain(String domain, String bucket) {
        bucketsByDomain.put(domain, bucket);
    }

    /** Denies every RAM action but these, which are named without {@code oss:}. */
    public void grantOnly(Collection<String> ramActions) {
        granted = Set.copyOf(ramActions)::contains;
    }

    /** Denies every request about these objects, as a policy with a condition on the key does. */
    public void denyKeys(Predicate<String> keys) {
        deniedKeys = keys;
    }

    /** Accepts a temporary key until it runs out. */
    public void acceptKey(String id, String secret, String token, Instant expires) {
        signatures.accept(id, secret, token, expires);
    }

    /** Adds a wait to every request. */
    public void setLatency(Duration latency) {
        this.latency = latency;
    }

    @Override
    public Map<String, String> variables() {
        return Map.of("OSS_ENDPOINT", url());
    }

    @Override
    protected String action(Request request) {
        Resource resource = Resource.of(request, bucketsByDomain);
        Set<String> query = request.query().keySet();
        String method = request.method();
        if (resource.bucket().isEmpty()) {
            return method.equals("GET") ? "ListBuckets" : "Other";
        }
        if (query.contains("acl")
                || query.contains("tagging")
                || request.headers().containsKey("x-oss-copy-source")) {
            return "Other";
        }
        return resource.key().isEmpty() ? bucketAction(method, query) : objectAction(method, query);
    }

    private static String bucketAction(String method, Set<String> query) {
        return switch (method) {
            case "PUT" ->
                query.isEmpty() ? "PutBucket" : query.contains("versioning") ? "PutBucketVersioning" : "Other";
            case "GET" -> {
                if (query.contains("bucketInfo")) {
                    yield "GetBucketInfo";
                }
                yield query.contains("versioning")
                        ? "GetBucketVersioning"
                        : query.contains("uploads") ? "Other" : "ListObjects";
            }
            default -> "Other";
        };
    }

    private static String objectAction(String method, Set<String> query) {
        boolean inParts = query.contains("uploadId");
        return switch (method) {
            case "PUT" -> inParts ? "UploadPart" : "PutObject";
            case "POST" ->
                inParts ? "CompleteMultipartUpload" : query.contains("uploads") ? "InitiateMultipartUpload" : "Other";
            case "DELETE" -> inParts ? "AbortMultipartUpload" : "DeleteObject";
            case "GET" -> inParts ? "ListParts" : "GetObject";
            case "HEAD" -> "HeadObject";
            default -> "Other";
        };
    }

    private static String ramAction(String action) {
        return switch (action) {
            case "InitiateMultipartUpload", "UploadPart", "CompleteMultipartUpload" -> "PutObject";
            case "HeadObject" -> "GetObject";
            default -> action;
        };
    }

    @Override
    protected Reply handle(String action, Request request) {
        if (!latency.isZero()) {
            Backoff.pause(latency);
        }
        Resource resource = Resource.of(request, bucketsByDomain);
        String region = signatures.check(request, resource);
        String host = request.header("host");
        if (host.contains("oss-") && !host.matches("(.*\\.)?oss-" + Pattern.quote(region) + "(-internal)?\\..*")) {
            throw new Refusal(400, "InvalidArgument", "Invalid signing region in Authorization header.");
        }
        if (!granted.test(ramAction(action)) || deniedKeys.test(resource.key())) {
            throw new Refusal(403, "AccessDenied", "You have no right to access this object because of bucket acl.");
        }
        return answer(action, request, resource, region).header("x-oss-request-id", nextRequestId());
    }

    private Reply answer(String action, Request request, Resource resource, String region) {
        if (action.equals("ListBuckets")) {
            return listBuckets(request);
        }
        if (action.equals("PutBucket")) {
            return putBucket(resource.bucket(), region, request);
        }
        SandboxBucket bucket = reach(resource.bucket(), region);
        return switch (action) {
            case "GetBucketInfo" -> {
                Xml info = describe(new Xml("BucketInfo"), bucket).owner();
                info.open("AccessControlList").add("Grant", bucket.acl).close();
                yield (bucket.versioning() ? info.add("Versioning", "Enabled") : info).reply(200);
            }
            case "GetBucketVersioning" -> {
                Xml versioning = new Xml("VersioningConfiguration");
                yield (bucket.versioning() ? versioning.add("Status", "Enabled") : versioning).reply(200);
            }
            case "PutBucketVersioning" -> {
                if (!request.text().contains("<Status>Enabled</Status>")) {
                    throw notServed();
                }
                bucket.withVersioning();
                yield Reply.empty(200);
            }
            case "ListObjects" -> Listings.page(bucket, request);
            default -> new ObjectRequest(bucket, resource.key(), request).answer(action);
        };
    }

    private SandboxBucket reach(String name, String region) {
        if (foreignBuckets.contains(name)) {
            throw new Refusal(403, "AccessDenied", "The bucket you access does not belong to you.");
        }
        SandboxBucket bucket = bucket(name)
                .orElseThrow(() -> new Refusal(404, "NoSuchBucket", "The specified bucket does not exist."));
        if (!bucket.region.equals(region)) {
            throw new Refusal(
                    403,
                    "AccessDenied",
                    "The bucket you are attempting to access must be addressed using the specified endpoint.");
        }
        return bucket;
    }

    private Reply putBucket(String name, String region, Request request) {
        if (!name.matches("[a-z0-9][a-z0-9-]{1,61}[a-z0-9]")) {
            throw new Refusal(400, "InvalidBucketName", "The specified bucket is not valid.");
        }
        String acl = request.headers().getOrDefault("x-oss-acl", "private");
        if (foreignBuckets.contains(name)
                || !buckets.computeIfAbsent(name, unused -> new SandboxBucket(name, region, acl))
                        .region
                        .equals(region)) {
            throw new Refusal(409, "BucketAlreadyExists", "The requested bucket name is not available.");
        }
        return Reply.empty(200).header("Location", "/" + name);
    }

    private Reply listBuckets(Request request) {
        int size = Listings.pageSize(request);
        List<SandboxBucket> found = buckets.tailMap(request.query("marker"), false).values().stream()
                .filter(bucket -> bucket.name.startsWith(request.query("prefix")))
                .toList();
        Xml xml = new Xml("ListAllMyBucketsResult").owner();
        if (found.size() > size) {
            xml.add("IsTruncated", true).add("NextMarker", found.get(size - 1).name);
        }
        xml.open("Buckets");
        found.stream().limit(size).forEach(bucket -> describe(xml, bucket).close());
        return xml.reply(200);
    }

    /** Leaves the bucket's element open. */
    private static Xml describe(Xml xml, SandboxBucket bucket) {
        return xml.open("Bucket")
                .add("Name", bucket.name)
                .add("Location", "oss-" + bucket.region)
                .add("CreationDate", bucket.created)
                .add("StorageClass", "Standard");
    }

    static Refusal notServed() {
        return new Refusal(501, "NotImplemented", "The sandbox does not serve this request.");
    }

    @Override
    protected Reply error(Request request, Refusal refusal) {
        String id = nextRequestId();
        Reply reply = new Xml("Error")
                .add("Code", refusal.code())
                .add("Message", String.valueOf(refusal.getMessage()))
                .add("RequestId", id)
                .add("HostId", request.header("host"))
                .reply(refusal.status())
                .header("x-oss-request-id", id);
        return request.method().equals("HEAD")
                ? reply.header("x-oss-err", Base64.getEncoder().encodeToString(reply.body()))
                : reply;
    }

    private String nextRequestId() {
        return "5A4D0B0C" + HexFormat.of().withUpperCase().toHexDigits(requestIds.incrementAndGet());
    }
}
