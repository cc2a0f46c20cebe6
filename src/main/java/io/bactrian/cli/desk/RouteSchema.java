package io.bactrian.cli.desk;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.files.UserDocument;
import io.bactrian.runtime.Bundled;
import io.bactrian.runtime.SourceFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** The JSON Schema of YAML route files: Camel's own, which learns the built-in templates and their parameters. */
final class RouteSchema {
    private static final String MODEL = "/items/definitions/org.apache.camel.model.";

    private RouteSchema() {}

    static SourceFile generate() throws IOException {
        JsonNode schema;
        try (InputStream camels = requireNonNull(RouteSchema.class.getResourceAsStream("/schema/camelYamlDsl.json"))) {
            schema = Json.MAPPER.readTree(camels);
        }
        ArrayNode choices = schema.withArray(MODEL + "TemplatedRouteDefinition/anyOf");
        ArrayNode builtIn = Json.array();
        for (SourceFile file : Bundled.filesUnder("routes")) {
            for (JsonNode entry : UserDocument.parse(file.text(), file.name()).root()) {
                choices.add(callOf(entry.path("routeTemplate")));
                builtIn.add(entry.at("/routeTemplate/id"));
            }
        }
        // A template of the user's own may have any parameters.
        choices.addObject().withObject("/properties/routeTemplateRef/not").set("enum", builtIn);
        schema.withObject(MODEL + "TemplatedRouteParameterDefinition/properties/value")
                .set("type", Json.tree(List.of("string", "number", "boolean")));
        return new SourceFile("schemas/routes.schema.json", schema + "\n");
    }

    private static ObjectNode callOf(JsonNode template) {
        ObjectNode call = Json.object();
        call.withObject("/properties").set("routeTemplateRef", only(template.path("id"), template));
        ArrayNode names = call.withArray("/properties/parameters/items/properties/name/anyOf");
        template.path("parameters").forEach(parameter -> names.add(only(parameter.path("name"), parameter)));
        return call;
    }

    private static ObjectNode only(JsonNode value, JsonNode described) {
        ObjectNode schema =
                Json.object().put("description", described.path("description").asText());
        schema.putArray("enum").add(value);
        return schema;
    }
}
