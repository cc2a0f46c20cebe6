package io.bactrian.cli.demo;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.sandbox.SandboxService;
import io.bactrian.sandbox.dataworks.DataWorksSandbox;
import io.bactrian.sandbox.flink.FlinkSandbox;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.oss.OssSandbox;
import io.bactrian.sandbox.rpc.RpcSandbox;
import io.bactrian.sandbox.sls.Logstore;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.sandbox.sts.StsSandbox;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Every service of the sandbox, each with something in it to try. */
final class LocalCloud implements AutoCloseable {

    private final SlsSandbox sls = new SlsSandbox();
    private final HecSandbox hec = new HecSandbox();
    private final OssSandbox oss = new OssSandbox().seed();
    private final RpcSandbox dataWorks = new DataWorksSandbox().seed();
    private final RpcSandbox flink = new FlinkSandbox().seed();
    private final StsSandbox sts = new StsSandbox(this::accept);
    private final List<SandboxService> services = List.of(sls, hec, oss, dataWorks, flink, sts);
    private final Logstore logstore;

    LocalCloud(String project, String name, int shards) {
        Logstore seeded = sls.seed().logstore(SlsSandbox.PROJECT, SlsSandbox.LOGSTORE);
        logstore = sls.createLogstore(project, name, shards);
        sls.indexes().of(seeded).ifPresent(index -> sls.indexes().put(logstore, index));
    }

    /** Serves on this port and the next ones, or with 0 on free ones. STS always takes a free one. */
    void start(int firstPort) {
        for (int i = 0; i < services.size(); i++) {
            int port = firstPort == 0 || services.get(i).equals(sts) ? 0 : firstPort + i;
            try {
                services.get(i).start(port);
            } catch (IOException e) {
                throw new Failure(
                        ErrorCode.CannotListen,
                        "The sandbox cannot listen on port " + port + ": " + Failure.reason(e) + ".",
                        "Choose another --port, or leave it out.",
                        e);
            }
        }
    }

    private void accept(StsSandbox.Session key) {
        sls.addKey(key.id(), key.secret(), key.token());
        oss.acceptKey(key.id(), key.secret(), key.token(), key.expires());
        dataWorks.acceptKey(key.id(), key.secret(), key.token());
        flink.acceptKey(key.id(), key.secret(), key.token());
    }

    Logstore logstore() {
        return logstore;
    }

    HecSandbox hec() {
        return hec;
    }

    Map<String, String> variables() {
        Map<String, String> variables = new LinkedHashMap<>();
        services.forEach(service -> variables.putAll(service.variables()));
        variables.put("SLS_PROJECT", logstore.project());
        variables.put("SLS_LOGSTORE", logstore.name());
        variables.put("ALIBABA_CLOUD_ACCESS_KEY_ID", SandboxService.ACCESS_KEY);
        variables.put("ALIBABA_CLOUD_ACCESS_KEY_SECRET", SandboxService.SECRET_KEY);
        variables.put("ALIBABA_CLOUD_ECS_METADATA_DISABLED", "true");
        return variables;
    }

    @Override
    public void close() {
        services.forEach(SandboxService::close);
    }
}
