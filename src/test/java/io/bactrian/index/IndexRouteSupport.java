package io.bactrian.index;

import io.bactrian.files.DataDir;
import io.bactrian.index.plan.Indexes;
import io.bactrian.runtime.Contexts;
import io.bactrian.sandbox.sls.SlsSandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.test.junit5.CamelTestSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A Camel context whose index component is aimed at a sandbox with one logstore. */
abstract class IndexRouteSupport extends CamelTestSupport {
    static final String ONE_FIELD = "keys:\n  status: {type: long}\n";
    static final String TWO_FIELDS = ONE_FIELD + "  user: {type: text, token: []}\n";

    @TempDir
    Path folder;

    final SlsSandbox sls = new SlsSandbox();

    @Override
    protected CamelContext createCamelContext() throws Exception {
        sls.start(0);
        sls.createLogstore("shop", "access", 1);
        CamelContext created = Contexts.bare(new DataDir(folder.resolve("data")));
        IndexConfiguration options = created.getComponent(IndexConstants.SCHEME, IndexComponent.class)
                .getConfiguration();
        options.setEndpoint(sls.url());
        options.setReadBackDelay(1);
        options.setPollInterval(20);
        options.setSettleTime(0);
        Contexts.loadTemplates(created, "index");
        return created;
    }

    @AfterEach
    void stopSandbox() {
        context.stop();
        sls.close();
    }

    void given(String yaml) {
        sls.indexes().put(sls.logstore("shop", "access"), Indexes.tree(yaml));
    }

    List<String> fields(String project, String logstore) {
        return sls.indexes().of(sls.logstore(project, logstore)).stream()
                .flatMap(index -> index.path("keys").propertyStream())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** A folder whose name would not survive being read as part of a URI. */
    Path indexes() {
        return folder.resolve("索引 a+b%20&c#d");
    }

    Path save(String name, String content) throws IOException {
        Path file = indexes().resolve(name);
        Files.createDirectories(file.getParent());
        return Files.move(Files.writeString(folder.resolve("saving"), content), file, StandardCopyOption.ATOMIC_MOVE);
    }
}
