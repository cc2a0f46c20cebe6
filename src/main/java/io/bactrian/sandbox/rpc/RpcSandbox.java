package io.bactrian.sandbox.rpc;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Request;
import io.bactrian.sandbox.SandboxService;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** An RPC-style service behind the gateway's checks: path, version, ACS3 signature and RAM. */
public abstract class RpcSandbox extends SandboxService {
    private final String version;
    private final String ramPrefix;
    private final Acs3Verifier verifier = new Acs3Verifier();
    private final Set<String> denied = ConcurrentHashMap.newKeySet();

    protected RpcSandbox(String version, String ramPrefix) {
        this.version = version;
        this.ramPrefix = ramPrefix;
        verifier.accept(ACCESS_KEY, SECRET_KEY, "");
    }

    /** Answers a call that passed the checks, or throws a {@link Refusal}. The request id is added to the reply. */
    protected abstract ObjectNode answer(RpcCall call);

    /** For {@link #answer} to throw when the service has no such action. */
    protected static Refusal unknownAction() {
        return new Refusal(404, "InvalidAction.NotFound", "Specified api is not found.");
    }

    /** A request's parameters, for a fault's condition. */
    public static RpcCall callOf(Request request) {
        boolean isForm = request.header("content-type").startsWith("application/x-www-form-urlencoded");
        return new RpcCall(
                request.header("x-acs-action"),
                request.method(),
                new RpcCall.Parameters(request.query()),
                new RpcCall.Parameters(isForm ? Request.decodeForm(request.text()) : Map.of()));
    }

    /** Accepts one more key. The token is empty unless the key is a temporary one. */
    public final void acceptKey(String id, String secret, String token) {
        verifier.accept(id, secret, token);
    }

    public final void revokeKey(String id) {
        verifier.revoke(id);
    }

    /** Refuses an action as RAM does when no policy grants it. */
    public final void deny(String action) {
        denied.add(action);
    }

    public final void allow(String action) {
        denied.remove(action);
    }

    @Override
    protected final String action(Request request) {
        return request.header("x-acs-action");
    }

    @Override
    protected final Reply handle(String action, Request request) {
        if (action.isEmpty() || !request.rawPath().equals("/")) {
            throw unknownAction();
        }
        verifier.verify(request);
        if (!request.header("x-acs-version").equals(version)) {
            throw new Refusal(400, "InvalidVersion", "Specified parameter Version is not valid.");
        }
        if (denied.contains(action)) {
            throw new Refusal(403, "Forbidden.RAM", "User not authorized to perform " + ramPrefix + ":" + action + ".");
        }
        return reply(200, answer(callOf(request)));
    }

    @Override
    protected final Reply error(Request request, Refusal refusal) {
        return reply(
                refusal.status(),
                Json.object()
                        .put("HostId", request.header("host"))
                        .put("Code", refusal.code())
                        .put("Message", refusal.getMessage()));
    }

    private static Reply reply(int status, ObjectNode body) {
        String requestId = UUID.randomUUID().toString().toUpperCase(Locale.ROOT);
        return Reply.json(status, body.put("RequestId", requestId)).header("x-acs-request-id", requestId);
    }
}
