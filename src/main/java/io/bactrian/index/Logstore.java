package io.bactrian.index;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.cloud.SlsConnection;
import io.bactrian.core.Json;

/** The logstore whose index is meant. Its names are valid, and so are safe in a path or a URI. */
record Logstore(String project, String name) {

    Logstore {
        SlsConnection.requireProject(project);
        SlsConnection.requireLogstore(name);
    }

    ObjectNode toJson() {
        return Json.object().put("project", project).put("logstore", name);
    }

    @Override
    public String toString() {
        return project + "/" + name;
    }
}
