package io.bactrian.sandbox.flink;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;

/** A namespace. */
final class Project {
    final Lifecycle life;
    Size guaranteed = Size.NONE;
    Size elastic = Size.NONE;
    boolean ha;
    double usedCpu;

    Project(String state) {
        life = new Lifecycle("SUCCESS", state);
    }

    /** What it takes of its instance. On a subscription the elastic part comes on top. */
    Size share(boolean subscribed) {
        return subscribed ? guaranteed : guaranteed.plus(elastic);
    }

    void assign(Size size, boolean subscribed) {
        guaranteed = subscribed ? size : Size.NONE;
        elastic = subscribed ? Size.NONE : size;
    }

    ObjectNode toJson(String name, boolean subscribed) {
        ObjectNode json =
                Json.object().put("Namespace", name).put("Status", life.state()).put("Ha", ha);
        json.set("ResourceSpec", share(subscribed).toJson());
        json.set("ElasticResourceSpec", elastic.toJson());
        json.set("GuaranteedResourceSpec", guaranteed.toJson());
        json.putObject("ResourceUsed")
                .put("Cpu", usedCpu)
                .put("MemoryGB", usedCpu * 4)
                .put("Cu", usedCpu);
        return json;
    }
}
