package io.bactrian.sandbox.sts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Request;
import io.bactrian.sandbox.SandboxService;
import io.bactrian.sandbox.Signing;
import io.bactrian.sandbox.rpc.RpcCall;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** AssumeRole and AssumeRoleWithOIDC, with the HMAC-SHA1 signature that the credentials library uses. */
public final class StsSandbox extends SandboxService {
    /** A role that is there from the start, and asks for no external id. */
    public static final String ROLE = "acs:ram::1000000000000000:role/sandbox";

    public static final String OIDC_PROVIDER = "acs:ram::1000000000000000:oidc-provider/sandbox";
    public static final String OIDC_TOKEN = "sandbox-oidc-token";

    /** A temporary key that was given out. */
    public record Session(String role, String name, String id, String secret, String token, Instant expires) {}

    private final Map<String, String> externalIdsByRole = new ConcurrentHashMap<>(Map.of(ROLE, ""));
    private final List<Session> sessions = new CopyOnWriteArrayList<>();
    private final Consumer<Session> services;
    private volatile @Nullable Duration sessionLength;

    /** Each new key goes to {@code services}, to be accepted there, before the caller has it. */
    public StsSandbox(Consumer<Session> services) {
        this.services = services;
    }

    /** Adds a role, whose trust policy asks for the external id unless that is empty. */
    public void createRole(String arn, String externalId) {
        externalIdsByRole.put(arn, externalId);
    }

    /** Ends sessions after this long, whatever the caller asks for. */
    public void shortenSessions(Duration length) {
        sessionLength = length;
    }

    public List<Session> sessions() {
        return List.copyOf(sessions);
    }

    @Override
    public Map<String, String> variables() {
        return Map.of("STS_ENDPOINT", url());
    }

    @Override
    protected String action(Request request) {
        return request.query("Action");
    }

    @Override
    protected Reply handle(String action, Request request) {
        Map<String, String> values = new TreeMap<>(Request.decodeForm(request.text()));
        values.putAll(request.query());
        RpcCall.Parameters parameters = new RpcCall.Parameters(values);
        if (!parameters.required("Version").equals("2015-04-01")) {
            throw new Refusal(400, "InvalidVersion", "STS has only the version 2015-04-01.");
        }
        switch (action) {
            case "AssumeRole" -> checkSignature(request.method(), parameters);
            case "AssumeRoleWithOIDC" -> checkOidcToken(parameters);
            default -> throw new Refusal(404, "InvalidAction.NotFound", "The sandbox has no such call.");
        }
        Session session = begin(parameters);
        services.accept(session);
        sessions.add(session);
        ObjectNode reply = Json.object().put("RequestId", UUID.randomUUID().toString());
        reply.putObject("AssumedRoleUser").put("Arn", session.role() + "/" + session.name());
        reply.putObject("Credentials")
                .put("AccessKeyId", session.id())
                .put("AccessKeySecret", session.secret())
                .put("SecurityToken", session.token())
                .put("Expiration", session.expires().toString());
        return Reply.json(200, reply);
    }

    private Session begin(RpcCall.Parameters parameters) {
        String role = parameters.required("RoleArn");
        String externalId = externalIdsByRole.get(role);
        if (externalId == null) {
            throw new Refusal(404, "EntityNotExist.Role", "There is no such role.");
        }
        if (!externalId.isEmpty()
                && !externalId.equals(parameters.optional("ExternalId").orElse(""))) {
            throw new Refusal(403, "NoPermission", "The role's trust policy does not allow this caller.");
        }
        String name = parameters.required("RoleSessionName");
        if (!name.matches("[\\w.@-]{2,64}")) {
            throw new Refusal(400, "InvalidParameter.RoleSessionName", "The session's name is not well formed.");
        }
        Duration asked = Duration.ofSeconds(parameters.number("DurationSeconds", 3600, 900, 43_200));
        Duration shorter = sessionLength;
        return new Session(
                role,
                name,
                "STS." + UUID.randomUUID(),
                UUID.randomUUID().toString(),
                "token+/" + UUID.randomUUID() + "==",
                Instant.now().plus(shorter == null ? asked : shorter).truncatedTo(ChronoUnit.SECONDS));
    }

    private void checkSignature(String method, RpcCall.Parameters parameters) {
        String query = parameters.values().entrySet().stream()
                .filter(pair -> !pair.getKey().equals("Signature"))
                .map(pair -> Signing.encode(pair.getKey()) + "=" + Signing.encode(pair.getValue()))
                .collect(Collectors.joining("&"));
        String text = method + "&%2F&" + Signing.encode(query);
        byte[] expected = Signing.hmac("HmacSHA1", (secretOf(parameters) + "&").getBytes(UTF_8), text);
        if (!Base64.getEncoder().encodeToString(expected).equals(parameters.required("Signature"))) {
            throw new Refusal(400, "SignatureDoesNotMatch", "The signature is wrong. The text to sign is: " + text);
        }
    }

    private String secretOf(RpcCall.Parameters parameters) {
        String id = parameters.required("AccessKeyId");
        String token = parameters.optional("SecurityToken").orElse("");
        return id.equals(ACCESS_KEY)
                ? SECRET_KEY
                : sessions.stream()
                        .filter(session ->
                                session.id().equals(id) && session.token().equals(token))
                        .filter(session -> session.expires().isAfter(Instant.now()))
                        .findAny()
                        .orElseThrow(() -> new Refusal(404, "InvalidAccessKeyId.NotFound", "There is no such key."))
                        .secret();
    }

    private static void checkOidcToken(RpcCall.Parameters parameters) {
        if (!parameters.required("OIDCProviderArn").equals(OIDC_PROVIDER)
                || !parameters.required("OIDCToken").equals(OIDC_TOKEN)) {
            throw new Refusal(401, "AuthenticationFail.OIDCToken.Invalid", "The provider did not issue this token.");
        }
    }

    @Override
    protected Reply error(Request request, Refusal refusal) {
        return Reply.json(
                refusal.status(),
                Json.object()
                        .put("RequestId", UUID.randomUUID().toString())
                        .put("Code", refusal.code())
                        .put("Message", refusal.getMessage()));
    }
}
