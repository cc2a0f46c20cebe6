package io.bactrian.index.client;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.cloud.SlsConnection;
import io.bactrian.core.Json;

/** The logstore whose index is meant. Its names are valid, and so are safe in a path or a URI. */
public record Logstore(String project, String name) {

    /** In place of a name: any of a folder, or the one in a header. */
    public static final String ANY = "*";

    public Logstore {
        SlsConnection.requireProject(project);
        SlsConnection.requireLogstore(name);
    }

    public ObjectNode toJson() {
        return Json.object().put("project", project).put("logstore", name);
    }

    @Override
    public String toString() {
        return project + "/" + name;
    }
}
