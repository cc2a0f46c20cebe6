package io.bactrian.runtime.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import io.bactrian.core.Spelling;
import io.bactrian.files.Outline;
import io.bactrian.runtime.SourceFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** The words of Camel's YAML and XML forms, to name every misspelt one where Camel's parsers stop at the first. */
final class DslVocabulary {
    /** Keys under these are the user's or an endpoint's, not Camel's. */
    private static final Set<String> FREE_MAPS = Set.of("parameters", "properties", "constructors");

    private final Set<String> words = new HashSet<>();

    private final boolean xml;

    DslVocabulary(SourceFile file) throws IOException {
        xml = file.isXml();
        if (xml) {
            Pattern.compile("<xs:(?:element|attribute) [^>]*?name=\"(\\w+)\"")
                    .matcher(resource("/org/apache/camel/catalog/schemas/camel-xml-io.xsd"))
                    .results()
                    .forEach(name -> words.add(name.group(1)));
        } else {
            addProperties(Json.parse(resource("/schema/camelYamlDsl.json")));
        }
    }

    /** Reports the unknown words in an entry, and says whether there were any. */
    boolean report(Outline node, Problems problems) {
        boolean found = !node.name().equals(Outline.ITEM) && !words.contains(node.name());
        if (found) {
            problems.error(node.place(), "Camel has no \"" + node.name() + "\".", remedyFor(node));
        }
        for (Outline child : node.children()) {
            if (!FREE_MAPS.contains(node.name()) || child.name().equals(Outline.ITEM)) {
                found |= report(child, problems);
            }
        }
        return found;
    }

    private String remedyFor(Outline word) {
        String likelyCause = word.value().isEmpty() && word.children().isEmpty() && !xml
                ? "Between braces, put quotes round a value that holds a comma."
                : "Check its spelling and its indentation.";
        return Spelling.nearest(word.name(), words)
                .map(near -> "Did you mean \"" + near + "\"?")
                .orElse(likelyCause);
    }

    private void addProperties(JsonNode schema) {
        schema.path("properties").fieldNames().forEachRemaining(words::add);
        schema.forEach(this::addProperties);
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(DslVocabulary.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
