package io.bactrian.sandbox.rpc;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import java.util.Map;

/** Answers every call with its parameters. */
public final class EchoSandbox extends RpcSandbox {
    public static final String VERSION = "2020-01-01";

    public EchoSandbox() {
        super(VERSION, "echo");
    }

    @Override
    protected ObjectNode answer(RpcCall call) {
        ObjectNode reply = Json.object().put("Method", call.method()).put("Id", 7567482277219412494L);
        reply.set("Query", Json.tree(call.query().values()));
        reply.set("Form", Json.tree(call.form().values()));
        return reply;
    }

    @Override
    public Map<String, String> variables() {
        return Map.of();
    }
}
